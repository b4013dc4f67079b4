/** Everyone's routes, end to end in two arrays, so that a route can be any length. */
export class RouteStore {
  /** Waypoint numbers. An agent's run from `starts[agent]`, for `counts[agent]`. */
  waypoints = new Int32Array(0);
  /** Metres along the route from each waypoint to the goal. */
  remaining = new Float32Array(0);
  readonly starts: Int32Array;
  readonly counts: Int32Array;
  private used = 0;

  constructor(agentCount: number) {
    this.starts = new Int32Array(agentCount);
    this.counts = new Int32Array(agentCount);
  }

  /** Replaces the agent's route. This may move every route to new arrays. */
  set(agent: number, route: readonly number[]): void {
    this.counts[agent] = 0;
    if (this.used + route.length > this.waypoints.length) this.compact(route.length);
    this.waypoints.set(route, this.used);
    this.starts[agent] = this.used;
    this.counts[agent] = route.length;
    this.used += route.length;
  }

  /** Drops the replaced routes, and leaves half as much room again as is in use. */
  private compact(extra: number): void {
    const { starts, counts } = this;
    const capacity = Math.ceil(1.5 * counts.reduce((sum, count) => sum + count, extra));
    const waypoints = new Int32Array(capacity);
    const remaining = new Float32Array(capacity);
    this.used = 0;
    for (let agent = 0; agent < starts.length; agent++) {
      const [start, end] = [starts[agent], starts[agent] + counts[agent]];
      starts[agent] = this.used;
      for (let at = start; at < end; at++, this.used++) {
        waypoints[this.used] = this.waypoints[at];
        remaining[this.used] = this.remaining[at];
      }
    }
    this.waypoints = waypoints;
    this.remaining = remaining;
  }
}
