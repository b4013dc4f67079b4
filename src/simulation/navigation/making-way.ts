import { Vector3 } from 'three';
import { dotOf, readVector, writeVector } from '../../common/vectors.ts';
import { faceNormal } from '../../surface/atlas.ts';
import { STATUS } from '../agents.ts';
import type { Stages } from '../step/stages.ts';

/** The blockage at which a walker asks for room. One that is bound for the same arrived cluster has settled by then. */
const ASKING = 0.55;
/** The same for one that is making way itself. */
const PASSING_ON = 0.2;
/** The gap, in the walker's radii, within which it is heeded. */
const GAP = 0.8;
/** Shares of its preferred speed at which one that makes way steps aside and, for where there is no room beside, ahead. */
const ASIDE = 0.7;
const AHEAD = 0.4;

const [forward, offset, vector] = [new Vector3(), new Vector3(), new Vector3()];
const asking: number[] = [];

/**
 * Has those who stand step aside for a walker that they hold up, who could otherwise never leave an arrived cluster.
 * The preferred velocities that it gives last for this step.
 */
export function makeWay(stages: Stages): void {
  const { count, slotOf, status, blockage } = stages.agents;
  if (!status.includes(STATUS.resting)) return;
  asking.length = 0;
  for (let id = 0; id < count; id++) {
    const agent = slotOf[id];
    const isWalking = status[agent] === STATUS.travelling || status[agent] === STATUS.driven;
    if (isWalking && blockage[agent] > ASKING) asking.push(agent);
  }
  for (let index = 0; index < asking.length; index++) askForRoom(stages, asking[index]);
}

function askForRoom(stages: Stages, walker: number): void {
  const { grid } = stages;
  const { status, preferredVelocity: preferred, position, up, radius, blockage } = stages.agents;
  readVector(preferred, walker, forward).normalize();
  const count = grid.gatherWithin(walker, GAP * radius[walker]);
  for (let index = 0; index < count; index++) {
    const other = grid.found[index];
    const isFree =
      status[other] === STATUS.resting && dotOf(preferred, 3 * other, preferred, 3 * other) === 0;
    if (!isFree || dotOf(up, 3 * walker, up, 3 * other) <= 0) continue;
    readVector(position, other, offset).sub(readVector(position, walker, vector));
    if (offset.dot(forward) <= 0 || offset.length() > (1 + GAP) * radius[walker] + radius[other]) continue;
    stepAside(stages, other);
    if (blockage[other] > PASSING_ON) asking.push(other);
  }
}

function stepAside({ surface, agents }: Stages, agent: number): void {
  const normal = faceNormal(surface, agents.face[agent], vector);
  const aside = offset.projectOnPlane(forward).projectOnPlane(normal);
  if (aside.lengthSq() < 1e-12) aside.crossVectors(normal, forward);
  aside.setLength(ASIDE).addScaledVector(forward, AHEAD).projectOnPlane(normal);
  writeVector(agents.preferredVelocity, agent, aside.multiplyScalar(agents.preferredSpeed[agent]));
}
