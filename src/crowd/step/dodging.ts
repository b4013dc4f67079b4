import { Vector3 } from 'three';
import { magnitude, type Vector2D } from '../../common/plane.ts';
import { readVector } from '../../common/vectors.ts';
import type { Surroundings } from '../../perception/surroundings.ts';
import type { Follower } from '../../route/follow/follower.ts';
import { WALL_HORIZON } from '../../steering/limits.ts';
import { vectorInSpace } from '../../surface/atlas.ts';
import type { ObstacleShape } from '../../surface/obstacle-shape.ts';
import type { Surface } from '../../surface/surface.ts';
import { Unfolding } from '../../surface/walk/unfolding.ts';
import { type Agents, STATUS } from '../agents.ts';

/** Seconds ahead that an agent looks for an obstacle in its way. */
const HORIZON = 2;
// Gaps are in radii of the surface's body.
/** Within this gap an obstacle is a wall. */
const WALL_GAP = 3;
/** The gap at which an agent means to pass, and the least that it does not mind. */
const PASSING_GAP = 0.6;
const GRAZING_GAP = -0.1;
/** Metres of detour that an agent accepts to stay on the side that it has set out for. */
const COMMITMENT = 0.3;

/** One side of an obstacle as an agent sees it: radians from its nearest point, and the corner that stands out. */
interface Flank extends Vector2D {
  angle: number;
}

/** Makes walls of the obstacles near an agent, and turns it along a tangent past the nearest in its way. */
export class Dodging {
  private readonly surface: Surface;
  private readonly agents: Agents;
  private readonly obstacles: readonly ObstacleShape[];
  private readonly follower: Follower;
  private readonly plane: Unfolding;
  private readonly feet = new Vector3();
  private readonly up = new Vector3();
  private readonly point = new Vector3();
  private readonly vector = new Vector3();
  /** Of the obstacle in hand, in the agent's plane: the unit direction to it, and its velocity there. */
  private readonly towards: Vector2D = { x: 0, y: 0 };
  private readonly drift: Vector2D = { x: 0, y: 0 };
  /** Where the agent is bound, as the obstacle sees it. */
  private readonly aim: Vector2D = { x: 0, y: 0 };
  private readonly corner: Vector2D = { x: 0, y: 0 };
  private readonly left: Flank = { x: 0, y: 0, angle: 0 };
  private readonly right: Flank = { x: 0, y: 0, angle: 0 };

  constructor(surface: Surface, agents: Agents, obstacles: readonly ObstacleShape[], follower: Follower) {
    this.surface = surface;
    this.agents = agents;
    this.obstacles = obstacles;
    this.follower = follower;
    this.plane = new Unfolding(surface);
  }

  apply(agent: number, surroundings: Surroundings): void {
    const { agents, feet, towards, drift } = this;
    surroundings.isNearObstacle = false;
    if (this.obstacles.length === 0) return;
    readVector(agents.position, agent, feet);
    readVector(agents.up, agent, this.up);
    this.plane.hinge(agents.face[agent], this.up);
    const wallRange = agents.radius[agent] + WALL_GAP * this.surface.body.radius;
    let threat: ObstacleShape | undefined;
    let nearest = Number.POSITIVE_INFINITY;
    for (const obstacle of this.obstacles) {
      const range = wallRange + HORIZON * (agents.pace[agent] + obstacle.velocity.length());
      if (feet.distanceToSquared(obstacle.centre) > (range + obstacle.reach + agents.height[agent]) ** 2)
        continue;
      const distance = this.take(agent, obstacle);
      if (distance > range) continue;
      surroundings.isNearObstacle = true;
      // One that comes on seems nearer, by just so much that keeping off the wall keeps off it.
      const seeming = distance + WALL_HORIZON * Math.min(0, drift.x * towards.x + drift.y * towards.y);
      if (seeming < wallRange) surroundings.insertWall(towards.x, towards.y, seeming - surroundings.bulk);
      if (distance > 0 && distance < nearest && this.isInWay(agent, obstacle, surroundings))
        [threat, nearest] = [obstacle, distance];
    }
    if (threat) this.turnPast(agent, threat, surroundings);
  }

  /** Takes an obstacle in hand, and returns its distance from the agent's axis. */
  private take(agent: number, obstacle: ObstacleShape): number {
    const { vector, towards } = this;
    const distance = obstacle.distanceFrom(this.feet, this.up, this.agents.height[agent], vector);
    if (distance === Number.POSITIVE_INFINITY) return distance;
    this.plane.apply(vector, towards);
    const length = magnitude(towards.x, towards.y) || 1;
    towards.x /= length;
    towards.y /= length;
    this.point.copy(this.feet).addScaledVector(vector, distance);
    this.plane.apply(obstacle.velocityAt(this.point, vector), this.drift);
    return distance;
  }

