// Ondřej, Pettré, Olivier and Donikian, "A synthetic-vision based steering approach for crowd simulation" (2010):
// a point whose bearing barely changes is on a collision course, so turn until it does change, and slow down if the
// meeting is near. They judge every pixel of a rendered view. We judge three points of each body and one of each wall.

import { atan2, cos, exp, pow, sin } from '../../common/exact-math.ts';
import { magnitude, type Vector2D } from '../../common/plane.ts';
import { NEAR_WALL, NEIGHBOUR, type Surroundings } from '../../perception/surroundings.ts';
import type { Avoidance } from '../avoidance.ts';

export interface AnticipationParameters {
  /** A point threatens if its bearing turns by less than a + b / tti^c radians a second, tti seconds before it is met. */
  thresholdBase: number;
  thresholdScale: number;
  thresholdPower: number;
  /** A threat within `brakingHorizon` seconds (τ₂) leaves 1 - exp(-(tti / brakingSeconds)² / 2) of the preferred speed. */
  brakingHorizon: number;
  brakingSeconds: number;
  /** Radians. */
  fieldOfView: number;
  /** Seconds in which a walker turns to its preferred direction, and in which it takes up a new speed. */
  turnSeconds: number;
  speedSeconds: number;
  /** Radians per second. */
  topTurnRate: number;
}

/**
 * The forms of the threshold and of the braking were checked against another implementation of the paper. Its
 * fitted a, b and c, τ₂ and the field of view are from memory. The last three are ours.
 */
export const PUBLISHED_ANTICIPATION: Readonly<AnticipationParameters> = {
  thresholdBase: 0,
  thresholdScale: 0.6,
  thresholdPower: 1.5,
  brakingHorizon: 3,
  brakingSeconds: 1,
  fieldOfView: (150 * Math.PI) / 180,
  turnSeconds: 0.25,
  speedSeconds: 0.2,
  topTurnRate: 5,
};

/** Metres per second below which a velocity tells no heading, and a walker sets off the way that it prefers. */
const STANDING = 1e-3;
/** Metres at which a body that we have already entered is seen. */
const LEAST_DISTANCE = 0.02;

/** What one walker sees: the turn rates between which some threat remains, and how soon the first is met. */
class Threats {
  /** Radians per second, positive to the left (φ₊ and φ₋). */
  rightTurn = 0;
  leftTurn = 0;
  soonest = 0;
  private readonly parameters: AnticipationParameters;
  private readonly viewCosine: number;
  private readonly heading: Vector2D;
  /** Of the body in hand, relative to the walker. */
  private readonly velocity: Vector2D = { x: 0, y: 0 };

  constructor(parameters: AnticipationParameters, heading: Vector2D) {
    this.parameters = parameters;
    this.viewCosine = cos(parameters.fieldOfView / 2);
    this.heading = heading;
  }

  find({ neighbours, neighbourCount, walls, wallCount, radius, velocityX, velocityY }: Surroundings): void {
    const { velocity } = this;
    this.rightTurn = this.soonest = Number.POSITIVE_INFINITY;
    this.leftTurn = Number.NEGATIVE_INFINITY;
    for (let at = 0; at < NEIGHBOUR.stride * neighbourCount; at += NEIGHBOUR.stride) {
      velocity.x = neighbours[at + NEIGHBOUR.velocityX] - velocityX;
      velocity.y = neighbours[at + NEIGHBOUR.velocityY] - velocityY;
      this.seeDisc(
        neighbours[at + NEIGHBOUR.x],
        neighbours[at + NEIGHBOUR.y],
        neighbours[at + NEIGHBOUR.contact],
      );
    }
    velocity.x = -velocityX;
    velocity.y = -velocityY;
    for (let at = 0; at < NEAR_WALL.stride * wallCount; at += NEAR_WALL.stride) {
      const gap = walls[at + NEAR_WALL.distance] - radius;
      this.seePoint(walls[at + NEAR_WALL.towardsX], walls[at + NEAR_WALL.towardsY], gap);
    }
  }

