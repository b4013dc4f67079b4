import { Crowd } from '../crowd/crowd.ts';
import { type CrowdOptions, completeOptions } from '../crowd/options.ts';
import type { BodyName } from '../surface/body.ts';
import { buildSurface } from '../surface/build-surface.ts';
import type { Side } from '../surface/options.ts';
import type { Scene } from './load-scene.ts';
import { agentCountOf, populationOf } from './population.ts';
import type { SceneFile } from './scene-file.ts';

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

/** The settings that a scene runs with, given these overrides. */
export function settingsOf(file: SceneFile, options: StartOptions = {}): Required<StartOptions> {
  const { scale, side } = file.surface;
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  const settings = {
    ...file.planners,
    agents: agentCountOf(file),
    body: file.groups[0].body,
    scale,
    side,
    ...given,
  };
  return { ...settings, ...completeOptions(settings) };
}

/** Builds the scene's surface and puts a crowd on it, ready for its first step. */
export function startScene(scene: Scene, options: StartOptions = {}): StartedScene {
  // First, since a wild agent count would otherwise show up as a wild scale.
  const settings = settingsOf(scene.file, options);
  const start = performance.now();
  const surface = buildSurface(scene.surfaceMesh, settings);
  const buildMs = performance.now() - start;
  const population = populationOf(scene.file, settings.agents, surface.scale);
  return { crowd: new Crowd(surface, settings, population), buildMs };
}
