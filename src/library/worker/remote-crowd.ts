import { Matrix4, type Object3D } from 'three';
import { requireInRange } from '../../common/checks.ts';
import { InputError } from '../../common/input-error.ts';
import { refuse, requireFunction, requireOptions } from '../arguments.ts';
import { POSE } from '../poses.ts';
import type { PoseFeed } from '../views/pose-feed.ts';
import { writeOrientation, writePosition } from '../world-pose.ts';
import { Playback } from './playback.ts';
import type { Frame, Greeting, Request } from './serve-crowd.ts';

/** Seconds that drawing may trail the crowd before the crowd is made to wait. */
const GREATEST_LAG = 2;
const SPEEDS = { least: 0, most: 1000 };

export interface ConnectOptions<Report = unknown> {
  /** The crowd rides on it: the worker's coordinates are this object's own. Default: they are the world's. */
  mesh?: Object3D;
  /** The first `speed`. Default: 1. */
  speed?: number;
  /** Gets what the worker's `report` returns. */
  onReport?: (report: Report) => void;
  /** Hears of an error in a step, after which the crowd stands for good. Default: it is reported as uncaught. */
  onError?: (error: Error) => void;
}

const [toWorld, pose] = [new Matrix4(), new Float64Array(POSE.walked)];

/** On the page: resolves once the worker has called `serveCrowd`, and rejects if it fails before that. */
export async function connectCrowd<Report = unknown>(
  worker: Worker,
  options: ConnectOptions<Report> = {},
): Promise<RemoteCrowd> {
  if (typeof worker?.terminate !== 'function') refuse('worker', 'a Worker', worker);
  requireOptions('connectCrowd', options, ['mesh', 'speed', 'onReport', 'onError']);
  if (options.mesh !== undefined && !options.mesh?.isObject3D) refuse('mesh', 'an Object3D', options.mesh);
  requireInRange('speed', options.speed ?? 1, SPEEDS);
  for (const name of ['onReport', 'onError'] as const)
    if (options[name]) requireFunction(name, options[name]);
  const waiting = new AbortController();
  return new Promise<RemoteCrowd>((resolve, reject) => {
    const onFailure = ({ message }: ErrorEvent): void =>
      reject(new Error(`The crowd's worker did not start: ${message || 'its script could not be loaded.'}`));
    const onMessage = (event: MessageEvent): void => {
      if (!event.data?.surfaceCrowd) return;
      event.stopImmediatePropagation();
      resolve(new RemoteCrowd(worker, event, options as ConnectOptions));
    };
    worker.addEventListener('error', onFailure, { signal: waiting.signal });
    worker.addEventListener('message', onMessage, { signal: waiting.signal });
  }).finally(() => waiting.abort());
}

/** The page's end of a crowd that runs in a worker. `CrowdObject` draws it. */
export class RemoteCrowd {
  /** @internal */
  readonly feed: PoseFeed;
  private readonly worker: Worker;
  private port: MessagePort | undefined;
  private playback: Playback;
  private latest: Frame;
  private wantedSpeed = 0;
  private hasAsked = false;

  /** @internal */
  constructor(worker: Worker, { data, ports }: MessageEvent<Greeting>, options: ConnectOptions) {
    const { looks, frame } = data.surfaceCrowd;
    const { mesh, speed = 1, onReport, onError = globalThis.reportError } = options;
    const matrix = new Matrix4();
    [this.worker, this.port, this.latest, this.playback] = [worker, ports[0], frame, new Playback(frame)];
    this.feed = {
      looks,
      poses: () => this.playback.poses,
      matrix: (): Matrix4 => {
        mesh?.updateWorldMatrix(true, false);
        matrix.fromArray(this.latest.matrix);
        return mesh ? matrix.premultiply(mesh.matrixWorld) : matrix;
      },
    };
    this.port.onmessage = ({ data: news }: MessageEvent<Frame | string>): void => {
      if (typeof news === 'string') {
        onError(new Error(`The crowd has stopped in its worker. ${news}`));
        return;
      }
      [this.latest, this.hasAsked] = [news, false];
      this.playback.receive(news);
      this.askForFrame();
      onReport?.(news.report);
    };
    this.speed = speed;
    this.askForFrame();
  }

  /** The simulated seconds that are on show. They trail the worker's by about two steps. */
  get time(): number {
    return this.playback.time;
  }

  /** Simulated seconds per real second, from 0, which pauses, to 1000. A crowd too heavy for it runs slower. */
  get speed(): number {
    return this.wantedSpeed;
  }

  set speed(speed: number) {
    requireInRange('speed', speed, SPEEDS);
    this.request(speed);
    this.wantedSpeed = speed;
  }

  /** @internal */
  get rate(): number {
    return this.latest.rate;
  }

  /** Has the worker take one step of 1/30 s, whatever the speed. */
  step(): void {
    this.request('step');
  }

  /** Call for each drawn frame, with the real seconds that it took. Without it, the worker soon waits. */
  update(seconds: number): void {
    if (!(Number.isFinite(seconds) && seconds >= 0))
      refuse('seconds', 'a finite number of 0 or more', seconds);
    this.playback.advance(seconds);
    this.askForFrame();
  }

  /**
   * Writes each agent's position (x, y, z), orientation (x, y, z, w) and id, in the page's world and without
   * allocating. Any array may be left out. Returns the number of agents, even if fewer fitted.
   */
  readPoses(
    positions?: Float32Array | Float64Array,
    orientations?: typeof positions,
    ids?: Uint32Array,
  ): number {
    const { poses } = this.playback;
    const { x, y, z } = this.feed.looks.origin;
    const { elements } = toWorld.makeTranslation(x, y, z).premultiply(this.feed.matrix());
    let count = 0;
    for (let at = 0; at < poses.length; at += POSE.stride) {
      if (poses[at + POSE.entry] === 0) continue;
      for (let field = 0; field < pose.length; field++) pose[field] = poses[at + field];
      if (positions) writePosition(pose, elements, positions, 3 * count);
      if (orientations) writeOrientation(pose, elements, orientations, 4 * count);
      if (ids) ids[count] = poses[at + POSE.track];
      count++;
    }
    return count;
  }

  /** Ends the worker. A `CrowdObject` then draws nobody. */
  dispose(): void {
    this.worker.terminate();
    this.port?.close();
    this.port = undefined;
    this.latest = { ...this.latest, time: this.time, poses: new Float32Array(0) };
    this.playback = new Playback(this.latest);
  }

  private askForFrame(): void {
    if (this.hasAsked || this.playback.lag > GREATEST_LAG) return;
    this.hasAsked = true;
    this.port?.postMessage('frame' satisfies Request);
  }

  private request(request: Request): void {
    if (!this.port) throw new InputError('This crowd has been disposed.');
    this.port.postMessage(request);
  }
}
