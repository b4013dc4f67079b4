import type { Memory } from '../../common/memory.ts';
import type { Vector2D } from '../../common/plane.ts';
import type { Surroundings } from '../../perception/surroundings.ts';
import type { Avoidance } from '../../steering/avoidance.ts';
import { keepBerth } from '../../steering/berth.ts';
import { mindManners } from '../../steering/manners.ts';
import { AVOIDANCE_MODELS, type AvoidanceName } from '../../steering/models.ts';
import { isInSingleFile, SINGLE_FILE_URGENCY, settleRightOfWay } from '../../steering/single-file.ts';
import type { Surface } from '../../surface/surface.ts';
import { Unfolding } from '../../surface/walk/unfolding.ts';
import type { Agents } from '../agents.ts';
import type { FlatSteering } from '../flat/flat-steering.ts';
import { STEP_SECONDS } from '../options.ts';
import type { Dodging } from './dodging.ts';
import { Floundering } from './floundering.ts';
import { Squeezing } from './squeezing.ts';

/** An agent may hurry to this multiple of its pace to get out of the way. */
const HURRY = 1.3;
/** Seconds over which frustration builds up and fades. */
const FRUSTRATION_SECONDS = 0.9;
/** Seconds that an agent keeps its right of way after a narrow passage, to get clear of its mouth. */
const RIGHT_OF_WAY_SECONDS = 0.7;

/** The steer stage: puts an agent in the middle of its flat surroundings, and lets a 2D model choose. */
export class Steering {
  private readonly agents: Agents;
  private readonly avoid: Avoidance;
  /** A model from outside gets the preferred velocity as it is, so that it alone decides how agents meet. */
  private readonly hasManners: boolean;
  private readonly dodging: Dodging | undefined;
  private readonly fittedRadius: number;
  /** Each agent's urgency in the open, from 0 up to 1. */
  private readonly ranks: Float64Array;
  /** Seconds for which each agent still counts as in single file. */
  private readonly rightOfWay: Float32Array;
  private readonly squeezing: Squeezing;
  private readonly floundering: Floundering;
  private readonly unfolding: Unfolding;
  private readonly velocity: Vector2D = { x: 0, y: 0 };
  private readonly intent: Vector2D = { x: 0, y: 0 };

  constructor(
    surface: Surface,
    agents: Agents,
    avoidance: AvoidanceName | Avoidance,
    memory: Memory,
    dodging?: Dodging,
  ) {
    this.agents = agents;
    this.avoid = typeof avoidance === 'string' ? AVOIDANCE_MODELS[avoidance] : avoidance;
    this.hasManners = typeof avoidance === 'string';
    this.dodging = dodging;
    this.fittedRadius = surface.body.radius;
    this.ranks = memory.share('ranks', () => agents.urgency.slice());
    this.rightOfWay = memory.share('right of way', () => new Float32Array(agents.count));
    this.floundering = new Floundering(agents, surface.body.radius, memory);
    this.squeezing = new Squeezing(surface, agents, memory);
    this.unfolding = new Unfolding(surface);
  }

  /** Lets others see what `steer` made of the agent's urgency. Call once everyone has steered. */
  showUrgency(agent: number): void {
    this.agents.urgency[agent] = this.ranks[agent] + (this.rightOfWay[agent] > 0 ? SINGLE_FILE_URGENCY : 0);
  }

  /** `steps` have passed since the agent last steered. If `flat` has planned for it, that replaces the model. */
  steer(surroundings: Surroundings, steps: number, flat?: FlatSteering): void {
    const { agents, velocity, intent } = this;
    const { agent } = surroundings;
    const plane = this.unfolding.flat(agents.face[agent]);
    plane.applyToEntry(agents.velocity, agent, velocity);
    plane.applyToEntry(agents.intent, agent, intent);
    surroundings.radius = Math.min(agents.radius[agent], this.fittedRadius);
    surroundings.bulk = agents.radius[agent] - surroundings.radius;
    if (surroundings.bulk > 0) keepBerth(surroundings, intent);
    surroundings.topSpeed = HURRY * agents.pace[agent];
    surroundings.velocityX = velocity.x;
    surroundings.velocityY = velocity.y;
    surroundings.preferredX = intent.x;
    surroundings.preferredY = intent.y;
    surroundings.urgency = agents.urgency[agent];
    surroundings.frustration = agents.frustration[agent];
    this.squeezing.apply(agent, surroundings);
    // Only now, since nobody may squeeze into an obstacle.
    this.dodging?.apply(agent, surroundings);
    const { rightOfWay } = this;
    rightOfWay[agent] = isInSingleFile(surroundings)
      ? RIGHT_OF_WAY_SECONDS
      : rightOfWay[agent] - steps * STEP_SECONDS;
    const isPlanned = flat?.isSteered[agent] === 1;
    // A flat planner may mean it to stand.
    this.floundering.watch(surroundings, isPlanned ? 0 : steps * STEP_SECONDS);
    if (isPlanned) flat.velocityOf(agent, plane, surroundings, velocity);
    else {
      if (this.hasManners && !settleRightOfWay(surroundings)) mindManners(surroundings);
      this.avoid(surroundings, STEP_SECONDS, velocity);
    }
    flat?.handOver.ease(agent, isPlanned, surroundings, velocity);
    agents.chosen[2 * agent] = velocity.x;
    agents.chosen[2 * agent + 1] = velocity.y;
    const change =
      ((shortfall(intent, velocity) - agents.frustration[agent]) * steps * STEP_SECONDS) /
      FRUSTRATION_SECONDS;
    const frustration = Math.min(1, agents.frustration[agent] + change);
    // Left to fade for ever, it would reach the tiny numbers on which processors are slow.
    agents.frustration[agent] = frustration > 1e-9 ? frustration : 0;
  }
}

/** The share of the intended progress that a velocity fails to make: above 1 going back, so that shuffling counts. */
function shortfall(intent: Vector2D, velocity: Vector2D): number {
  const wanted = intent.x * intent.x + intent.y * intent.y;
  if (wanted === 0) return 0;
  return Math.max(0, 1 - (velocity.x * intent.x + velocity.y * intent.y) / wanted);
}
