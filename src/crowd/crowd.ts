import { InputError } from '../mesh/input-error.ts';
import { Perception } from '../perception/perception.ts';
import type { Place } from '../surface/atlas.ts';
import type { Surface } from '../surface/surface.ts';
import { type Agents, createAgents, standAt } from './agents.ts';
import { Measures } from './measures.ts';
import { Motion } from './motion.ts';
import { type CrowdOptions, completeOptions, STEPS_PER_SECOND } from './options.ts';
import { scatter } from './placement.ts';
import { RandomStreams } from './random.ts';
import { Steering } from './steering.ts';
import { Trips } from './trips.ts';

/** In multiples of the body's speed. Even in a hurry, such an agent stays under twice that speed. */
const FASTEST_PACE = 1.5;

/** One agent of a staged crowd: it walks from `start` to `goal`, and stays there. */
export interface Errand {
  start: Place;
  /** Without one, the agent wanders between random goals. */
  goal?: Place;
  /** Metres per second. */
  pace?: number;
}

/** Agents that walk to goals on a surface. */
export class Crowd {
  readonly surface: Surface;
  readonly options: Readonly<CrowdOptions>;
  readonly agents: Agents;
  readonly measures: Measures;
  stepCount = 0;
  private readonly trips: Trips;
  private readonly perception: Perception;
  private readonly steering: Steering;
  private readonly motion: Motion;

  /** Agents start at random and wander between random goals, unless `errands` lists them one by one. */
  constructor(surface: Surface, options: Partial<CrowdOptions> = {}, errands?: readonly Errand[]) {
    this.surface = surface;
    this.options = completeOptions(errands ? { ...options, agents: errands.length } : options);
    const { agents: count, seed, avoidance, vision } = this.options;
    const random = new RandomStreams(count, seed);
    const agents = createAgents(count, surface, random);
    this.agents = agents;
    if (!errands) scatter(surface, agents, random);
    errands?.forEach(({ start, pace }, agent) => {
      standAt(surface, agents, agent, start);
      if (pace === undefined) return;
      const fastest = FASTEST_PACE * surface.body.speed;
      if (!(pace > 0 && pace <= fastest))
        throw new InputError(`pace must be above 0 and at most ${fastest.toFixed(2)} m/s, not ${pace}.`);
      agents.pace[agent] = pace;
    });

    const planningStarted = performance.now();
    this.trips = new Trips(surface, agents, random, this.options);
    for (let agent = 0; agent < count; agent++) this.trips.begin(agent, errands?.[agent].goal);
    const firstPlanMs = performance.now() - planningStarted;

    this.steering = new Steering(surface, agents, avoidance);
    this.motion = new Motion(surface, agents);
    for (let agent = 0; agent < count; agent++) this.motion.faceRoute(agent);
    this.perception = new Perception(surface, agents, vision);
    this.perception.refresh();
    this.measures = new Measures(agents, this.perception.centres, { firstPlanMs, avoidance });
  }

  /** Simulated seconds so far. */
  get time(): number {
    return this.stepCount / STEPS_PER_SECOND;
  }

  /** Advances by 1/30 s. Nobody moves until everyone has steered, so nobody gains by going first. */
  step(): void {
    const { trips, perception, steering, motion } = this;
    const { count } = this.agents;
    const started = performance.now();
    trips.update(this.stepCount++, perception.centres);
    steering.steerAll(perception);
    for (let agent = 0; agent < count; agent++) motion.move(agent);
    perception.refresh();
    this.measures.record(performance.now() - started);
  }
}
