import { Vector3 } from 'three';
import { placeOf } from '../perception/bodies.ts';
import { type Place, vectorInSpace } from '../surface/atlas.ts';
import { magnitude } from '../surface/plane.ts';
import type { Surface } from '../surface/surface.ts';
import { Tracer } from '../surface/tracer.ts';
import { readVector, writeVector } from '../surface/vectors.ts';
import { type Agents, standAt } from './agents.ts';
import { STEP_SECONDS } from './options.ts';

/** Metres per second below which an agent stands. */
const STANDING = 1e-9;
/** Radians per second that a body turns at most. One wider than the surface's turns more slowly. */
const TURN_RATE = 6;
/** Seconds in which a body at full pace closes most of a small angle. */
const TURN_SECONDS = 0.15;

/** The move stage: carries each agent along the surface at the velocity that steering chose. */
export class Motion {
  private readonly surface: Surface;
  private readonly agents: Agents;
  private readonly tracer: Tracer;
  private readonly place: Place = { face: 0, x: 0, y: 0 };
  private readonly velocity = new Vector3();
  private readonly heading = new Vector3();
  private readonly left = new Vector3();
  private readonly up = new Vector3();

  constructor(surface: Surface, agents: Agents) {
    this.surface = surface;
    this.agents = agents;
    this.tracer = new Tracer(surface);
  }

  move(agent: number): void {
    const { surface, agents, tracer, velocity } = this;
    const x = agents.chosen[2 * agent];
    const y = agents.chosen[2 * agent + 1];
    let speed = magnitude(x, y);
    velocity.set(0, 0, 0);
    if (speed > STANDING) {
      speed *= tracer.start(placeOf(agents, agent, this.place), x, y).slide(speed * STEP_SECONDS);
      standAt(surface, agents, agent, tracer);
      vectorInSpace(surface, tracer.face, speed * tracer.directionX, speed * tracer.directionY, velocity);
      agents.walked[agent] += speed * STEP_SECONDS;
    }
    writeVector(agents.velocity, agent, velocity);
    this.turn(agent, speed / agents.pace[agent]);
  }

  /** Turns the agent at once to the way that its route leads. */
  faceRoute(agent: number): void {
    const { agents, heading } = this;
    readVector(agents.intent, agent, heading);
    writeVector(agents.heading, agent, this.levelHeading(agent));
  }

  /** Turning slows with the walk, so that a jostled agent does not spin on the spot. */
  private turn(agent: number, effort: number): void {
    const { agents, heading, left, velocity } = this;
    readVector(agents.heading, agent, heading);
    this.levelHeading(agent);
    left.crossVectors(this.up, heading);
    const angle = Math.atan2(velocity.dot(left), velocity.dot(heading));
    const limit = TURN_RATE * Math.min(1, this.surface.body.radius / agents.radius[agent]);
    const rate = Math.min(limit, Math.max(-limit, angle / TURN_SECONDS)) * Math.min(1, effort);
    writeVector(agents.heading, agent, heading.addScaledVector(left, rate * STEP_SECONDS).normalize());
  }

  /** Makes `heading` a unit vector square to the agent's up vector. */
  private levelHeading(agent: number): Vector3 {
    const { heading } = this;
    const up = readVector(this.agents.up, agent, this.up);
    heading.addScaledVector(up, -heading.dot(up));
    if (heading.lengthSq() < 1e-12) heading.set(up.y - up.z, up.z - up.x, up.x - up.y + 1).projectOnPlane(up);
    return heading.normalize();
  }
}
