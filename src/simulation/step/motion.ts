import { Vector3 } from 'three';
import { pow, powerOfTwo } from '../../common/exact-math.ts';
import { magnitude, type Vector2D } from '../../common/plane.ts';
import { dotOf, readVector, writeVector } from '../../common/vectors.ts';
import { placeOf } from '../../perception/bodies.ts';
import { EDGE, FRAME, type Place, vectorInSpace } from '../../surface/atlas.ts';
import { feetInSpace, fenceOffBacks } from '../../surface/footing.ts';
import type { Surface } from '../../surface/surface.ts';
import { KNIFE_EDGE } from '../../surface/up-vectors.ts';
import { Tracer } from '../../surface/walk/tracer.ts';
import { Unfolding } from '../../surface/walk/unfolding.ts';
import { type Agents, STATUS, standAt } from '../agents.ts';
import { turnRateOf } from './inertia.ts';
import { substepSeconds } from './substeps.ts';

/** Metres per second below which an agent stands. */
const STANDING = 1e-9;
/** Seconds in which a body closes most of a small angle. */
const TURN_SECONDS = 0.1;
/** A body faces along its velocity plus this share of its preferred one, so that a jostled one does not spin. */
const LEAD = 0.3;
/** Under a flat planner, plus so many preferred speeds along its present heading. */
const PLANNED_LEAD = 2;
/** A heading that agrees this well with the new up vector tells no direction along the ground. */
const UPENDED = 0.999;
/** On a wrap, feet go at most this many times the preferred speed. */
const FASTEST_FEET = 1.7;
/** A step that takes the feet too far is scaled to fit, times this margin, which is squared at each further try. */
const SLOWING = 0.9;
const SLOWINGS = 6;

/** The move stage: carries each agent along the surface at the velocity that steering chose. */
export class Motion {
  private readonly surface: Surface;
  private readonly agents: Agents;
  private readonly tracer: Tracer;
  /** For those with no route, who stop at the rim of a one-sided sheet even on a wrap. */
  private readonly fencedTracer: Tracer;
  /** Of the substep in hand. */
  private seconds = 0;
  private readonly plane: Unfolding;
  private readonly preferred: Vector2D = { x: 0, y: 0 };
  private readonly place: Place = { face: 0, x: 0, y: 0 };
  private readonly velocity = new Vector3();
  private readonly heading = new Vector3();
  private readonly up = new Vector3();

  constructor(surface: Surface, agents: Agents) {
    this.surface = surface;
    this.agents = agents;
    this.plane = new Unfolding(surface);
    this.tracer = new Tracer(surface);
    this.fencedTracer = new Tracer(fenceOffBacks(surface));
  }

  move(agent: number): void {
    const { agents } = this;
    const x = agents.chosen[2 * agent];
    const y = agents.chosen[2 * agent + 1];
    const speed = magnitude(x, y);
    this.seconds = substepSeconds(agents, agent);
    if (speed <= STANDING) agents.velocity.fill(0, 3 * agent, 3 * agent + 3);
    else if (this.surface.footing) this.traceOnWrap(agent);
    else if (this.stepsWithinFace(agent)) agents.walked[agent] += speed * this.seconds;
    else this.trace(agent, this.tracer);
    this.turn(agent);
  }

  /** Moves an agent that has a preferred velocity and no route, and carries that velocity over every edge with it. */
  drive(agent: number): void {
    const { surface, preferred } = this;
    const { face, chosen, preferredVelocity } = this.agents;
    const [from, fromX, fromY] = [face[agent], chosen[2 * agent], chosen[2 * agent + 1]];
    this.move(agent);
    if (face[agent] === from) return;
    // It turns as the step's own velocity did, which holds even round a knife's edge.
    const [toX, toY] = [chosen[2 * agent], chosen[2 * agent + 1]];
    const lengths = magnitude(fromX, fromY) * magnitude(toX, toY);
    const cosine = lengths > 0 ? (fromX * toX + fromY * toY) / lengths : 1;
    const sine = lengths > 0 ? (fromX * toY - fromY * toX) / lengths : 0;
    this.plane.flat(lengths > 0 ? from : face[agent]).applyToEntry(preferredVelocity, agent, preferred);
    const [x, y] = [cosine * preferred.x - sine * preferred.y, sine * preferred.x + cosine * preferred.y];
    writeVector(preferredVelocity, agent, vectorInSpace(surface, face[agent], x, y, this.velocity));
  }

  /** Most steps cross no edge. Takes the step and returns true if this is one of those. */
  private stepsWithinFace(agent: number): boolean {
    const { face, local, chosen, position, velocity, up } = this.agents;
    const { edges, frames, corners, ups } = this.surface;
    const speedX = chosen[2 * agent];
    const speedY = chosen[2 * agent + 1];
    const x = local[2 * agent] + speedX * this.seconds;
    const y = local[2 * agent + 1] + speedY * this.seconds;
    const corner = 3 * face[agent];
    const apex = EDGE.stride * (corner + 2);
    const third = y / edges[apex + EDGE.y];
    const second = (x - third * edges[apex + EDGE.x]) / edges[EDGE.stride * corner + EDGE.length];
    const first = 1 - second - third;
    if (!(first > 0 && second > 0 && third > 0)) return false;
    const a = 3 * corners[corner];
    const b = 3 * corners[corner + 1];
    const c = 3 * corners[corner + 2];
    const upX = first * ups[a] + second * ups[b] + third * ups[c];
    const upY = first * ups[a + 1] + second * ups[b + 1] + third * ups[c + 1];
    const upZ = first * ups[a + 2] + second * ups[b + 2] + third * ups[c + 2];
    const squared = upX * upX + upY * upY + upZ * upZ;
    if (squared < KNIFE_EDGE) return false;
    const scale = 1 / Math.sqrt(squared);
    up[3 * agent] = scale * upX;
    up[3 * agent + 1] = scale * upY;
    up[3 * agent + 2] = scale * upZ;
    local[2 * agent] = x;
    local[2 * agent + 1] = y;
    const frame = FRAME.stride * face[agent];
    for (let axis = 0; axis < 3; axis++) {
      const alongX = frames[frame + FRAME.xAxis + axis];
      const alongY = frames[frame + FRAME.yAxis + axis];
      position[3 * agent + axis] = x * alongX + y * alongY + frames[frame + FRAME.origin + axis];
      velocity[3 * agent + axis] = speedX * alongX + speedY * alongY;
    }
    return true;
  }

