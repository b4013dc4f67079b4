import { Vector3 } from 'three';
import { dotOf, readVector, writeVector } from '../../common/vectors.ts';
import type { ProximityGrid } from '../../perception/proximity-grid.ts';
import { faceNormal } from '../../surface/atlas.ts';
import type { Surface } from '../../surface/surface.ts';
import { type Agents, STATUS } from '../agents.ts';

/** The blockage at which a walker asks for room. One that is bound for the same arrived cluster has settled by then. */
const ASKING = 0.55;
/** The same for one that is making way itself. */
const PASSING_ON = 0.2;
/** The gap, in the walker's radii, within which it is heeded. */
const GAP = 0.8;
/** Shares of its preferred speed at which one that makes way steps aside and, for where there is no room beside, ahead. */
const ASIDE = 0.7;
const AHEAD = 0.4;

/** Has those who stand step aside for a walker that they hold up, who could otherwise never leave an arrived cluster. */
export class MakingWay {
  private readonly surface: Surface;
  private readonly agents: Agents;
  private readonly grid: ProximityGrid;
  private readonly asking: number[] = [];
  private readonly forward = new Vector3();
  private readonly offset = new Vector3();
  private readonly vector = new Vector3();

  constructor(surface: Surface, agents: Agents, grid: ProximityGrid) {
    this.surface = surface;
    this.agents = agents;
    this.grid = grid;
  }

  /** Gives preferred velocities that last for this step. */
  update(): void {
    const { asking } = this;
    const { count, status, blockage } = this.agents;
    if (!status.includes(STATUS.resting)) return;
    asking.length = 0;
    for (let agent = 0; agent < count; agent++) {
      const isWalking = status[agent] === STATUS.travelling || status[agent] === STATUS.driven;
      if (isWalking && blockage[agent] > ASKING) asking.push(agent);
    }
    for (let index = 0; index < asking.length; index++) this.ask(asking[index]);
  }

  private ask(walker: number): void {
    const { grid, forward, offset } = this;
    const { status, preferredVelocity, position, up, radius, blockage } = this.agents;
    readVector(preferredVelocity, walker, forward).normalize();
    const count = grid.gatherWithin(walker, GAP * radius[walker]);
    for (let index = 0; index < count; index++) {
      const other = grid.found[index];
      const isFree =
        status[other] === STATUS.resting &&
        dotOf(preferredVelocity, 3 * other, preferredVelocity, 3 * other) === 0;
      if (!isFree || dotOf(up, 3 * walker, up, 3 * other) <= 0) continue;
      readVector(position, other, offset).sub(readVector(position, walker, this.vector));
      if (offset.dot(forward) <= 0 || offset.length() > (1 + GAP) * radius[walker] + radius[other]) continue;
      this.stepAside(other);
      if (blockage[other] > PASSING_ON) this.asking.push(other);
    }
  }

  private stepAside(agent: number): void {
    const { agents, forward } = this;
    const normal = faceNormal(this.surface, agents.face[agent], this.vector);
    const aside = this.offset.projectOnPlane(forward).projectOnPlane(normal);
    if (aside.lengthSq() < 1e-12) aside.crossVectors(normal, forward);
    const preferredVelocity = aside.setLength(ASIDE).addScaledVector(forward, AHEAD).projectOnPlane(normal);
    writeVector(
      agents.preferredVelocity,
      agent,
      preferredVelocity.multiplyScalar(agents.preferredSpeed[agent]),
    );
  }
}
