import { Vector3 } from 'three';
import type { RandomStreams } from '../common/random.ts';
import { writeVector } from '../common/vectors.ts';
import { type Bodies, setPlace } from '../perception/bodies.ts';
import { type Place, pointInSpace } from '../surface/atlas.ts';
import { feetInSpace } from '../surface/footing.ts';
import type { Surface } from '../surface/surface.ts';
import { upAt } from '../surface/up-vectors.ts';

/** Preferred speeds are spread evenly within this share of the body's speed. */
const SPEED_SPREAD = 0.15;

/**
 * `unreachable`: no route leads to the goal that the agent was given, so it stands.
 * `absent`: it has left or is yet to enter. Every stage skips it, and its place means nothing.
 * `driven`: it keeps the preferred velocity that it was given, and has no route.
 */
export const STATUS = { travelling: 0, resting: 1, unreachable: 2, absent: 3, driven: 4 } as const;
/** The goal id of an agent whose goal is its own. */
export const OWN_GOAL = -1;

/** The crowd's state, as one array per quantity. */
export interface Agents extends Bodies {
  group: Uint32Array;
  /** Metres per second when nothing is in the way. */
  preferredSpeed: Float64Array;
  /** From 0 to 1: how much of its intended progress it has lately failed to make. */
  blockage: Float64Array;
  /** x, y per agent, in its face: the velocity that steering chose for this step. */
  chosen: Float64Array;
  /** Metres left on the route. */
  remaining: Float64Array;
  /** 1 while a flat planner leads it another way than its route, which then has to be planned again. */
  isOffRoute: Uint8Array;
  /** 1 while it gets nowhere with nobody in its way. It then goes from face to face, and ignores walls. */
  isStuck: Uint8Array;
  /** One of `STATUS`. */
  status: Uint8Array;
  /** The index in `crowd.goals` of the goal that it shares with others, or `OWN_GOAL`. */
  goal: Int32Array;
  /** How often it has entered. Each time it is someone new, who has not walked there from the last place. */
  entries: Uint32Array;
  /** Goals given so far. */
  trips: Uint32Array;
  /** Goals reached so far. */
  arrivals: Uint32Array;
}

/** All are of the first group, with the surface's body, until they are enrolled. */
export function createAgents(count: number, { body, footing }: Surface, random: RandomStreams): Agents {
  const draws = (): Float64Array => new Float64Array(count).map((_, agent) => random.next(agent));
  const group = new Uint32Array(count);
  const position = new Float64Array(3 * count);
  return {
    count,
    face: new Int32Array(count),
    local: new Float64Array(2 * count),
    position,
    point: footing ? position.slice() : position,
    velocity: new Float64Array(3 * count),
    up: new Float64Array(3 * count),
    radius: new Float64Array(count).fill(body.radius),
    height: new Float64Array(count).fill(body.height),
    underside: new Float64Array(count),
    sizeClasses: [body],
    preferredSpeed: draws().map((draw) => body.speed * (1 + SPEED_SPREAD * (2 * draw - 1))),
    preferredVelocity: new Float64Array(3 * count),
    priority: draws(),
    blockage: new Float64Array(count),
    chosen: new Float64Array(2 * count),
    heading: new Float64Array(3 * count),
    walked: new Float64Array(count),
    remaining: new Float64Array(count),
    isOffRoute: new Uint8Array(count),
    isStuck: new Uint8Array(count),
    status: new Uint8Array(count),
    group,
    sizeClass: group,
    goal: new Int32Array(count).fill(OWN_GOAL),
    entries: new Uint32Array(count).fill(1),
    trips: new Uint32Array(count),
    arrivals: new Uint32Array(count),
  };
}

export function isPresent({ status }: Pick<Agents, 'status'>, agent: number): boolean {
  return status[agent] !== STATUS.absent;
}

const vector = new Vector3();

/** Sets where an agent stands, and all that follows from it. */
export function standAt(surface: Surface, agents: Agents, agent: number, place: Place): void {
  setPlace(agents, agent, place);
  writeVector(agents.point, agent, pointInSpace(surface, place, vector));
  if (surface.footing) writeVector(agents.position, agent, feetInSpace(surface, place, vector));
  writeVector(agents.up, agent, upAt(surface, surface.ups, place, vector));
}
