import type { Vector3 } from 'three';
import type { Body } from '../common/body.ts';
import type { Shareable } from '../common/shared.ts';
import type { Place } from '../surface/atlas.ts';

/** A place on the surface for each agent. */
export interface Places {
  face: Int32Array;
  /** x, y per agent, in its face. */
  local: Float64Array;
}

/** The columns of the agent store that perception reads and writes. */
export interface Bodies extends Places, Shareable {
  capacity: number;
  sizeClasses: readonly Body[];
  gridBuckets: Int32Array[];
  id: Int32Array;
  sizeClass: Uint32Array;
  radius: Float64Array;
  height: Float64Array;
  underside: Float64Array;
  position: Float64Array;
  point: Float64Array;
  up: Float64Array;
  heading: Float64Array;
  velocity: Float64Array;
  preferredVelocity: Float64Array;
  walked: Float64Array;
  precedence: Float64Array;
  centre: Float64Array;
  nextInBucket: Int32Array;
  neighbours: Int32Array;
  neighbourCount: Uint8Array;
  isAlerted: Uint8Array;
}

export function sizeClassOf({ sizeClasses, sizeClass }: Bodies, agent: number): Body {
  return sizeClasses[sizeClass[agent]];
}

/** Whether one agent is short enough to pass beneath another on the same ground. */
export function fitsUnder({ height, underside }: Bodies, agent: number, other: number): boolean {
  return height[agent] <= underside[other];
}

export function placeOf({ face, local }: Places, agent: number, result: Place): Place {
  result.face = face[agent];
  result.x = local[2 * agent];
  result.y = local[2 * agent + 1];
  return result;
}

export function setPlace({ face, local }: Places, agent: number, place: Place): void {
  face[agent] = place.face;
  local[2 * agent] = place.x;
  local[2 * agent + 1] = place.y;
}

/** The least distance between the axes of two agents' capsules. Can write it as a vector from the first. */
export function axisGap(bodies: Bodies, first: number, second: number, result?: Vector3): number {
  const { position, up } = bodies;
  const a = 3 * first;
  const b = 3 * second;
  const x = position[b] - position[a];
  const y = position[b + 1] - position[a + 1];
  const z = position[b + 2] - position[a + 2];
  const cosine = up[a] * up[b] + up[a + 1] * up[b + 1] + up[a + 2] * up[b + 2];
  const alongFirst = x * up[a] + y * up[a + 1] + z * up[a + 2];
  const alongSecond = x * up[b] + y * up[b + 1] + z * up[b + 2];
  const skew = 1 - cosine * cosine;
  // The nearest points of the two lines, each then moved onto its segment in turn.
  const unbounded = skew > 1e-9 ? (alongFirst - cosine * alongSecond) / skew : 0;
  const guess = onAxis(unbounded, bodies, first);
  const onSecond = onAxis(cosine * guess - alongSecond, bodies, second);
  const onFirst = onAxis(cosine * onSecond + alongFirst, bodies, first);
  const gapX = x + onSecond * up[b] - onFirst * up[a];
  const gapY = y + onSecond * up[b + 1] - onFirst * up[a + 1];
  const gapZ = z + onSecond * up[b + 2] - onFirst * up[a + 2];
  result?.set(gapX, gapY, gapZ);
  return Math.sqrt(gapX * gapX + gapY * gapY + gapZ * gapZ);
}

/** The height on a capsule's axis that is nearest to `level`. */
export function onAxis(level: number, { radius, height, underside }: Bodies, agent: number): number {
  return Math.min(Math.max(level, underside[agent] + radius[agent]), height[agent] - radius[agent]);
}
