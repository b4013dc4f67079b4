import { Vector3 } from 'three';
import { Perception } from '../perception/perception.ts';
import { Surroundings } from '../perception/surroundings.ts';
import type { Avoidance, Velocity } from '../steering/avoidance.ts';
import { AVOIDANCE_MODELS } from '../steering/models.ts';
import { project } from '../surface/atlas.ts';
import type { Surface } from '../surface/surface.ts';
import { type Agents, createAgents } from './agents.ts';
import { Measures } from './measures.ts';
import { Motion } from './motion.ts';
import { type CrowdOptions, completeOptions, STEP_SECONDS, STEPS_PER_SECOND } from './options.ts';
import { scatter } from './placement.ts';
import { RandomStreams } from './random.ts';
import { Trips } from './trips.ts';

/** An agent may hurry to this multiple of its pace to get out of the way. */
const HURRY = 1.3;

/** Agents that walk between random goals on a surface. */
export class Crowd {
  readonly surface: Surface;
  readonly options: Readonly<CrowdOptions>;
  readonly agents: Agents;
  readonly measures: Measures;
  stepCount = 0;
  private readonly trips: Trips;
  private readonly perception: Perception;
  private readonly avoid: Avoidance;
  private readonly motion: Motion;
  private readonly surroundings = new Surroundings();
  private readonly velocity: Velocity = { x: 0, y: 0 };
  private readonly vector = new Vector3();

  constructor(surface: Surface, options: Partial<CrowdOptions> = {}) {
    this.surface = surface;
    this.options = completeOptions(options);
    const { agents: count, seed, avoidance, vision } = this.options;
    const random = new RandomStreams(count, seed);
    this.agents = createAgents(count, surface);
    scatter(surface, this.agents, random);

    const planningStarted = performance.now();
    this.trips = new Trips(surface, this.agents, random, this.options);
    this.trips.begin();
    const firstPlanMs = performance.now() - planningStarted;

    this.avoid = AVOIDANCE_MODELS[avoidance];
    this.motion = new Motion(surface, this.agents);
    for (let agent = 0; agent < count; agent++) this.motion.faceRoute(agent);
    this.perception = new Perception(surface, this.agents, vision);
    this.perception.refresh();
    this.measures = new Measures(this.agents, this.perception.centres, { firstPlanMs, avoidance });
  }

  /** Simulated seconds so far. */
  get time(): number {
    return this.stepCount / STEPS_PER_SECOND;
  }

  /** Advances by 1/30 s. Nobody moves until everyone has steered, so agent order cannot matter. */
  step(): void {
    const { count } = this.agents;
    const started = performance.now();
    this.trips.update(this.stepCount++);
    for (let agent = 0; agent < count; agent++) {
      this.perception.perceive(agent, this.surroundings);
      this.steer(agent);
    }
    for (let agent = 0; agent < count; agent++) this.motion.move(agent);
    this.perception.refresh();
    this.measures.record(performance.now() - started);
  }

  private steer(agent: number): void {
    const { agents, surroundings, velocity } = this;
    project(this.surface, agents.face[agent], this.vector.fromArray(agents.velocity, 3 * agent), velocity);
    surroundings.radius = agents.radius[agent];
    surroundings.topSpeed = HURRY * agents.pace[agent];
    surroundings.velocityX = velocity.x;
    surroundings.velocityY = velocity.y;
    surroundings.preferredX = agents.preferred[2 * agent];
    surroundings.preferredY = agents.preferred[2 * agent + 1];
    this.avoid(surroundings, STEP_SECONDS, velocity);
    agents.chosen[2 * agent] = velocity.x;
    agents.chosen[2 * agent + 1] = velocity.y;
  }
}
