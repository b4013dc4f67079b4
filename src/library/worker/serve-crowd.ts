import type { Vector3Like } from 'three';
import { InputError } from '../../common/input-error.ts';
import { refuse, requireFunction, requireOptions } from '../arguments.ts';
import { SurfaceCrowd } from '../surface-crowd.ts';
import { type CrowdLooks, feedOf } from '../views/pose-feed.ts';
import { Clock } from './clock.ts';
import type { Snapshot } from './playback.ts';

export interface ServeOptions {
  /** Called after each step of 1/30 s. It may change the crowd. */
  onStep?: () => void;
  /** What it returns is copied to the page's `onReport` with each frame. A frame may cover several steps. */
  report?: () => unknown;
  /** @internal See `CrowdLooks`. */
  origin?: Vector3Like;
}

/** @internal The one message on the worker's own port. It carries the port for all the others. */
export type Greeting = { surfaceCrowd: { looks: CrowdLooks; frame: Frame } };
/** @internal */
export type Frame = Snapshot & { matrix: number[]; report?: unknown };
/** @internal A number is a speed. The page asks for each frame, so that none pile up while it is busy. */
export type Request = 'frame' | 'step' | number;

/**
 * In a worker: steps the crowd in real time, for `connectCrowd` on the page. Returns a function that sends a
 * frame without waiting for a step, to show a change that is made during a pause.
 */
export function serveCrowd(crowd: SurfaceCrowd, options: ServeOptions = {}): () => void {
  if (!(crowd instanceof SurfaceCrowd)) refuse('crowd', 'a SurfaceCrowd', crowd);
  requireOptions('serveCrowd', options, ['onStep', 'report', 'origin']);
  const { onStep = (): void => {}, report = (): void => {}, origin } = options;
  requireFunction('onStep', onStep);
  requireFunction('report', report);
  if ('document' in globalThis || typeof postMessage !== 'function')
    throw new InputError('serveCrowd is for a Web Worker. On the page, give that worker to connectCrowd.');
  const feed = feedOf(crowd, origin);
  const { port1: port, port2: pagePort } = new MessageChannel();
  let [isAsked, hasNews] = [false, false];
  const frame = (): Frame => ({
    time: crowd.time,
    rate: clock.rate,
    poses: feed.poses(),
    matrix: feed.matrix().elements,
  });
  const advance = (isStep: boolean, isNews = true): void => {
    try {
      if (isStep) crowd.step();
      if (isStep) onStep();
      hasNews ||= isNews;
      if (!isAsked || !hasNews) return;
      isAsked = hasNews = false;
      port.postMessage({ ...frame(), report: report() });
      clock.markSeen();
    } catch (error) {
      clock.setSpeed(0);
      port.onmessage = null;
      port.postMessage(error instanceof Error ? `${error.name}: ${error.message}` : String(error));
    }
  };
  const clock = new Clock(() => advance(true));
  port.onmessage = ({ data }: MessageEvent<Request>): void => {
    if (typeof data === 'number') clock.setSpeed(data);
    isAsked ||= data === 'frame';
    advance(data === 'step', data !== 'frame');
  };
  const greeting: Greeting = { surfaceCrowd: { looks: feed.looks, frame: frame() } };
  postMessage(greeting, { transfer: [pagePort] });
  return () => advance(false);
}
