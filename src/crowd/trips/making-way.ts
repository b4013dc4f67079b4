import { Vector3 } from 'three';
import { dotOf, readVector, writeVector } from '../../common/vectors.ts';
import type { Centres } from '../../perception/centres.ts';
import { faceNormal } from '../../surface/atlas.ts';
import type { Surface } from '../../surface/surface.ts';
import { type Agents, STATUS } from '../agents.ts';

/** The frustration at which a walker asks for room. One that is bound for the same huddle has settled by then. */
const ASKING = 0.55;
/** The same for one that is making way itself. */
const PASSING_ON = 0.2;
/** The gap, in the walker's radii, within which it is heeded. */
const GAP = 0.8;
/** Shares of its pace at which one that makes way steps aside and, for where there is no room beside, ahead. */
const ASIDE = 0.7;
const AHEAD = 0.4;

/** Has those who stand step aside for a walker that they hold up, who could otherwise never leave a huddle. */
export class MakingWay {
  private readonly surface: Surface;
  private readonly agents: Agents;
  private readonly centres: Centres;
  private readonly asking: number[] = [];
  private readonly forward = new Vector3();
  private readonly offset = new Vector3();
  private readonly vector = new Vector3();

  constructor(surface: Surface, agents: Agents, centres: Centres) {
    this.surface = surface;
    this.agents = agents;
    this.centres = centres;
  }

  /** Gives intents that last for this step. */
  update(): void {
    const { asking } = this;
    const { count, status, frustration } = this.agents;
    if (!status.includes(STATUS.resting)) return;
    asking.length = 0;
    for (let agent = 0; agent < count; agent++) {
      const isWalking = status[agent] === STATUS.travelling || status[agent] === STATUS.driven;
      if (isWalking && frustration[agent] > ASKING) asking.push(agent);
    }
    for (let index = 0; index < asking.length; index++) this.ask(asking[index]);
  }

  private ask(walker: number): void {
    const { centres, forward, offset } = this;
    const { status, intent, position, up, radius, frustration } = this.agents;
    readVector(intent, walker, forward).normalize();
    const count = centres.gatherWithin(walker, GAP * radius[walker]);
    for (let index = 0; index < count; index++) {
      const other = centres.found[index];
      const isFree = status[other] === STATUS.resting && dotOf(intent, 3 * other, intent, 3 * other) === 0;
      if (!isFree || dotOf(up, 3 * walker, up, 3 * other) <= 0) continue;
      readVector(position, other, offset).sub(readVector(position, walker, this.vector));
      if (offset.dot(forward) <= 0 || offset.length() > (1 + GAP) * radius[walker] + radius[other]) continue;
      this.stepAside(other);
      if (frustration[other] > PASSING_ON) this.asking.push(other);
    }
  }

  private stepAside(agent: number): void {
    const { agents, forward } = this;
    const normal = faceNormal(this.surface, agents.face[agent], this.vector);
    const aside = this.offset.projectOnPlane(forward).projectOnPlane(normal);
    if (aside.lengthSq() < 1e-12) aside.crossVectors(normal, forward);
    const intent = aside.setLength(ASIDE).addScaledVector(forward, AHEAD).projectOnPlane(normal);
    writeVector(agents.intent, agent, intent.multiplyScalar(agents.pace[agent]));
  }
}
