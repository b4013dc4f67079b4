import { Vector3 } from 'three';
import { InputError } from '../common/input-error.ts';
import { Crowd } from '../crowd/crowd.ts';
import type { Team } from '../crowd/threads/team.ts';
import type { Place } from '../surface/atlas.ts';
import { Locator } from '../surface/locator.ts';
import type { SurfaceOptions } from '../surface/options.ts';
import { prepareSurface } from '../surface/prepare-surface.ts';
import type { Surface } from '../surface/surface.ts';
import type { Spot } from './format/places.ts';
import { type Scene, withSurfaceObjects } from './load-scene.ts';
import { populationOf } from './population.ts';
import { type Settings, settingsOf, withSettings } from './settings.ts';

/** Whatever settings are given here win over the scene file. */
export interface StartOptions extends Partial<Settings>, Pick<SurfaceOptions, 'onStage'> {
  /** Threads to share the work with. They change no result. */
  team?: Team;
  /** That of an earlier start whose settings gave the same surface, to save building it again. */
  surface?: Surface;
}

/** A disc of discomfort on the surface. */
export interface Stroke {
  place: Place;
  /** Metres. */
  radius: number;
  amount: number;
}

export interface StartedScene {
  crowd: Crowd;
  /** Wall time to build the surface and its search tables, in milliseconds. */
  buildMs: number;
  /** Those of the scene's discs of discomfort that lie on flat patches. */
  strokes: Stroke[];
}

/** Builds the scene's surface and puts a crowd on it, ready for its first step. */
export async function startScene(scene: Scene, options: StartOptions = {}): Promise<StartedScene> {
  // First, since a wild agent count would otherwise show up as a wild scale.
  const settings = settingsOf(scene.file, options);
  const file = withSettings(scene.file, settings);
  const { onStage, objects, team } = options;
  const { surfaceMesh } = objects ? withSurfaceObjects(scene, objects) : scene;
  const start = performance.now();
  const surface = options.surface ?? (await prepareSurface(surfaceMesh, { ...settings, onStage }));
  const buildMs = performance.now() - start;
  onStage?.('Planning first routes');
  const crowd = new Crowd(surface, settings, populationOf(file, surface.scale), team);
  return { crowd, buildMs: buildMs + crowd.mappingMs, strokes: paint(crowd, file.discomfort ?? []) };
}

function paint(crowd: Crowd, spots: readonly Spot[]): Stroke[] {
  if (spots.length === 0) return [];
  const { scale } = crowd.surface;
  const locator = new Locator(crowd.surface);
  return spots.flatMap(({ at, radius, amount }, index) => {
    const point = new Vector3(...at).multiplyScalar(scale);
    if (!Number.isFinite(point.lengthSq())) throw new InputError(`discomfort[${index}].at is too far away.`);
    const stroke = { place: locator.nearest(point), radius: scale * radius, amount };
    return crowd.flat.paint(stroke.place, stroke.radius, amount) ? [stroke] : [];
  });
}
