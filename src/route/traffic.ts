import { faceArea } from '../surface/atlas.ts';
import { distanceBetween, faceOf } from '../surface/half-edges.ts';
import type { Surface } from '../surface/surface.ts';

/** Seconds in which a route, or a jam, is mostly forgotten. */
const ROUTE_MEMORY = 60;
const JAM_MEMORY = 6;
/** Walkers per second through a body's width of ground, at which that ground costs double. */
const BUSY_FLOW = 0.15;
/** The toll on ground that is packed with walkers who cannot move. */
const JAM_TOLL = 9;
/** Body radii ahead within which whatever blocks a walker must lie. */
const BLOCKAGE_REACH = 6;

/**
 * What crowding adds to the cost of walking past each vertex. Shortest paths all meet at the same
 * saddles and stairs; with tolls, later routes spread round the earlier ones.
 */
export class Traffic {
  /** Per vertex, the extra cost of a metre. */
  readonly tolls: Float32Array;
  private readonly surface: Surface;
  /** Per vertex: the ground it stands for in square body widths, and its share of `BUSY_FLOW`. */
  private readonly areas: Float32Array;
  private readonly flows: Float32Array;
  private readonly jams: Float32Array;

  constructor(surface: Surface) {
    const vertexCount = surface.positions.length / 3;
    this.surface = surface;
    this.tolls = new Float32Array(vertexCount);
    this.areas = new Float32Array(vertexCount);
    this.flows = new Float32Array(vertexCount);
    this.jams = new Float32Array(vertexCount);
    surface.corners.forEach((vertex, halfEdge) => {
      this.areas[vertex] += faceArea(surface, faceOf(halfEdge)) / 3 / (2 * surface.body.radius) ** 2;
    });
  }

  addRoute(vertices: readonly number[]): void {
    const { positions, body } = this.surface;
    let length = 0;
    for (let at = 1; at < vertices.length; at++)
      length += distanceBetween(positions, vertices[at - 1], vertices[at]);
    // A long trip is spread over more time than is remembered, so it adds less to the flow.
    const seconds = Math.max(ROUTE_MEMORY, length / body.speed);
    for (let at = 0; at < vertices.length; at++) {
      const vertex = vertices[at];
      if (at > 0 && vertex === vertices[at - 1]) continue;
      this.flows[vertex] += 1 / (seconds * BUSY_FLOW * Math.sqrt(this.areas[vertex]));
      this.updateToll(vertex);
    }
  }

  /** Notes that a walker on the face has lost `seconds` by being held up. */
  addDelay(face: number, seconds: number): void {
    for (let k = 0; k < 3; k++) {
      const vertex = this.surface.corners[3 * face + k];
      this.jams[vertex] += seconds / (3 * JAM_MEMORY * this.areas[vertex]);
    }
  }

  /**
   * Notes that a walker has waited `seconds` to set off along the path. A metre of its start then costs a
   * metre more for each of those, and is remembered like a flow: for long enough to try every way through.
   */
  addBlockage(vertices: readonly number[], seconds: number): void {
    const { positions, body } = this.surface;
    for (const vertex of vertices) {
      this.flows[vertex] = Math.max(this.flows[vertex], Math.sqrt(seconds));
      if (distanceBetween(positions, vertices[0], vertex) > BLOCKAGE_REACH * body.radius) break;
    }
  }

  fade(seconds: number): void {
    const [flowShare, jamShare] = [Math.exp(-seconds / ROUTE_MEMORY), Math.exp(-seconds / JAM_MEMORY)];
    for (let vertex = 0; vertex < this.tolls.length; vertex++) {
      this.updateToll(vertex);
      this.flows[vertex] *= flowShare;
      this.jams[vertex] *= jamShare;
    }
  }

  private updateToll(vertex: number): void {
    this.tolls[vertex] = this.flows[vertex] * this.flows[vertex] + JAM_TOLL * this.jams[vertex];
  }
}
