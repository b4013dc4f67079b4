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
import { easeHandOver } from './hand-over.ts';
import type { ObstacleAvoidance } from './obstacle-avoidance.ts';
import { squeeze } from './squeezing.ts';
import { detectStuck } from './stuck.ts';
import { substepSeconds } from './substeps.ts';

/** An agent may hurry to this multiple of its preferred speed to get out of the way. */
const HURRY = 1.3;
/** Seconds over which blockage builds up and fades. */
const BLOCKAGE_SECONDS = 0.9;
/** Seconds that an agent keeps its right of way after a narrow passage, to get clear of its mouth. */
const RIGHT_OF_WAY_SECONDS = 0.7;

/** What steering needs of a flat planner, for the agents that it has marked with `isPlanned`. */
export interface PlannedVelocities {
  velocityOf(plane: Unfolding, surroundings: Surroundings, result: Vector2D): void;
}

/** Puts an agent in the middle of its flat surroundings, and lets a 2D model choose its velocity. */
export class Steering {
  private readonly surface: Surface;
  private readonly agents: Agents;
  private readonly avoid: Avoidance;
  /** A model from outside gets the preferred velocity as it is, so that it alone decides how agents meet. */
  private readonly hasSocialRules: boolean;
  private readonly obstacles: ObstacleAvoidance;
  private readonly unfolding: Unfolding;
  private readonly velocity: Vector2D = { x: 0, y: 0 };
  private readonly preferred: Vector2D = { x: 0, y: 0 };

  constructor(
    surface: Surface,
    agents: Agents,
    model: AvoidanceName | Avoidance,
    obstacles: ObstacleAvoidance,
  ) {
    this.surface = surface;
    this.agents = agents;
    this.avoid = typeof model === 'string' ? AVOIDANCE_MODELS[model] : model;
    this.hasSocialRules = typeof model === 'string';
    this.obstacles = obstacles;
    this.unfolding = new Unfolding(surface);
  }

  /** `steps` have passed since the agent last steered. If `flat` has planned for it, that replaces the model. */
  steer(surroundings: Surroundings, steps: number, flat?: PlannedVelocities): void {
    const { surface, agents, velocity, preferred } = this;
    const { singleFileFor, blockage } = agents;
    const { agent } = surroundings;
    const seconds = substepSeconds(agents, agent);
    const plane = this.unfolding.flat(agents.face[agent]);
    this.describeSelf(plane, surroundings);
    squeeze(surface, agents, surroundings);
    // After `squeeze`, which moves walls back, since nobody may squeeze into an obstacle.
    this.obstacles.apply(agent, surroundings);
    singleFileFor[agent] = isInSingleFile(surroundings)
      ? RIGHT_OF_WAY_SECONDS
      : singleFileFor[agent] - steps * seconds;
    const isPlanned = flat !== undefined && agents.isPlanned[agent] === 1;
    // A flat planner may mean it to stand.
    detectStuck(agents, surroundings, surface.body.radius, isPlanned ? 0 : steps * seconds);
    if (isPlanned) flat.velocityOf(plane, surroundings, velocity);
    else {
      if (this.hasSocialRules && !settleRightOfWay(surroundings)) applySocialRules(surroundings);
      this.avoid(surroundings, seconds, velocity);
    }
    if (flat) easeHandOver(agents, surroundings, velocity);
    agents.chosen[2 * agent] = velocity.x;
    agents.chosen[2 * agent + 1] = velocity.y;
    const change = ((shortfall(preferred, velocity) - blockage[agent]) * steps * seconds) / BLOCKAGE_SECONDS;
    const next = Math.min(1, blockage[agent] + change);
    // Left to fade for ever, it would reach the tiny numbers on which processors are slow.
    blockage[agent] = next > 1e-9 ? next : 0;
  }

  private describeSelf(plane: Unfolding, surroundings: Surroundings): void {
    const { agents, velocity, preferred } = this;
    const { agent } = surroundings;
    plane.applyToEntry(agents.velocity, agent, velocity);
    plane.applyToEntry(agents.preferredVelocity, agent, preferred);
    surroundings.radius = Math.min(agents.radius[agent], this.surface.body.radius);
    surroundings.bulk = agents.radius[agent] - surroundings.radius;
    if (surroundings.bulk > 0) keepClearance(surroundings, preferred);
    surroundings.topSpeed = HURRY * agents.preferredSpeed[agent];
    surroundings.velocityX = velocity.x;
    surroundings.velocityY = velocity.y;
    surroundings.preferredX = preferred.x;
    surroundings.preferredY = preferred.y;
    surroundings.priority = agents.claim[agent];
    surroundings.blockage = agents.blockage[agent];
  }
}

/** Lets others see what steering made of the agent's priority. Call once everyone has steered. */
export function showPriority({ claim, rank, singleFileFor }: Agents, agent: number): void {
  claim[agent] = rank[agent] + (singleFileFor[agent] > 0 ? SINGLE_FILE_PRIORITY : 0);
}

/** The share of the preferred progress that a velocity fails to make: above 1 going back, so that shuffling counts. */
function shortfall(preferred: Vector2D, velocity: Vector2D): number {
  const wanted = preferred.x * preferred.x + preferred.y * preferred.y;
  if (wanted === 0) return 0;
  return Math.max(0, 1 - (velocity.x * preferred.x + velocity.y * preferred.y) / wanted);
}
