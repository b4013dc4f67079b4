import { Quaternion, Vector3 } from 'three';
import { magnitude, type Vector2D } from '../common/plane.ts';
import { readVector, writeVector } from '../common/vectors.ts';
import { placeOf } from '../perception/bodies.ts';
import { faceNormal, type Place, pointInSpace } from '../surface/atlas.ts';
import { feetInSpace } from '../surface/footing.ts';
import { Tracer } from '../surface/walk/tracer.ts';
import { Unfolding } from '../surface/walk/unfolding.ts';
import { standAt } from './agents.ts';
import type { Navigation } from './navigation/navigation.ts';
import type { Stages } from './step/stages.ts';

/** In radii, the agent's or the surface's. A longer move is a jump. */
const LONGEST_NUDGE = 2;

const [offset, vector, normal] = [new Vector3(), new Vector3(), new Vector3()];
const turn = new Quaternion();
const shift: Vector2D = { x: 0, y: 0 };
const here: Place = { face: 0, x: 0, y: 0 };

/**
 * Shifts an agent by as much as lies between two places near it, and lets it keep its motion and its route. Returns
 * false, and does nothing, if that is no short walk.
 */
export function nudge({ stages, ends, goals }: Navigation, agent: number, from: Place, to: Place): boolean {
  const { surface, agents } = stages;
  pointInSpace(surface, to, offset).sub(pointInSpace(surface, from, vector));
  if (offset.length() > LONGEST_NUDGE * Math.max(agents.radius[agent], surface.body.radius)) return false;
  if (!ends.walk.reaches(from, pointInSpace(surface, to, vector), faceNormal(surface, to.face, normal)))
    return false;
  const isInside = ends.ground.isCovered(agent, from);
  if (!isInside && ends.ground.isBetween(agent, feetInSpace(surface, to, vector))) return false;
  new Unfolding(surface).between(agents.face[agent], to.face).apply(offset, shift);
  const length = magnitude(shift.x, shift.y);
  if (length === 0) return true;
  const tracer = new Tracer(surface).start(placeOf(agents, agent, here), shift.x, shift.y);
  tracer.slide(length);
  carry(stages, agent, goals.ground.nearestFree(agent, tracer));
  return true;
}

/** Stands the agent at a place nearby, with its velocities turned as the ground has. */
function carry({ surface, agents, perception, motion }: Stages, agent: number, place: Place): void {
  const oldFace = agents.face[agent];
  perception.neighbourLists.leave(agent);
  standAt(surface, agents, agent, place);
  perception.neighbourLists.enter(agent);
  turn.setFromUnitVectors(faceNormal(surface, oldFace, vector), faceNormal(surface, place.face, normal));
  for (const column of [agents.velocity, agents.preferredVelocity])
    writeVector(column, agent, readVector(column, agent, vector).applyQuaternion(turn));
  new Unfolding(surface).flat(place.face).applyToEntry(agents.velocity, agent, shift);
  agents.chosen.set([shift.x, shift.y], 2 * agent);
  motion.level(agent);
}
