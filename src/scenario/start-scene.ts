import { Crowd } from '../crowd/crowd.ts';
import { type CrowdOptions, completeOptions } from '../crowd/options.ts';
import type { Team } from '../crowd/threads/team.ts';
import type { SurfaceOptions } from '../surface/options.ts';
import { prepareSurface } from '../surface/prepare-surface.ts';
import { type Scene, withSurfaceObjects } from './load-scene.ts';
import { agentCountOf, populationOf } from './population.ts';
import { fittedBody, type SceneFile } from './scene-file.ts';

/** Whatever is given here wins over the scene file. */
export interface StartOptions extends Partial<CrowdOptions>, Partial<Omit<SurfaceOptions, 'height'>> {
  /** The names of the objects to walk on, or none for the whole file. */
  objects?: readonly string[];
  /** Threads to share the work with. They change no result. */
  team?: Team;
}

/** All that decides a run, as plain data. */
export type Settings = CrowdOptions & Required<Omit<StartOptions, 'onStage' | 'team' | keyof CrowdOptions>>;

export interface StartedScene {
  crowd: Crowd;
  /** Wall time to build the surface and its search tables, in milliseconds. */
  buildMs: number;
}

/** The settings that a scene runs with, given these overrides. */
export function settingsOf(
  file: SceneFile,
  { onStage: _, team: _team, ...options }: StartOptions = {},
): Settings {
  const { file: _name, objects = [], ...surface } = file.surface;
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  const settings = {
    ...file.planners,
    agents: agentCountOf(file),
    body: fittedBody(file),
    ...surface,
    objects,
    ...given,
  };
  return { ...settings, ...completeOptions(settings) };
}

/** Builds the scene's surface and puts a crowd on it, ready for its first step. */
export async function startScene(scene: Scene, options: StartOptions = {}): Promise<StartedScene> {
  // First, since a wild agent count would otherwise show up as a wild scale.
  const settings = settingsOf(scene.file, options);
  const { onStage, objects } = options;
  const { surfaceMesh } = objects ? withSurfaceObjects(scene, objects) : scene;
  const start = performance.now();
  const surface = await prepareSurface(surfaceMesh, { ...settings, onStage });
  const buildMs = performance.now() - start;
  onStage?.('Planning first routes');
  const population = populationOf(scene.file, settings.agents, surface.scale);
  const crowd = new Crowd(surface, settings, population, options.team);
  return { crowd, buildMs: buildMs + crowd.mappingMs };
}
