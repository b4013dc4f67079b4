import { exp, square } from '../../common/exact-math.ts';
import { RULES } from '../../common/rules.ts';
import { distanceBetween } from '../../surface/half-edges.ts';
import type { Surface } from '../../surface/surface.ts';
import type { Cells } from './cells.ts';

/** Seconds in which a route, or a jam, is mostly forgotten. */
const ROUTE_MEMORY = 60;
const JAM_MEMORY = 6;
/** Walkers per second through a body's width of ground, at which that ground costs double. */
const BUSY_FLOW = 0.15;
const NOOK_COST = 4;
/** Body radii ahead within which whatever blocks a walker must lie. */
const BLOCKAGE_REACH = 6;
/** Square body widths. */
const LEAST_AREA = 2;
/** Left to fade for ever, a flow or jam would reach the tiny numbers on which processors are slow. */
const FORGOTTEN = 1e-6;

/** Each cell's cost before anyone has walked there. */
export function firstCongestionCosts({ nooks }: Cells): Float32Array {
  return Float32Array.from(nooks, (isNook) => NOOK_COST * isNook);
}

/**
 * What crowding adds to the cost of walking past each vertex. Shortest paths all meet at the same
 * saddles and stairs; with congestion costs, later routes spread round the earlier ones.
 */
export class Traffic {
  /** Per cell, the extra cost of a metre. */
  readonly congestionCosts: Float32Array;
  /** The cell of each vertex. Congestion costs on single vertices of a fine mesh could be dodged by a hand's breadth. */
  readonly cellOf: Int32Array;
  private readonly surface: Surface;
  /** Per cell: its ground in square body widths, and its share of `BUSY_FLOW`. */
  private readonly areas: Float32Array;
  private readonly nooks: Uint8Array;
  private readonly flows: Float32Array;
  private readonly jams: Float32Array;

  constructor(surface: Surface, { labels, areas, nooks }: Cells, congestionCosts: Float32Array) {
    this.surface = surface;
    this.cellOf = labels;
    this.nooks = nooks;
    // A scrap left between cells is no narrower a way than its neighbours.
    this.areas = areas.map((area) => Math.max(LEAST_AREA, area / square(2 * surface.body.radius)));
    this.congestionCosts = congestionCosts;
    this.flows = new Float32Array(areas.length);
    this.jams = new Float32Array(areas.length);
  }

  addRoute(vertices: readonly number[]): void {
    const { positions, body } = this.surface;
    let length = 0;
    for (let at = 1; at < vertices.length; at++)
      length += distanceBetween(positions, vertices[at - 1], vertices[at]);
    // A long trip is spread over more time than is remembered, so it adds less to the flow.
    const seconds = Math.max(ROUTE_MEMORY, length / body.speed);
    for (let at = 0; at < vertices.length; at++) {
      const cell = this.cellOf[vertices[at]];
      if (at > 0 && cell === this.cellOf[vertices[at - 1]]) continue;
      this.flows[cell] += 1 / (seconds * BUSY_FLOW * Math.sqrt(this.areas[cell]));
      this.updateCost(cell);
    }
  }

  /** Notes that a walker on the face has lost `seconds` by being held up. */
  addDelay(face: number, seconds: number): void {
    for (let k = 0; k < 3; k++) {
      const cell = this.cellOf[this.surface.corners[3 * face + k]];
      this.jams[cell] += seconds / (3 * JAM_MEMORY * this.areas[cell]);
    }
  }

  /**
   * Notes that a walker has waited `seconds` to set off along the path. A metre of its start then costs a
   * metre more for each of those, and is remembered like a flow: for long enough to try every way through.
   */
  addBlockage(vertices: readonly number[], seconds: number): void {
    const { positions, body } = this.surface;
    for (const vertex of vertices) {
      const cell = this.cellOf[vertex];
      this.flows[cell] = Math.max(this.flows[cell], Math.sqrt(seconds));
      if (distanceBetween(positions, vertices[0], vertex) > BLOCKAGE_REACH * body.radius) break;
    }
  }

  /** Lets `seconds` pass for one of `turns` equal runs of the cells, so that no step bears them all. */
  fade(seconds: number, turn: number, turns: number): void {
    const run = Math.ceil(this.congestionCosts.length / turns);
    const end = Math.min(this.congestionCosts.length, (turn + 1) * run);
    const [flowShare, jamShare] = [exp(-seconds / ROUTE_MEMORY), exp(-seconds / JAM_MEMORY)];
    for (let cell = turn * run; cell < end; cell++) {
      this.updateCost(cell);
      this.flows[cell] = this.flows[cell] > FORGOTTEN ? flowShare * this.flows[cell] : 0;
      this.jams[cell] = this.jams[cell] > FORGOTTEN ? jamShare * this.jams[cell] : 0;
    }
  }

  /** The extra cost of a metre on a face. */
  costAt(face: number): number {
    return this.congestionCosts[this.cellOf[this.surface.corners[3 * face]]];
  }

  private updateCost(cell: number): void {
    this.congestionCosts[cell] =
      (1 + RULES.flowCost * this.flows[cell] * this.flows[cell]) * (1 + RULES.jamCost * this.jams[cell]) -
      1 +
      NOOK_COST * this.nooks[cell];
  }
}
