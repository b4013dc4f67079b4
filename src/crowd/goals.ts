import { Vector3 } from 'three';
import { axisGap, type Places, placeOf, setPlace } from '../perception/bodies.ts';
import type { SpatialHash } from '../perception/spatial-hash.ts';
import { faceNormal, type Place, pointInSpace } from '../surface/atlas.ts';
import { StraightWalk } from '../surface/straight-walk.ts';
import type { Surface } from '../surface/surface.ts';
import { readVector, writeVector } from '../surface/vectors.ts';
import { type Agents, STATUS } from './agents.ts';
import { sampleClearPlace } from './placement.ts';
import type { RandomStreams } from './random.ts';

/** Body radii within which a goal is reached, and within which two goals are the same. */
const REACH = 2;
/** An agent this many body radii from one that rests at its goal is as near as it can get. */
const HUDDLE = 3;

/** Where each agent is going, and whether it is there. */
export class Goals {
  private readonly surface: Surface;
  private readonly agents: Agents;
  private readonly random: RandomStreams;
  private readonly walk: StraightWalk;
  private readonly places: Places;
  private readonly points: Float64Array;
  private readonly staying: Uint8Array;
  private readonly place: Place = { face: 0, x: 0, y: 0 };
  private readonly point = new Vector3();
  private readonly other = new Vector3();

  constructor(surface: Surface, agents: Agents, random: RandomStreams) {
    this.surface = surface;
    this.agents = agents;
    this.random = random;
    this.walk = new StraightWalk(surface);
    this.places = { face: new Int32Array(agents.count), local: new Float64Array(2 * agents.count) };
    this.points = new Float64Array(3 * agents.count);
    this.staying = new Uint8Array(agents.count);
  }

  set(agent: number, goal: Place, stay: boolean): void {
    setPlace(this.places, agent, goal);
    writeVector(this.points, agent, pointInSpace(this.surface, goal, this.point));
    this.staying[agent] = stay ? 1 : 0;
    this.agents.trips[agent]++;
  }

  /** Gives the agent a goal at random by area, within its own part. */
  draw(agent: number): void {
    const part = this.surface.parts.labels[this.agents.face[agent]];
    // If no clear place turns up, the last one drawn is still a place of this part.
    sampleClearPlace(this.surface, part, () => this.random.next(agent), this.place);
    this.set(agent, this.place, false);
  }

  /** The result is overwritten by the next call. */
  placeOf(agent: number): Place {
    return placeOf(this.places, agent, this.place);
  }

  stays(agent: number): boolean {
    return this.staying[agent] === 1;
  }

  isWithinReach(agent: number): boolean {
    return this.isNearGoal(agent, readVector(this.agents.position, agent, this.other));
  }

  /** Whether the agent has come up against others that rest at the same goal. */
  meetsHuddle(agent: number, centres: SpatialHash): boolean {
    const { agents } = this;
    const { found } = centres;
    const count = centres.gatherAround(agent, agents.height[agent] + agents.radius[agent]);
    for (let index = 0; index < count; index++) {
      const other = found[index];
      if (agents.status[other] !== STATUS.resting) continue;
      const isClose = axisGap(agents, agent, other) < HUDDLE * agents.radius[agent];
      const sharesGoal = isClose && this.isNearGoal(agent, readVector(this.points, other, this.other));
      if (sharesGoal && this.hasNoWallBetween(agent, other)) return true;
    }
    return false;
  }

  private hasNoWallBetween(agent: number, other: number): boolean {
    const { agents } = this;
    const normal = faceNormal(this.surface, agents.face[other], this.point);
    return this.walk.reaches(
      placeOf(agents, agent, this.place),
      readVector(agents.position, other, this.other),
      normal,
    );
  }

  private isNearGoal(agent: number, point: Vector3): boolean {
    return readVector(this.points, agent, this.point).distanceTo(point) <= REACH * this.agents.radius[agent];
  }
}
