import { Vector3 } from 'three';
import type { Bodies } from '../perception/bodies.ts';
import { type Place, pointInSpace } from '../surface/atlas.ts';
import type { Surface } from '../surface/surface.ts';
import { upAt } from '../surface/up-vectors.ts';

/** The crowd's state, as one array per quantity. */
export interface Agents extends Bodies {
  /** Metres per second when nothing is in the way. */
  pace: Float64Array;
  /** x, y per agent, in its face: the velocity that its route asks for. */
  preferred: Float64Array;
  /** x, y per agent, in its face: the velocity that steering chose for this step. */
  chosen: Float64Array;
  /** The unit direction that the body faces, square to `up`. It turns smoothly. */
  heading: Float64Array;
  /** Metres so far. */
  walked: Float64Array;
  /** Metres left on the route. */
  remaining: Float64Array;
  /** Goals reached so far. */
  arrivals: Uint32Array;
}

export function createAgents(count: number, { body }: Surface): Agents {
  return {
    count,
    face: new Int32Array(count),
    local: new Float64Array(2 * count),
    position: new Float64Array(3 * count),
    velocity: new Float64Array(3 * count),
    up: new Float64Array(3 * count),
    radius: new Float64Array(count).fill(body.radius),
    height: new Float64Array(count).fill(body.height),
    pace: new Float64Array(count).fill(body.speed),
    preferred: new Float64Array(2 * count),
    chosen: new Float64Array(2 * count),
    heading: new Float64Array(3 * count),
    walked: new Float64Array(count),
    remaining: new Float64Array(count),
    arrivals: new Uint32Array(count),
  };
}

const vector = new Vector3();

/** Sets where an agent stands, and all that follows from it. */
export function standAt(surface: Surface, agents: Agents, agent: number, place: Place): void {
  agents.face[agent] = place.face;
  agents.local[2 * agent] = place.x;
  agents.local[2 * agent + 1] = place.y;
  pointInSpace(surface, place, vector).toArray(agents.position, 3 * agent);
  upAt(surface, surface.ups, place, vector).toArray(agents.up, 3 * agent);
}
