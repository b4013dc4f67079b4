import { Quaternion, Vector3 } from 'three';
import type { Roadblocks } from '../../route/roadblocks.ts';
import type { ObstacleShape } from '../../surface/obstacle-shape.ts';

/** An obstacle stands once it has stayed within so many metres for the next many seconds. */
const STANDING_DRIFT = 0.1;
const STANDING_SECONDS = 0.5;
/** Seconds over which a velocity is averaged, since obstacles are moved at any rate. */
const SMOOTHING_SECONDS = 0.06;
/** Metres per second. What is faster has jumped there, and what is slower is at rest. */
const FASTEST = 30;
const SLOWEST = 1e-3;

interface Track {
  /** Where it was when time last passed. */
  last: ObstacleShape;
  /** Where it has stayed, and for how many seconds. */
  anchor: ObstacleShape;
  stillFor: number;
  isStanding: boolean;
}

const velocity = new Vector3();
const spin = new Vector3();
const turn = new Quaternion();

/** Watches obstacles that are put wherever their owner likes, to tell how they move and which of them stand. */
export class Obstacles {
  readonly shapes: ObstacleShape[] = [];
  private readonly tracks = new Map<ObstacleShape, Track>();
  private readonly roadblocks: Roadblocks;

  constructor(roadblocks: Roadblocks) {
    this.roadblocks = roadblocks;
  }

  /** It is taken to stand until it moves. */
  add(shape: ObstacleShape): void {
    this.shapes.push(shape);
    const [last, anchor] = [shape.snapshot(), shape.snapshot()];
    this.tracks.set(shape, { last, anchor, stillFor: STANDING_SECONDS, isStanding: false });
  }

  remove(shape: ObstacleShape): void {
    const track = this.tracks.get(shape);
    if (!track) return;
    this.roadblocks.remove(track.anchor);
    this.tracks.delete(shape);
    this.shapes.splice(this.shapes.indexOf(shape), 1);
  }

  /** Takes in where the last `seconds` have brought them. `onStand` hears of each that has come to stand. */
  track(seconds: number, onStand: (shape: ObstacleShape) => void): void {
    for (const [shape, track] of this.tracks) {
      measureMotion(shape, track.last, seconds);
      track.last.place(shape.centre, shape.orientation);
      track.stillFor += seconds;
      if (shape.driftFrom(track.anchor) > STANDING_DRIFT) {
        this.roadblocks.remove(track.anchor);
        track.anchor.place(shape.centre, shape.orientation);
        track.stillFor = 0;
        track.isStanding = false;
      } else if (!track.isStanding && track.stillFor >= STANDING_SECONDS) {
        track.isStanding = true;
        this.roadblocks.add(track.anchor);
        onStand(track.anchor);
      }
    }
  }
}

function measureMotion(shape: ObstacleShape, last: ObstacleShape, seconds: number): void {
  velocity.subVectors(shape.centre, last.centre).divideScalar(seconds);
  turn.copy(last.orientation).invert().premultiply(shape.orientation);
  spin.set(turn.x, turn.y, turn.z).multiplyScalar((turn.w < 0 ? -2 : 2) / seconds);
  const hasJumped = shape.driftFrom(last) > FASTEST * seconds;
  const share = 1 - Math.exp(-seconds / SMOOTHING_SECONDS);
  for (const [estimate, latest] of [
    [shape.velocity, velocity],
    [shape.spin, spin],
  ]) {
    if (hasJumped || estimate.lerp(latest, share).length() < SLOWEST) estimate.set(0, 0, 0);
  }
}
