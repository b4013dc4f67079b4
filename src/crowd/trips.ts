import { Vector3 } from 'three';
import { placeOf } from '../perception/bodies.ts';
import { Follower } from '../route/follower.ts';
import { Planner } from '../route/planner.ts';
import { magnitude, type Place, pointInSpace, type Vector2D } from '../surface/atlas.ts';
import type { Surface } from '../surface/surface.ts';
import type { Agents } from './agents.ts';
import type { CrowdOptions } from './options.ts';
import { sampleClearPlace } from './placement.ts';
import type { RandomStreams } from './random.ts';

/** Steps between an agent's looks along its route. Agents take turns. */
const LOOK_PERIOD = 6;
/** Looks in a row that find nothing of the route, after which the agent asks for a new one. */
const LOST_LOOKS = 3;
/** Vertices that searches may expand per step: a floor, and a share for each agent. */
const LEAST_WORK = 20_000;
const WORK_PER_AGENT = 20;

/** What an agent needs of the planner. With a new goal it has no route, and waits. */
const NEED = { nothing: 0, repair: 1, route: 2 } as const;

/** The route stage: gives agents goals and routes, and turns those into preferred velocities. */
export class Trips {
  private readonly surface: Surface;
  private readonly agents: Agents;
  private readonly random: RandomStreams;
  private readonly planner: Planner;
  private readonly follower: Follower;
  private readonly goalFaces: Int32Array;
  private readonly goalLocals: Float64Array;
  private readonly needs: Uint8Array;
  private readonly blindLooks: Uint8Array;
  /** Planning goes round the agents from here, so that a full budget starves nobody. */
  private nextToPlan = 0;
  private readonly route: number[] = [];
  private readonly place: Place = { face: 0, x: 0, y: 0 };
  private readonly goal: Place = { face: 0, x: 0, y: 0 };
  private readonly aim: Vector2D = { x: 0, y: 0 };
  private readonly point = new Vector3();
  private readonly feet = new Vector3();

  constructor(surface: Surface, agents: Agents, random: RandomStreams, options: CrowdOptions) {
    this.surface = surface;
    this.agents = agents;
    this.random = random;
    this.planner = new Planner(surface, options);
    this.follower = new Follower(surface, this.planner.waypoints, agents.count, options.lineOfSight);
    this.goalFaces = new Int32Array(agents.count);
    this.goalLocals = new Float64Array(2 * agents.count);
    this.needs = new Uint8Array(agents.count);
    this.blindLooks = new Uint8Array(agents.count);
  }

  /** Gives everyone a first goal and route. */
  begin(): void {
    for (let agent = 0; agent < this.agents.count; agent++) {
      this.drawGoal(agent);
      this.plan(agent);
      this.prefer(agent);
    }
  }

  update(step: number): void {
    const { count } = this.agents;
    for (let agent = 0; agent < count; agent++) {
      if (this.needs[agent] === NEED.route) continue;
      if (this.hasArrived(agent)) {
        this.agents.arrivals[agent]++;
        this.drawGoal(agent);
      } else if ((step + agent) % LOOK_PERIOD === 0) this.look(agent);
    }
    this.planWithinBudget();
    for (let agent = 0; agent < count; agent++) this.prefer(agent);
  }

  setGoal(agent: number, goal: Place): void {
    this.goalFaces[agent] = goal.face;
    this.goalLocals[2 * agent] = goal.x;
    this.goalLocals[2 * agent + 1] = goal.y;
    this.needs[agent] = NEED.route;
  }

  private goalOf(agent: number): Place {
    this.goal.face = this.goalFaces[agent];
    this.goal.x = this.goalLocals[2 * agent];
    this.goal.y = this.goalLocals[2 * agent + 1];
    return this.goal;
  }

  private drawGoal(agent: number): void {
    const part = this.surface.parts.labels[this.agents.face[agent]];
    // If no clear place turns up, the last one drawn is still a place of this part.
    sampleClearPlace(this.surface, part, () => this.random.next(agent), this.goal);
    this.setGoal(agent, this.goal);
  }

  /** Being near in space is not enough: the goal may be on the other side of a sheet. */
  private hasArrived(agent: number): boolean {
    if (!this.follower.headsForGoal(agent)) return false;
    pointInSpace(this.surface, this.goalOf(agent), this.point);
    const distance = this.point.distanceTo(this.feet.fromArray(this.agents.position, 3 * agent));
    return distance <= 2 * this.agents.radius[agent];
  }

  private look(agent: number): void {
    if (this.follower.look(agent, placeOf(this.agents, agent, this.place))) this.blindLooks[agent] = 0;
    else if (++this.blindLooks[agent] >= LOST_LOOKS) this.needs[agent] = NEED.repair;
  }

  private planWithinBudget(): void {
    const { count } = this.agents;
    const { search } = this.planner;
    const limit = search.work + Math.max(LEAST_WORK, WORK_PER_AGENT * count);
    for (let visited = 0; visited < count && search.work < limit; visited++) {
      if (this.needs[this.nextToPlan] !== NEED.nothing) this.plan(this.nextToPlan);
      this.nextToPlan = (this.nextToPlan + 1) % count;
    }
  }

  private plan(agent: number): void {
    const place = placeOf(this.agents, agent, this.place);
    this.planner.plan(place, this.goalOf(agent), this.random.next(agent), this.route);
    this.follower.setRoute(agent, this.route, this.goal);
    this.follower.look(agent, place);
    this.needs[agent] = NEED.nothing;
    this.blindLooks[agent] = 0;
  }

  private prefer(agent: number): void {
    const { agents, aim } = this;
    let scale = 0;
    if (this.needs[agent] === NEED.route) agents.remaining[agent] = Number.POSITIVE_INFINITY;
    else {
      this.follower.aim(agent, placeOf(agents, agent, this.place), aim);
      agents.remaining[agent] = this.follower.remaining;
      scale = agents.pace[agent] / Math.max(magnitude(aim.x, aim.y), 1e-9);
    }
    agents.preferred[2 * agent] = scale * aim.x;
    agents.preferred[2 * agent + 1] = scale * aim.y;
  }
}
