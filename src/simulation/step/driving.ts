import { Vector3 } from 'three';
import { magnitude, type Vector2D } from '../../common/plane.ts';
import { writeVector } from '../../common/vectors.ts';
import { vectorInSpace } from '../../surface/atlas.ts';
import type { Surface } from '../../surface/surface.ts';
import { Unfolding } from '../../surface/walk/unfolding.ts';
import type { Agents } from '../agents.ts';
import type { Motion } from './motion.ts';

/** Moves an agent that has a velocity and no route, and carries that velocity over every edge with it. */
export class Driving {
  private readonly surface: Surface;
  private readonly agents: Agents;
  private readonly motion: Motion;
  private readonly plane: Unfolding;
  private readonly preferredVelocity: Vector2D = { x: 0, y: 0 };
  private readonly vector = new Vector3();

  constructor(surface: Surface, agents: Agents, motion: Motion) {
    this.surface = surface;
    this.agents = agents;
    this.motion = motion;
    this.plane = new Unfolding(surface);
  }

  move(agent: number): void {
    const { agents, preferredVelocity } = this;
    const face = agents.face[agent];
    const fromX = agents.chosen[2 * agent];
    const fromY = agents.chosen[2 * agent + 1];
    this.motion.move(agent);
    if (agents.face[agent] === face) return;
    // The preferred velocity turns as the step's own velocity did, which holds even round a knife's edge.
    const toX = agents.chosen[2 * agent];
    const toY = agents.chosen[2 * agent + 1];
    const lengths = magnitude(fromX, fromY) * magnitude(toX, toY);
    const cosine = lengths > 0 ? (fromX * toX + fromY * toY) / lengths : 1;
    const sine = lengths > 0 ? (fromX * toY - fromY * toX) / lengths : 0;
    this.plane
      .flat(lengths > 0 ? face : agents.face[agent])
      .applyToEntry(agents.preferredVelocity, agent, preferredVelocity);
    const x = cosine * preferredVelocity.x - sine * preferredVelocity.y;
    const y = sine * preferredVelocity.x + cosine * preferredVelocity.y;
    writeVector(
      agents.preferredVelocity,
      agent,
      vectorInSpace(this.surface, agents.face[agent], x, y, this.vector),
    );
  }
}
