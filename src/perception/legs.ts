import { Vector3 } from 'three';
import type { Legs } from '../common/body.ts';
import { readVector } from '../common/vectors.ts';
import { axisGap, type Bodies, onAxis, sizeClassOf } from './bodies.ts';
import { type Footing, gaitCycle, gaitEffort, type LegState, placeFoot } from './gait.ts';

const footing: Footing = { left: 0, ahead: 0 };
const [ahead, left, foot, legUp, bodyUp] = Array.from({ length: 5 }, () => new Vector3());

/** Writes the point in space where one of an agent's feet stands, or will land. */
export function footInSpace(
  bodies: Bodies,
  agent: number,
  legs: Legs,
  leg: number,
  result: Vector3,
): LegState {
  const cycle = gaitCycle(bodies.walked[agent], legs.stride, bodies.id[agent]);
  const effort = gaitEffort(readVector(bodies.velocity, agent, result).length());
  const state = placeFoot(legs, leg, cycle, effort, footing);
  readVector(bodies.up, agent, left).cross(readVector(bodies.heading, agent, ahead));
  readVector(bodies.position, agent, result)
    .addScaledVector(ahead, footing.ahead)
    .addScaledVector(left, footing.left);
  return state;
}

/** Whether an agent's axis is nearer to a planted leg of `owner` than `share` of the sum of their radii. */
export function touchesLeg(bodies: Bodies, agent: number, owner: number, share: number): boolean {
  const { legs, underside, radius: ownerRadius } = sizeClassOf(bodies, owner);
  if (!legs) return false;
  const radius = bodies.radius[agent];
  readVector(bodies.up, owner, legUp);
  readVector(bodies.up, agent, bodyUp);
  for (let leg = 0; leg < legs.feet.length; leg++) {
    if (footInSpace(bodies, owner, legs, leg, foot) !== 'planted') continue;
    foot.sub(readVector(bodies.position, agent, ahead));
    // The nearest points of the two axes, each moved onto its segment in turn.
    let level = bodies.underside[agent] + radius;
    for (let round = 0; round < 2; round++) {
      const onLeg = level * bodyUp.dot(legUp) - foot.dot(legUp);
      ahead.copy(foot).addScaledVector(legUp, Math.min(Math.max(onLeg, 0), underside + ownerRadius));
      level = onAxis(ahead.dot(bodyUp), bodies, agent);
    }
    if (ahead.addScaledVector(bodyUp, -level).length() < share * (radius + legs.radius)) return true;
  }
  return false;
}

/**
 * Whether an agent may be stood at `share` times the contact distance from another. All the ground under
 * a body on legs counts as taken, since it is about to be trodden on.
 */
export function standsClear(bodies: Bodies, agent: number, other: number, share: number): boolean {
  const contact = share * (bodies.radius[agent] + bodies.radius[other]);
  if (axisGap(bodies, agent, other) < contact) return false;
  if (!sizeClassOf(bodies, agent).legs && !sizeClassOf(bodies, other).legs) return true;
  return (
    readVector(bodies.position, agent, foot).distanceTo(readVector(bodies.position, other, ahead)) >= contact
  );
}
