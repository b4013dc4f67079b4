import { Vector3 } from 'three';
import { InputError } from '../common/input-error.ts';
import { Crowd } from '../simulation/crowd.ts';
import { NoRoomError } from '../simulation/population/placement.ts';
import type { Team } from '../simulation/threads/team.ts';
import type { Place } from '../surface/atlas.ts';
import { Locator } from '../surface/locator.ts';
import type { SurfaceOptions } from '../surface/options.ts';
import type { Surface } from '../surface/surface.ts';
import { startSuitable } from './crowd-size.ts';
import type { Spot } from './format/places.ts';
import type { Scene } from './load-scene.ts';
import { populationOf } from './population.ts';
import { buildAllGround, buildChosenGround } from './scene-surface.ts';
import { type Overrides, settingsOf, withSettings } from './settings.ts';

/** Whatever settings are given here win over the scene file. */
export interface StartOptions extends Overrides, Pick<SurfaceOptions, 'onStage'> {
  /** Threads to share the work with. They change no result. */
  team?: Team;
  /** Whether the crowd's size is only a default, which gives way to an automatic one if it does not fit. */
  mayShrink?: boolean;
  /** The `chosen` of an earlier start whose settings gave the same surface, to save building it again. */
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
  /** The crowd's surface, unless the crowd did not fit on it and was given what was left out too. */
  chosen: Surface;
  /** Wall time to build the surface and its search tables, in milliseconds. */
  buildMs: number;
  /** Those of the scene's discs of discomfort that lie on flat patches. */
  strokes: Stroke[];
}

/** Builds the scene's surface and puts a crowd on it, ready for its first step. */
export async function startScene(scene: Scene, options: StartOptions = {}): Promise<StartedScene> {
  // First, since a wild agent count would otherwise show up as a wild scale.
  const settings = settingsOf(scene.file, options);
  const { onStage, team } = options;
  let buildMs = 0;
  const timed = <Result>(build: () => Promise<Result>): Promise<Result> => {
    buildMs -= performance.now();
    return build().finally(() => {
      buildMs += performance.now();
    });
  };
  const buildOptions = { ...settings, onStage };
  const chosen = options.surface ?? (await timed(() => buildChosenGround(scene, buildOptions)));
  const startOn = (surface: Surface, agents: number): StartedScene => {
    onStage?.('Planning first routes');
    const file = withSettings(scene.file, { ...settings, agents });
    const crowd = new Crowd(surface, settings, populationOf(file, surface.scale), team);
    return {
      crowd,
      chosen,
      buildMs: buildMs + crowd.mappingMs,
      strokes: paint(crowd, file.discomfort ?? []),
    };
  };
  if (options.agents === 'auto') return startSuitable(chosen.area, (agents) => startOn(chosen, agents));
  try {
    return startOn(chosen, settings.agents);
  } catch (error) {
    if (!(error instanceof NoRoomError)) throw error;
    if (options.mayShrink) return startSuitable(chosen.area, (agents) => startOn(chosen, agents));
    const all = await timed(() => buildAllGround(scene, buildOptions, chosen));
    if (!all) throw error;
    return startOn(all, settings.agents);
  }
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
