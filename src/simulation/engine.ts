import type { Memory } from '../common/memory.ts';
import type { RandomStreams } from '../common/random.ts';
import type { ProximityGrid } from '../perception/proximity-grid.ts';
import type { Planner } from '../route/planner.ts';
import type { Surface } from '../surface/surface.ts';
import { type Agents, isPresent } from './agents.ts';
import type { FlatSteering } from './flat/flat-steering.ts';
import type { Journeys } from './navigation/journeys.ts';
import { Navigation, type TripOptions } from './navigation/navigation.ts';
import { JOB, type Job, type StageOptions, Stages } from './step/stages.ts';
import type { Team } from './threads/team.ts';

interface Parts {
  planner: Planner;
  journeys: Journeys;
  random: RandomStreams;
  memory: Memory;
  team?: Team;
}

/** Steps a fixed number of agents. Who they are, and where they are bound, is for its owner to say. */
export class Engine {
  readonly agents: Agents;
  readonly random: RandomStreams;
  readonly stages: Stages;
  readonly trips: Navigation;
  readonly grid: ProximityGrid;
  /** Wall time so far in each stage of the step, and in all of the latest step, in milliseconds. */
  readonly stageMs = { route: 0, flat: 0, steer: 0, move: 0, file: 0 };
  stepMs = 0;
  stepCount = 0;
  private readonly memory: Memory;
  private readonly team: Team | undefined;
  private lapStarted = 0;

  constructor(surface: Surface, agents: Agents, options: Readonly<StageOptions & TripOptions>, parts: Parts) {
    const { planner, memory } = parts;
    this.agents = agents;
    this.random = parts.random;
    this.memory = memory;
    this.team = parts.team;
    this.stages = new Stages(surface, agents, options, planner, memory);
    this.grid = this.stages.perception.neighbourLists.grid;
    const search = (slots: number): void => this.run(JOB.search, slots);
    this.trips = new Navigation(surface, agents, options, { ...parts, stages: this.stages, search });
  }

  /**
   * Advances by 1/30 s. Nobody moves until everyone has steered, so nobody gains by going first.
   * `admit` may let others in at the end.
   */
  step(flat?: FlatSteering, admit?: () => void): void {
    const { trips, stages } = this;
    const { count } = this.agents;
    const started = performance.now();
    this.lapStarted = started;
    trips.update(this.stepCount++);
    this.lap('route');
    flat?.plan(this.stepCount);
    this.lap('flat');
    // Flat planners keep their state to this thread.
    if (flat) stages.steer(0, count, this.stepCount, flat);
    else this.run(JOB.steer, count);
    this.lap('steer');
    this.run(JOB.move, count);
    this.lap('move');
    this.fileCentres();
    admit?.();
    this.lap('file');
    this.stepMs = this.lapStarted - started;
  }

  run(job: Job, itemCount: number): void {
    if (this.team && itemCount > 1) this.team.run(this.memory, this.stages, job, itemCount, this.stepCount);
    else this.stages.run(job, 0, itemCount, this.stepCount);
  }

  /** Finds everyone where they stand, before the first step. */
  locateAll(): void {
    this.grid.refresh((agent) => isPresent(this.agents, agent));
  }

  private fileCentres(): void {
    const { agents, grid } = this;
    grid.clear();
    for (let agent = 0; agent < agents.count; agent++) if (isPresent(agents, agent)) grid.file(agent);
  }

  private lap(stage: keyof Engine['stageMs']): void {
    const now = performance.now();
    this.stageMs[stage] += now - this.lapStarted;
    this.lapStarted = now;
  }
}
