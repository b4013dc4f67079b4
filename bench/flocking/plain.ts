import { BODIES } from '../../src/common/body.ts';
import { magnitude } from '../../src/common/plane.ts';
import { draw } from '../../src/simulation/agents.ts';
import { STEP_SECONDS } from '../../src/simulation/options.ts';
import { addRows, createAgents } from '../../src/simulation/store.ts';
import { Walkers } from '../../src/steering/flat-planner.ts';
import { Flock } from '../../src/steering/flocking/flock.ts';
import { FlockingPlanner } from '../../src/steering/flocking/flocking-planner.ts';
import { resolveFlocking } from '../../src/steering/flocking/settings.ts';
import { openFloor } from '../common/open-floor.ts';

export const SMALL_COUNT = 10_000;
export const GIANT_COUNT = 20;
/** Metres. Each small character has 4 m². */
export const SIDE = 200;

/** Antelopes and giants that flock on an open square, with no mesh, no routes and no solid bodies. */
export class Plain {
  readonly planner: FlockingPlanner;
  private readonly walkers = new Walkers(SMALL_COUNT + GIANT_COUNT);
  private readonly agents = createAgents({ seed: 1, isOnWrap: false, isShared: false });

  /** Without layers, the giants are in the antelopes' grid, whose cells must then suit giants. */
  constructor(hasLayers: boolean) {
    const { walkers, agents } = this;
    const shared = { updateEvery: 1, behaviours: { path: 0, alignment: 0.5, cohesion: 0.2, wander: 0.5 } };
    const settings = resolveFlocking([
      { name: 'small', body: BODIES.antelope, flocking: shared },
      {
        name: 'giants',
        body: BODIES.giant,
        flocking: { ...shared, layer: hasLayers ? 'giants' : 'ground' },
      },
    ]);
    walkers.count = SMALL_COUNT + GIANT_COUNT;
    addRows(agents, walkers.count);
    agents.group.fill(1, SMALL_COUNT);
    const random = (agent: number): number => draw(agents, agent);
    for (let agent = 0; agent < walkers.count; agent++) {
      const { speed, radius } = settings.kinds[agents.group[agent]].body;
      const angle = 2 * Math.PI * random(agent);
      const along = (): number => radius + (SIDE - 2 * radius) * random(agent);
      walkers.agents[agent] = agent;
      walkers.preferredSpeed[agent] = speed;
      walkers.position.set([along(), along()], 2 * agent);
      walkers.velocity.set([speed * Math.cos(angle), speed * Math.sin(angle)], 2 * agent);
      agents.wanderAngle[agent] = 2 * Math.PI * random(agent);
    }
    const flock = new Flock(settings, agents, random);
    this.planner = new FlockingPlanner(openFloor(SIDE, SIDE), flock, {
      scenery: [],
      targetOf: () => undefined,
      headingOf: (agent, result) => {
        const speed = this.speedOf(agent) || 1;
        result.x = walkers.velocity[2 * agent] / speed;
        result.y = walkers.velocity[2 * agent + 1] / speed;
      },
    });
  }

  step(): void {
    const { count, position, velocity, chosen } = this.walkers;
    this.planner.steer(this.walkers, STEP_SECONDS);
    velocity.set(chosen);
    for (let at = 0; at < 2 * count; at++) position[at] += STEP_SECONDS * velocity[at];
    for (let agent = 0; agent < count; agent++)
      this.agents.walked[agent] += STEP_SECONDS * this.speedOf(agent);
  }

  private speedOf(agent: number): number {
    return magnitude(this.walkers.velocity[2 * agent], this.walkers.velocity[2 * agent + 1]);
  }
}
