import { allocate, type Shareable } from '../../common/shared.ts';

/** Room is kept for this many times the waypoints in use. */
const HEADROOM = 1.3;

/** Everyone's routes, end to end in one pool, so that a route can be any length. */
export interface RouteStore extends Shareable {
  count: number;
  routeStart: Int32Array;
  routeLength: Int32Array;
  /** Waypoint numbers, and how many of them are taken. */
  routePool: Int32Array;
  routePoolUsed: number;
}

/** Replaces the agent's route. This may move every route, and even replace the pool. */
export function storeRoute(store: RouteStore, agent: number, route: readonly number[]): void {
  store.routeLength[agent] = 0;
  if (store.routePoolUsed + route.length > store.routePool.length) compact(store, route.length);
  store.routePool.set(route, store.routePoolUsed);
  store.routeStart[agent] = store.routePoolUsed;
  store.routeLength[agent] = route.length;
  store.routePoolUsed += route.length;
}

/** Drops the replaced routes. */
function compact(store: RouteStore, extra: number): void {
  const { routeStart, routeLength } = store;
  const old = store.routePool.slice(0, store.routePoolUsed);
  const needed = routeLength.reduce((sum, length) => sum + length, extra);
  // Growing only when half of the headroom has gone keeps it rare.
  if ((needed * (1 + HEADROOM)) / 2 > store.routePool.length)
    store.routePool = allocate(store, Int32Array, Math.ceil(HEADROOM * needed));
  const { routePool } = store;
  let used = 0;
  for (let agent = 0; agent < store.count; agent++) {
    const start = routeStart[agent];
    routeStart[agent] = used;
    for (let at = start; at < start + routeLength[agent]; at++) routePool[used++] = old[at];
  }
  store.routePoolUsed = used;
}