  /** Sets `aim`, and returns the seconds that it takes to get there. */
  private takeAim(agent: number, { preferredX, preferredY }: Surroundings): number {
    const { status, pace } = this.agents;
    const hasTarget = status[agent] === STATUS.travelling && (preferredX !== 0 || preferredY !== 0);
    const seconds = hasTarget ? this.follower.distanceToTarget(agent) / pace[agent] : HORIZON;
    this.aim.x = seconds * (preferredX - this.drift.x);
    this.aim.y = seconds * (preferredY - this.drift.y);
    return seconds;
  }

  private isInWay(agent: number, obstacle: ObstacleShape, surroundings: Surroundings): boolean {
    const { agents, surface, aim, towards } = this;
    const share = Math.min(1, HORIZON / this.takeAim(agent, surroundings));
    if (aim.x * towards.x + aim.y * towards.y <= 0) return false;
    // One that is driven into a standing obstacle means to stop there, or to slide along.
    if (agents.status[agent] === STATUS.driven && this.drift.x === 0 && this.drift.y === 0) return false;
    const end = vectorInSpace(surface, agents.face[agent], share * aim.x, share * aim.y, this.point);
    const clearance = agents.radius[agent] + GRAZING_GAP * surface.body.radius;
    return obstacle.blocks(this.feet, end.add(this.feet), this.up, agents.height[agent], clearance);
  }

  private turnPast(agent: number, obstacle: ObstacleShape, surroundings: Surroundings): void {
    const { towards, drift, left, right } = this;
    this.take(agent, obstacle);
    this.takeAim(agent, surroundings);
    this.findFlanks(agent, obstacle);
    const leftward =
      towards.x * (surroundings.velocityY - drift.y) - towards.y * (surroundings.velocityX - drift.x);
    const lean = (COMMITMENT * leftward) / this.agents.pace[agent];
    const { angle } = this.detourBy(left) - lean < this.detourBy(right) ? left : right;
    const speed = magnitude(surroundings.preferredX - drift.x, surroundings.preferredY - drift.y);
    const x = drift.x + speed * (towards.x * Math.cos(angle) - towards.y * Math.sin(angle));
    const y = drift.y + speed * (towards.x * Math.sin(angle) + towards.y * Math.cos(angle));
    const scale = Math.min(1, surroundings.topSpeed / (magnitude(x, y) || 1));
    surroundings.preferredX = scale * x;
    surroundings.preferredY = scale * y;
  }

  private findFlanks(agent: number, obstacle: ObstacleShape): void {
    const { towards, corner, left, right } = this;
    const berth = obstacle.rounding + this.agents.radius[agent] + PASSING_GAP * this.surface.body.radius;
    left.angle = -Math.PI;
    right.angle = Math.PI;
    for (let index = 0; index < (obstacle.reach > obstacle.rounding ? 8 : 1); index++) {
      this.plane.apply(obstacle.corner(index, this.point).sub(this.feet).projectOnPlane(this.up), corner);
      const angle = Math.atan2(
        towards.x * corner.y - towards.y * corner.x,
        towards.x * corner.x + towards.y * corner.y,
      );
      const spread = Math.asin(Math.min(1, berth / magnitude(corner.x, corner.y)));
      if (angle + spread > left.angle) setFlank(left, corner, angle + spread);
      if (angle - spread < right.angle) setFlank(right, corner, angle - spread);
    }
    // The tangents touch beside the corners. Without this, both ways round a ball would be the same.
    for (const flank of [left, right]) {
      const angle = flank.angle + (Math.sign(flank.angle) * Math.PI) / 2;
      flank.x += berth * (towards.x * Math.cos(angle) - towards.y * Math.sin(angle));
      flank.y += berth * (towards.x * Math.sin(angle) + towards.y * Math.cos(angle));
    }
  }

  private detourBy({ x, y, angle }: Flank): number {
    const { aim, towards } = this;
    const aside = Math.sign(angle) * (towards.x * aim.y - towards.y * aim.x);
    // At contact both tangents touch at the feet, and only the side of the aim tells them apart.
    return magnitude(x, y) + magnitude(aim.x - x, aim.y - y) - (COMMITMENT * aside) / magnitude(aim.x, aim.y);
  }
}

function setFlank(flank: Flank, { x, y }: Vector2D, angle: number): void {
  flank.x = x;
  flank.y = y;
  flank.angle = angle;
}
