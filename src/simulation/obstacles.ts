import { Quaternion, Vector3 } from 'three';
import type { Roadblocks } from '../route/roadblocks.ts';
import type { ObstacleShape } from '../surface/obstacle-shape.ts';
import type { ObstaclePath } from './obstacle-path.ts';
import { STEP_SECONDS } from './options.ts';

/** An obstacle stands once it has stayed within `STANDING_DRIFT` metres for `STANDING_SECONDS`. */
const STANDING_DRIFT = 0.1;
const STANDING_SECONDS = 0.5;
/** Seconds over which a velocity is averaged, since obstacles are moved at any rate. */
const SMOOTHING_SECONDS = 0.06;
/** Metres per second. A move faster than `FASTEST` is taken for a jump, and one slower than `SLOWEST` for rest. */
const FASTEST = 30;
const SLOWEST = 1e-3;

interface Track {
  path: ObstaclePath | undefined;
  /** Where it was when time last passed. */
  last: ObstacleShape;
  /** Where it has stayed, and for how many seconds. */
  anchor: ObstacleShape;
  stillFor: number;
}

const velocity = new Vector3();
const spin = new Vector3();
const turn = new Quaternion();

/** Watches obstacles that are put wherever their owner likes, to tell how they move and which of them stand. */
export class Obstacles {
  readonly shapes: ObstacleShape[] = [];
  /** Those that routes lead round, each where it came to stand. */
  readonly standing = new Set<ObstacleShape>();
  private readonly tracks = new Map<ObstacleShape, Track>();
  private readonly roadblocks: Roadblocks;
  private readonly onStand: (shape: ObstacleShape) => void;

  constructor(roadblocks: Roadblocks, onStand: (shape: ObstacleShape) => void) {
    this.roadblocks = roadblocks;
    this.onStand = onStand;
  }

  /** Without a path, it is taken to stand until it moves. */
  add(shape: ObstacleShape, path?: ObstaclePath): void {
    this.shapes.push(shape);
    const [last, anchor] = [shape.snapshot(), shape.snapshot()];
    this.tracks.set(shape, { path, last, anchor, stillFor: path ? 0 : STANDING_SECONDS });
  }

  remove(shape: ObstacleShape): void {
    const track = this.tracks.get(shape);
    if (!track) return;
    this.unblock(track);
    this.tracks.delete(shape);
    this.shapes.splice(this.shapes.indexOf(shape), 1);
  }

  /** Takes in where their owner has put them during the last `seconds`. */
  followOwner(seconds: number): void {
    for (const [shape, track] of this.tracks) if (!track.path) this.follow(shape, track, seconds);
  }

  /** Those on paths move with each step, so the rate of frames cannot change a run. */
  followPaths(substeps: number): void {
    for (const [shape, track] of this.tracks) {
      if (!track.path) continue;
      shape.place(track.path(STEP_SECONDS, shape.centre), shape.orientation);
      this.follow(shape, track, substeps * STEP_SECONDS);
    }
  }

  endPath(shape: ObstacleShape): void {
    const track = this.tracks.get(shape);
    if (track) track.path = undefined;
  }

  private follow(shape: ObstacleShape, track: Track, seconds: number): void {
    measureMotion(shape, track.last, seconds);
    track.last.place(shape.centre, shape.orientation);
    track.stillFor += seconds;
    if (shape.driftFrom(track.anchor) > STANDING_DRIFT) {
      this.unblock(track);
      track.anchor.place(shape.centre, shape.orientation);
      track.stillFor = 0;
    } else if (track.stillFor >= STANDING_SECONDS && !this.standing.has(track.anchor)) {
      this.standing.add(track.anchor);
      this.roadblocks.add(track.anchor);
      this.onStand(track.anchor);
    }
  }

  private unblock({ anchor }: Track): void {
    if (this.standing.delete(anchor)) this.roadblocks.remove(anchor);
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
