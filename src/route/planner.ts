import type { Place } from '../surface/atlas.ts';
import { nextOf } from '../surface/half-edges.ts';
import type { Surface } from '../surface/surface.ts';
import { pushAwayFromEdges } from './away-from-edges.ts';
import { findCells } from './cells.ts';
import { findGateSpans } from './gate-spans.ts';
import { Gates, LANES } from './gates.ts';
import { Straightener } from './geodesic.ts';
import { buildSearchGraph } from './search-graph.ts';
import { Traffic } from './traffic.ts';
import { VertexSearch } from './vertex-search.ts';
import { Waypoints } from './waypoints.ts';

export const SEARCH_NAMES = ['weighted-astar', 'astar', 'dijkstra', 'refined'] as const;
export type SearchName = (typeof SEARCH_NAMES)[number];

/** More is quicker, but starts to pick the longer way round cubes and cylinders. */
const GREED = 1.1;
const ESTIMATE_WEIGHTS: Record<SearchName, number> = {
  'weighted-astar': GREED,
  astar: 1,
  dijkstra: 0,
  refined: GREED,
};
/** A weighted search's patience, in vertices: what a crowd shares, and the least that each agent gets. */
const CROWD_PATIENCE = 50_000;
const LEAST_PATIENCE = 50;
/** How many waypoints back a crossing is undone by crossing the same gate the other way. */
const UNDO_REACH = 8;
/** A path is refined if over this share of it is on slivers, and its mean toll is under the next. */
const SLIVER_SHARE = 0.5;
const QUIET_TOLL = 0.05;

export interface PlannerOptions {
  search: SearchName;
  /** Push waypoints off walls. */
  awayFromEdges: boolean;
  /** Lead routes through gates at corners, keeping right. */
  corridors: boolean;
}

/** Turns two places into the waypoints between them. */
export class Planner {
  readonly waypoints: Waypoints;
  private readonly surface: Surface;
  private readonly straightener: Straightener;
  private readonly alwaysRefines: boolean;
  private readonly search: VertexSearch;
  readonly traffic: Traffic;
  private readonly gates: Gates;
  private readonly vertices: number[] = [];

  constructor(surface: Surface, options: PlannerOptions & { agents?: number }) {
    const spans = options.corridors ? findGateSpans(surface) : [];
    this.waypoints = new Waypoints(surface, 2 * LANES * spans.length);
    if (options.awayFromEdges) pushAwayFromEdges(surface, this.waypoints);
    this.gates = new Gates(surface, spans, this.waypoints);
    this.surface = surface;
    this.straightener = new Straightener(surface);
    this.alwaysRefines = options.search === 'refined';
    const graph = buildSearchGraph(surface);
    this.traffic = new Traffic(surface, findCells(surface, graph));
    const weight = ESTIMATE_WEIGHTS[options.search];
    const patience =
      weight > 1
        ? Math.max(LEAST_PATIENCE, CROWD_PATIENCE / (options.agents ?? 1))
        : Number.POSITIVE_INFINITY;
    this.search = new VertexSearch(surface, graph, { weight, patience }, this.traffic);
  }

  /** Work done so far, in units that no machine's speed changes. */
  get work(): number {
    return this.search.work + this.straightener.work;
  }

  /**
   * Fills `route` with waypoint numbers, and says whether the goal can be reached.
   * `lane`, from 0 up to 1, says how far to the right the walker likes to pass through gates.
   */
  plan(start: Place, goal: Place, lane: number, route: number[]): boolean {
    const { vertices } = this;
    route.length = 0;
    if (!this.search.find(start, goal, vertices)) return false;
    const edgePoints = this.needsRefining(vertices)
      ? this.straightener.straighten(start, vertices, goal)
      : undefined;
    if (edgePoints) {
      // Gates and traffic know only vertices, so each point stands in for the nearer end of its edge.
      vertices.length = 0;
      for (const { halfEdge, share } of edgePoints)
        vertices.push(this.surface.corners[share < 0.5 ? halfEdge : nextOf(halfEdge)]);
    }
    for (let at = 0; at < vertices.length; at++) {
      const crossings = at > 0 ? this.gates.crossings(vertices[at - 1], vertices[at]) : undefined;
      if (crossings) for (const { way } of crossings) this.cross(way, Math.floor(lane * LANES), route);
      route.push(
        edgePoints ? this.waypoints.onEdge(edgePoints[at].halfEdge, edgePoints[at].share) : vertices[at],
      );
    }
    return true;
  }

  /** Says that the route last planned will be walked, so that later ones make room for it. */
  bookLastRoute(): void {
    this.traffic.addRoute(this.vertices);
  }

  /** Says that the walker has been blocked for `seconds`, so the route last planned may be blocked too. */
  doubtLastRoute(seconds: number): void {
    this.traffic.addBlockage(this.vertices, seconds);
  }

  /** A search over slivers zigzags more than line of sight can mend. Where there is traffic, tolls come first. */
  private needsRefining(vertices: readonly number[]): boolean {
    if (this.alwaysRefines) return true;
    const { tolls, cellOf } = this.traffic;
    let slivers = 0;
    let toll = 0;
    for (const vertex of vertices) {
      slivers += this.straightener.onSliver[vertex];
      toll += tolls[cellOf[vertex]];
    }
    return slivers > SLIVER_SHARE * vertices.length && toll < QUIET_TOLL * vertices.length;
  }

  private cross(way: number, lane: number, route: number[]): void {
    const firstLane = this.waypoints.vertexCount + lane;
    const wayBack = route.lastIndexOf(firstLane + LANES * (way ^ 1));
    if (wayBack >= Math.max(0, route.length - UNDO_REACH)) route.splice(wayBack, 1);
    else route.push(firstLane + LANES * way);
  }
}