  /** The walker is a point, so the disc has both radii. Sees its nearest point and the two ends of its outline. */
  private seeDisc(x: number, y: number, radius: number): void {
    const distance = magnitude(x, y);
    if (distance === 0) return;
    const towardsX = x / distance;
    const towardsY = y / distance;
    this.seePoint(towardsX, towardsY, distance - radius);
    if (distance <= radius) return;
    const sine = radius / distance;
    const cosine = Math.sqrt(1 - sine * sine);
    this.seePoint(
      cosine * towardsX - sine * towardsY,
      cosine * towardsY + sine * towardsX,
      cosine * distance,
    );
    this.seePoint(
      cosine * towardsX + sine * towardsY,
      cosine * towardsY - sine * towardsX,
      cosine * distance,
    );
  }

  private seePoint(towardsX: number, towardsY: number, gap: number): void {
    const { velocity, heading, parameters } = this;
    const closing = -(towardsX * velocity.x + towardsY * velocity.y);
    if (closing <= 0 || towardsX * heading.x + towardsY * heading.y < this.viewCosine) return;
    const distance = Math.max(LEAST_DISTANCE, gap);
    const timeToInteraction = distance / closing;
    const bearingRate = (towardsX * velocity.y - towardsY * velocity.x) / distance;
    const threshold =
      parameters.thresholdBase +
      parameters.thresholdScale * pow(timeToInteraction, -parameters.thresholdPower);
    if (Math.abs(bearingRate) >= threshold) return;
    this.rightTurn = Math.min(this.rightTurn, bearingRate - threshold);
    this.leftTurn = Math.max(this.leftTurn, bearingRate + threshold);
    this.soonest = Math.min(this.soonest, timeToInteraction);
  }
}

/** However long `seconds` is, a free walker ends at its preferred velocity and not beyond, so the result can be a target. */
export function createAnticipation(parameters: Readonly<AnticipationParameters>): Avoidance {
  const { turnSeconds, speedSeconds, topTurnRate } = parameters;
  const heading: Vector2D = { x: 0, y: 0 };
  const threats = new Threats(parameters, heading);
  return (surroundings: Surroundings, seconds: number, result: Vector2D): void => {
    const { velocityX, velocityY, preferredX, preferredY } = surroundings;
    const speed = magnitude(velocityX, velocityY);
    const preferredSpeed = magnitude(preferredX, preferredY);
    heading.x = speed > STANDING ? velocityX / speed : preferredX / (preferredSpeed || 1);
    heading.y = speed > STANDING ? velocityY / speed : preferredY / (preferredSpeed || 1);
    threats.find(surroundings);
    const toGoal = preferredSpeed > 0 ? angleTo(heading, preferredX, preferredY) : 0;
    const turnRate = nearestSafeTurn(toGoal / Math.max(seconds, turnSeconds), threats);
    const turn = seconds * Math.min(topTurnRate, Math.max(-topTurnRate, turnRate));
    const safeSpeed = preferredSpeed * shareOfSpeed(threats.soonest, parameters);
    const change = ((safeSpeed - speed) * seconds) / Math.max(seconds, speedSeconds);
    const nextSpeed = Math.min(surroundings.topSpeed, speed + change);
    const ahead = nextSpeed * cos(turn);
    const aside = nextSpeed * sin(turn);
    result.x = ahead * heading.x - aside * heading.y;
    result.y = ahead * heading.y + aside * heading.x;
  };
}

function angleTo(heading: Vector2D, x: number, y: number): number {
  return atan2(heading.x * y - heading.y * x, heading.x * x + heading.y * y);
}

function nearestSafeTurn(wanted: number, { rightTurn, leftTurn }: Threats): number {
  if (wanted <= rightTurn || wanted >= leftTurn) return wanted;
  return leftTurn - wanted < wanted - rightTurn ? leftTurn : rightTurn;
}

function shareOfSpeed(soonest: number, { brakingHorizon, brakingSeconds }: AnticipationParameters): number {
  if (soonest >= brakingHorizon) return 1;
  return 1 - exp((-0.5 * soonest * soonest) / (brakingSeconds * brakingSeconds));
}
