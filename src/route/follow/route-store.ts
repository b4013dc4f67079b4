import { Memory } from '../../common/memory.ts';

/** Room is kept for this many times the waypoints in use. */
const HEADROOM = 1.3;
const POOL = 'route waypoints';

/** Everyone's routes, end to end in one array, so that a route can be any length. */
export class RouteStore {
  /** Waypoint numbers. An agent's run from `starts[agent]`, for `counts[agent]`. */
  waypoints: Int32Array;
  readonly starts: Int32Array;
  readonly counts: Int32Array;
  private readonly memory: Memory;
  private used: number;

  constructor(agentCount: number, memory = new Memory()) {
    this.memory = memory;
    this.starts = memory.share('route starts', () => new Int32Array(agentCount));
    this.counts = memory.share('route counts', () => new Int32Array(agentCount));
    this.waypoints = memory.share(POOL, () => new Int32Array(0));
    // Routes that were taken over may lie anywhere in it.
    this.used = this.waypoints.length;
  }

  /** Replaces the agent's route. This may move every route, and even replace `waypoints`. */
  set(agent: number, route: readonly number[]): void {
    this.counts[agent] = 0;
    if (this.used + route.length > this.waypoints.length) this.compact(route.length);
    for (let at = 0; at < route.length; at++) this.waypoints[this.used + at] = route[at];
    this.starts[agent] = this.used;
    this.counts[agent] = route.length;
    this.used += route.length;
  }

  /** In a thread that only reads, picks up the array that the routes have moved to. */
  catchUp(): void {
    this.waypoints = this.memory.share(POOL, () => this.waypoints);
  }

  /** Drops the replaced routes. */
  private compact(extra: number): void {
    const { starts, counts } = this;
    const old = this.waypoints.slice(0, this.used);
    const needed = counts.reduce((sum, count) => sum + count, extra);
    // Growing only when half of the headroom has gone keeps it rare.
    if ((needed * (1 + HEADROOM)) / 2 > this.waypoints.length) {
      this.waypoints = this.memory.replace(POOL, new Int32Array(Math.ceil(HEADROOM * needed)));
    }
    const { waypoints } = this;
    let used = 0;
    for (let agent = 0; agent < starts.length; agent++) {
      const start = starts[agent];
      starts[agent] = used;
      for (let at = start; at < start + counts[agent]; at++) waypoints[used++] = old[at];
    }
    this.used = used;
  }
}
