// Walkers keep to the right half of a gate only while others use it the other way. A one-way crowd takes all of it.

import { Vector3 } from 'three';
import { RULES } from '../../common/rules.ts';
import { LANES, type Waypoints } from '../waypoints.ts';

const [point, normal] = [new Vector3(), new Vector3()];

function wayOf({ vertexCount }: Waypoints, lane: number): number {
  return Math.floor((lane - vertexCount) / LANES);
}

/** Notes that someone heads for the lane. */
export function useLane(waypoints: Waypoints, lane: number): void {
  waypoints.gateTraffic[wayOf(waypoints, lane)] = RULES.oncomingMemory;
}

export function fadeGateTraffic({ gateTraffic }: Waypoints, seconds: number): void {
  for (let way = 0; way < gateTraffic.length; way++)
    gateTraffic[way] = Math.max(0, gateTraffic[way] - seconds);
}

/** The lane to take in place of one through the same gate: the one on the shortest way, or on the right if others come. */
export function chooseLane(waypoints: Waypoints, lane: number, from: Vector3, to: Vector3): number {
  const way = wayOf(waypoints, lane);
  const first = waypoints.vertexCount + LANES * way;
  if (waypoints.gateTraffic[way ^ 1] > 0) return Math.max(lane, 2 * first + LANES - 1 - lane);
  let [nearest, least] = [lane, Number.POSITIVE_INFINITY];
  for (let each = first; each < first + LANES; each++) {
    waypoints.read(each, point, normal);
    const distance = point.distanceTo(from) + point.distanceTo(to);
    if (distance < least) [nearest, least] = [each, distance];
  }
  return nearest;
}
