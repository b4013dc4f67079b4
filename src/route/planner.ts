import type { Place } from '../surface/atlas.ts';
import type { Surface } from '../surface/surface.ts';
import { pushAwayFromEdges } from './away-from-edges.ts';
import { findGateSpans } from './gate-spans.ts';
import { Gates, LANES } from './gates.ts';
import { VertexSearch } from './vertex-search.ts';
import { createWaypoints, type Waypoints } from './waypoints.ts';

export const SEARCH_NAMES = ['weighted-astar', 'astar', 'dijkstra'] as const;
export type SearchName = (typeof SEARCH_NAMES)[number];

const ESTIMATE_WEIGHTS: Record<SearchName, number> = { 'weighted-astar': 1.5, astar: 1, dijkstra: 0 };
/** How many waypoints back a crossing is undone by crossing the same gate the other way. */
const UNDO_REACH = 8;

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
  readonly search: VertexSearch;
  private readonly gates: Gates;
  private readonly vertices: number[] = [];

  constructor(surface: Surface, options: PlannerOptions) {
    const spans = options.corridors ? findGateSpans(surface) : [];
    this.waypoints = createWaypoints(surface, 2 * LANES * spans.length);
    if (options.awayFromEdges) pushAwayFromEdges(surface, this.waypoints);
    this.gates = new Gates(surface, spans, this.waypoints);
    this.search = new VertexSearch(surface, ESTIMATE_WEIGHTS[options.search]);
  }

  /**
   * Fills `route` with waypoint numbers, and says whether the goal can be reached.
   * `lane`, from 0 up to 1, says how far to the right the walker likes to pass through gates.
   */
  plan(start: Place, goal: Place, lane: number, route: number[]): boolean {
    const { vertices } = this;
    route.length = 0;
    if (!this.search.find(start, goal, vertices)) return false;
    for (let at = 0; at < vertices.length; at++) {
      const crossings = at > 0 ? this.gates.crossings(vertices[at - 1], vertices[at]) : undefined;
      if (crossings) for (const crossing of crossings) this.cross(crossing, Math.floor(lane * LANES), route);
      route.push(vertices[at]);
    }
    return true;
  }

  private cross(crossing: number, lane: number, route: number[]): void {
    const firstLane = this.waypoints.vertexCount + lane;
    const wayBack = route.lastIndexOf(firstLane + LANES * (crossing ^ 1));
    if (wayBack >= Math.max(0, route.length - UNDO_REACH)) route.splice(wayBack, 1);
    else route.push(firstLane + LANES * crossing);
  }
}
