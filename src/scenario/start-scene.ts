import { Crowd } from '../crowd/crowd.ts';
import { type CrowdOptions, completeOptions } from '../crowd/options.ts';
import type { BodyName } from '../surface/body.ts';
import { buildSurface } from '../surface/build-surface.ts';
import type { Side } from '../surface/orient.ts';
import type { Scene } from './load-scene.ts';

/** Whatever is given here wins over the scene file. */
export interface StartOptions extends Partial<CrowdOptions> {
  body?: BodyName;
  /** Metres per file unit. */
  scale?: number | 'auto';
  side?: Side;
}

export interface StartedScene {
  crowd: Crowd;
  /** Wall time to build the surface, in milliseconds. */
  buildMs: number;
}

/** Builds the scene's surface and puts a crowd on it, ready for its first step. */
export function startScene(scene: Scene, options: StartOptions = {}): StartedScene {
  const [group] = scene.file.groups;
  const {
    body = group.body,
    agents = group.count,
    scale = scene.file.surface.scale,
    side = scene.file.surface.side,
    ...crowdOptions
  } = options;
  // First, since a wild agent count would otherwise show up as a wild scale.
  const checked = completeOptions({ ...crowdOptions, agents });
  const start = performance.now();
  const surface = buildSurface(scene.surfaceMesh, { body, scale, side, agents });
  const buildMs = performance.now() - start;
  return { crowd: new Crowd(surface, checked), buildMs };
}