  /** Feet swing through a crease faster than the body above them goes, so the body slows for them. */
  private traceOnWrap(agent: number): void {
    const { surface, agents, velocity: feet } = this;
    const tracer = agents.status[agent] === STATUS.travelling ? this.tracer : this.fencedTracer;
    const { chosen } = agents;
    const longest = FASTEST_FEET * agents.preferredSpeed[agent] * this.seconds;
    for (let attempt = 0; attempt < SLOWINGS; attempt++) {
      const [x, y] = [chosen[2 * agent], chosen[2 * agent + 1]];
      tracer.start(placeOf(agents, agent, this.place), x, y).slide(magnitude(x, y) * this.seconds);
      const stride = feetInSpace(surface, tracer, feet).distanceTo(
        readVector(agents.position, agent, this.up),
      );
      if (stride <= longest) break;
      const share = (pow(SLOWING, powerOfTwo(attempt)) * longest) / stride;
      chosen[2 * agent] *= share;
      chosen[2 * agent + 1] *= share;
    }
    this.trace(agent, tracer);
  }

  private trace(agent: number, tracer: Tracer): void {
    const { surface, agents } = this;
    const x = agents.chosen[2 * agent];
    const y = agents.chosen[2 * agent + 1];
    let speed = magnitude(x, y);
    speed *= tracer.start(placeOf(agents, agent, this.place), x, y).slide(speed * this.seconds);
    standAt(surface, agents, agent, tracer);
    // In the new face, for an agent that keeps it.
    const onwardX = speed * tracer.directionX;
    const onwardY = speed * tracer.directionY;
    agents.chosen[2 * agent] = onwardX;
    agents.chosen[2 * agent + 1] = onwardY;
    writeVector(agents.velocity, agent, vectorInSpace(surface, tracer.face, onwardX, onwardY, this.velocity));
    agents.walked[agent] += speed * this.seconds;
  }

  /** Turns the agent at once to the way that its route leads. */
  faceRoute(agent: number): void {
    this.faceAlong(agent, this.agents.preferredVelocity);
  }

  /** Squares the heading to an up vector that has changed at once. */
  level(agent: number): void {
    this.faceAlong(agent, this.agents.heading);
  }

  private turn(agent: number): void {
    const { heading, up, velocity, preferredVelocity, isPlanned } = this.agents;
    const at = 3 * agent;
    const upX = up[at];
    const upY = up[at + 1];
    const upZ = up[at + 2];
    const tilt = heading[at] * upX + heading[at + 1] * upY + heading[at + 2] * upZ;
    if (Math.abs(tilt) > UPENDED) {
      this.faceRoute(agent);
      return;
    }
    const x = heading[at] - tilt * upX;
    const y = heading[at + 1] - tilt * upY;
    const z = heading[at + 2] - tilt * upZ;
    const leftX = upY * z - upZ * y;
    const leftY = upZ * x - upX * z;
    const leftZ = upX * y - upY * x;
    // A flat planner's velocity is all that is known of the way, and may jitter, so the body is slower to follow it.
    const intent = isPlanned[agent] ? heading : preferredVelocity;
    const lead = isPlanned[agent] ? PLANNED_LEAD * this.agents.preferredSpeed[agent] : LEAD;
    const wayX = velocity[at] + lead * intent[at];
    const wayY = velocity[at + 1] + lead * intent[at + 1];
    const wayZ = velocity[at + 2] + lead * intent[at + 2];
    const ahead = wayX * x + wayY * y + wayZ * z;
    const aside = wayX * leftX + wayY * leftY + wayZ * leftZ;
    // One that has nowhere to go keeps its heading while it stops.
    const turn = dotOf(intent, at, intent, at) > 0 ? this.turnTowards(agent, ahead, aside) : 0;
    const scale = 1 / Math.sqrt((1 + turn * turn) * (x * x + y * y + z * z));
    heading[at] = scale * (x + turn * leftX);
    heading[at + 1] = scale * (y + turn * leftY);
    heading[at + 2] = scale * (z + turn * leftZ);
  }

  /** The tangent of this substep's turn to the left, towards a way that is given against the heading. */
  private turnTowards(agent: number, ahead: number, aside: number): number {
    const { agents, seconds } = this;
    const limit = turnRateOf(agents, agent, this.surface.body.radius) * seconds;
    const size = ahead > 0 ? Math.min(limit, (Math.abs(aside) / ahead) * (seconds / TURN_SECONDS)) : limit;
    return aside < 0 ? -size : size;
  }

  private faceAlong(agent: number, directions: Float64Array): void {
    const heading = readVector(directions, agent, this.heading);
    const up = readVector(this.agents.up, agent, this.up);
    heading.addScaledVector(up, -heading.dot(up));
    if (heading.lengthSq() < 1e-12) heading.set(up.y - up.z, up.z - up.x, up.x - up.y + 1).projectOnPlane(up);
    writeVector(this.agents.heading, agent, heading.normalize());
  }
}
