import type { Memory } from '../../common/memory.ts';
import type { Vector2D } from '../../common/plane.ts';
import type { Surroundings } from '../../perception/surroundings.ts';
import type { Avoidance } from '../../steering/avoidance.ts';
import { keepClearance } from '../../steering/clearance.ts';
import { AVOIDANCE_MODELS, type AvoidanceName } from '../../steering/models.ts';
import { isInSingleFile, SINGLE_FILE_PRIORITY, settleRightOfWay } from '../../steering/single-file.ts';
import { applySocialRules } from '../../steering/social-rules.ts';
import type { Surface } from '../../surface/surface.ts';
import { Unfolding } from '../../surface/walk/unfolding.ts';
import type { Agents } from '../agents.ts';
import type { FlatSteering } from '../flat/flat-steering.ts';
import { STEP_SECONDS } from '../options.ts';
import type { ObstacleAvoidance } from './obstacle-avoidance.ts';
import { Squeezing } from './squeezing.ts';
import { StuckDetector } from './stuck.ts';

/** An agent may hurry to this multiple of its preferred speed to get out of the way. */
const HURRY = 1.3;
/** Seconds over which blockage builds up and fades. */
const BLOCKAGE_SECONDS = 0.9;
/** Seconds that an agent keeps its right of way after a narrow passage, to get clear of its mouth. */
const RIGHT_OF_WAY_SECONDS = 0.7;

/** The steer stage: puts an agent in the middle of its flat surroundings, and lets a 2D model choose. */
export class Steering {
  private readonly agents: Agents;
  private readonly avoid: Avoidance;
  /** A model from outside gets the preferred velocity as it is, so that it alone decides how agents meet. */
  private readonly hasSocialRules: boolean;
  private readonly obstacleAvoidance: ObstacleAvoidance | undefined;
  private readonly fittedRadius: number;
  /** Each agent's priority in the open, from 0 up to 1. */
  private readonly ranks: Float64Array;
  /** Seconds for which each agent still counts as in single file. */
  private readonly rightOfWay: Float32Array;
  private readonly squeezing: Squeezing;
  private readonly stuckDetector: StuckDetector;
  private readonly unfolding: Unfolding;
  private readonly velocity: Vector2D = { x: 0, y: 0 };
  private readonly preferredVelocity: Vector2D = { x: 0, y: 0 };

  constructor(
    surface: Surface,
    agents: Agents,
    avoidance: AvoidanceName | Avoidance,
    memory: Memory,
    obstacleAvoidance?: ObstacleAvoidance,
  ) {
    this.agents = agents;
    this.avoid = typeof avoidance === 'string' ? AVOIDANCE_MODELS[avoidance] : avoidance;
    this.hasSocialRules = typeof avoidance === 'string';
    this.obstacleAvoidance = obstacleAvoidance;
    this.fittedRadius = surface.body.radius;
    this.ranks = memory.share('ranks', () => agents.priority.slice());
    this.rightOfWay = memory.share('right of way', () => new Float32Array(agents.count));
    this.stuckDetector = new StuckDetector(agents, surface.body.radius, memory);
    this.squeezing = new Squeezing(surface, agents, memory);
    this.unfolding = new Unfolding(surface);
  }

  /** Lets others see what `steer` made of the agent's priority. Call once everyone has steered. */
  showPriority(agent: number): void {
    this.agents.priority[agent] = this.ranks[agent] + (this.rightOfWay[agent] > 0 ? SINGLE_FILE_PRIORITY : 0);
  }

  /** `steps` have passed since the agent last steered. If `flat` has planned for it, that replaces the model. */
  steer(surroundings: Surroundings, steps: number, flat?: FlatSteering): void {
    const { agents, velocity, preferredVelocity } = this;
    const { agent } = surroundings;
    const plane = this.unfolding.flat(agents.face[agent]);
    plane.applyToEntry(agents.velocity, agent, velocity);
    plane.applyToEntry(agents.preferredVelocity, agent, preferredVelocity);
    surroundings.radius = Math.min(agents.radius[agent], this.fittedRadius);
    surroundings.bulk = agents.radius[agent] - surroundings.radius;
    if (surroundings.bulk > 0) keepClearance(surroundings, preferredVelocity);
    surroundings.topSpeed = HURRY * agents.preferredSpeed[agent];
    surroundings.velocityX = velocity.x;
    surroundings.velocityY = velocity.y;
    surroundings.preferredX = preferredVelocity.x;
    surroundings.preferredY = preferredVelocity.y;
    surroundings.priority = agents.priority[agent];
    surroundings.blockage = agents.blockage[agent];
    this.squeezing.apply(agent, surroundings);
    // Only now, since nobody may squeeze into an obstacle.
    this.obstacleAvoidance?.apply(agent, surroundings);
    const { rightOfWay } = this;
    rightOfWay[agent] = isInSingleFile(surroundings)
      ? RIGHT_OF_WAY_SECONDS
      : rightOfWay[agent] - steps * STEP_SECONDS;
    const isPlanned = flat?.isSteered[agent] === 1;
    // A flat planner may mean it to stand.
    this.stuckDetector.watch(surroundings, isPlanned ? 0 : steps * STEP_SECONDS);
    if (isPlanned) flat.velocityOf(agent, plane, surroundings, velocity);
    else {
      if (this.hasSocialRules && !settleRightOfWay(surroundings)) applySocialRules(surroundings);
      this.avoid(surroundings, STEP_SECONDS, velocity);
    }
    flat?.handOver.ease(agent, isPlanned, surroundings, velocity);
    agents.chosen[2 * agent] = velocity.x;
    agents.chosen[2 * agent + 1] = velocity.y;
    const change =
      ((shortfall(preferredVelocity, velocity) - agents.blockage[agent]) * steps * STEP_SECONDS) /
      BLOCKAGE_SECONDS;
    const blockage = Math.min(1, agents.blockage[agent] + change);
    // Left to fade for ever, it would reach the tiny numbers on which processors are slow.
    agents.blockage[agent] = blockage > 1e-9 ? blockage : 0;
  }
}

/** The share of the intended progress that a velocity fails to make: above 1 going back, so that shuffling counts. */
function shortfall(preferredVelocity: Vector2D, velocity: Vector2D): number {
  const wanted = preferredVelocity.x * preferredVelocity.x + preferredVelocity.y * preferredVelocity.y;
  if (wanted === 0) return 0;
  return Math.max(0, 1 - (velocity.x * preferredVelocity.x + velocity.y * preferredVelocity.y) / wanted);
}
