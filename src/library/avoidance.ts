import type { Vector2Like } from 'three';
import { magnitude, type Vector2D } from '../common/plane.ts';
import { NEAR_WALL, NEIGHBOUR, type Surroundings } from '../perception/surroundings.ts';
import type { Avoidance } from '../steering/avoidance.ts';
import type { Agent } from './agent.ts';
import { requireComponents } from './arguments.ts';

/**
 * All that an agent sees, laid flat round it: it stands at (0, 0), and y is to the left of x seen from above.
 * The axes differ from one triangle to the next. Lengths are in the world's units, and times in seconds.
 */
export interface Neighbourhood {
  readonly agent: Agent;
  /** For how long the answer will hold. */
  readonly seconds: number;
  readonly velocity: Vector2Like;
  /** What it would do if it were alone. */
  readonly preferredVelocity: Vector2Like;
  /** A faster answer is cut down to this. */
  readonly maxSpeed: number;
  /** Up to ten that are close or closing, roughly nearest first. */
  readonly neighbours: readonly Neighbour[];
  /** The surface's borders and the obstacles that are close, nearest first. */
  readonly walls: readonly Wall[];
}

export interface Neighbour {
  readonly agent: Agent;
  readonly position: Vector2Like;
  readonly velocity: Vector2Like;
  /** The distance between the two centres at which the bodies touch. */
  readonly contactDistance: number;
}

export interface Wall {
  /** The unit direction to its nearest point. */
  readonly direction: Vector2Like;
  /** From the agent's centre. */
  readonly distance: number;
}

/** Returns the velocity that the agent takes. The crowd keeps its feet on the surface, and does nothing else. */
export type AvoidanceFunction = (neighbourhood: Neighbourhood) => Vector2Like;

/** What the adapter needs of the crowd. */
interface Units {
  /** Metres per unit. */
  scale: number;
  agentIn: (slot: number) => Agent | undefined;
}

/** @internal Lets a caller's function stand in for one of our models. */
export function adaptAvoidance(avoid: AvoidanceFunction, units: Units): Avoidance {
  return (surroundings: Surroundings, seconds: number, result: Vector2D): void => {
    const perSecond = 1 / units.scale;
    const agent = units.agentIn(surroundings.agent) as Agent;
    const answer = avoid({
      agent,
      seconds,
      velocity: { x: perSecond * surroundings.velocityX, y: perSecond * surroundings.velocityY },
      preferredVelocity: { x: perSecond * surroundings.preferredX, y: perSecond * surroundings.preferredY },
      maxSpeed: perSecond * surroundings.topSpeed,
      neighbours: neighboursOf(surroundings, units, perSecond),
      walls: wallsOf(surroundings, units.scale),
    });
    const [x, y] = requireComponents(`The avoidance of agent ${agent.id}: velocity`, answer, ['x', 'y']);
    const scale = Math.min(1 / perSecond, surroundings.topSpeed / (magnitude(x, y) || 1));
    result.x = scale * x;
    result.y = scale * y;
  };
}

function neighboursOf(surroundings: Surroundings, { scale, agentIn }: Units, perSecond: number): Neighbour[] {
  const { neighbours: values, neighbourCount, others } = surroundings;
  const neighbours: Neighbour[] = [];
  for (let index = 0; index < neighbourCount; index++) {
    const at = NEIGHBOUR.stride * index;
    const agent = agentIn(others[index]);
    // One that was far off when it left is still remembered for a few steps.
    if (!agent) continue;
    neighbours.push({
      agent,
      position: { x: values[at + NEIGHBOUR.x] / scale, y: values[at + NEIGHBOUR.y] / scale },
      velocity: {
        x: perSecond * values[at + NEIGHBOUR.velocityX],
        y: perSecond * values[at + NEIGHBOUR.velocityY],
      },
      contactDistance: values[at + NEIGHBOUR.contact] / scale,
    });
  }
  return neighbours;
}

function wallsOf({ walls, wallCount }: Surroundings, scale: number): Wall[] {
  return Array.from({ length: wallCount }, (_, index) => {
    const at = NEAR_WALL.stride * index;
    return {
      direction: { x: walls[at + NEAR_WALL.towardsX], y: walls[at + NEAR_WALL.towardsY] },
      distance: walls[at + NEAR_WALL.distance] / scale,
    };
  });
}
