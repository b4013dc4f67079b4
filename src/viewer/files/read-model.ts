import { Box3, Vector3 } from 'three';
import type { Triple } from '../../common/vectors.ts';
import { objectNames } from '../../mesh/select-objects.ts';
import { type Scene, withPicks } from '../../scene/read-scene.ts';
import { settingsOf } from '../../scene/settings.ts';
import { type DrawableMesh, toDrawable } from '../../three/surface/drawable-mesh.ts';
import type { Geometry } from '../runs/survey.ts';
import { type PickName, type RunSettings, runPart } from '../settings.ts';
import { readSource } from './read-source.ts';
import type { SceneSource } from './scene-source.ts';

/** A drawable is this many units across, whatever its file's size and the run's scale. */
const DRAWN_SIZE = 1000;

/** A scene's files, read and ready for any number of runs. */
export interface Model {
  /** Holds no mesh but the surface's, since every run's worker gets a copy. */
  scene: Scene;
  /** About `centre`, in units of `drawnUnit`. */
  drawable: DrawableMesh;
  /** The triangles that `drawable` was made from, in file units. */
  drawn: Geometry;
  /** In file units. */
  centre: Triple;
  drawnUnit: number;
  /** The objects that could be walked on. */
  objectNames: string[];
  /** What the scene runs with if the user chooses nothing. */
  defaults: RunSettings;
}

export type PickChoices = Partial<Pick<RunSettings, PickName>>;

/** This is slow, and meant for a worker. */
export async function readModel(
  source: SceneSource,
  urls: Readonly<Record<string, string>>,
  { object = [], exclude }: PickChoices = {},
): Promise<Model> {
  const whole = await readSource(source, urls);
  const objects = object.length > 0 ? object : undefined;
  const { surfaceMesh, renderMesh, ...scene } =
    objects || exclude ? withPicks(whole, { objects, exclude }) : whole;
  const { file } = scene;
  const bounds = new Box3().setFromArray(renderMesh.positions);
  const centre = bounds.getCenter(new Vector3());
  const drawnUnit = bounds.getSize(new Vector3()).length() / DRAWN_SIZE || 1;
  const origin = centre.clone().divideScalar(drawnUnit).toArray();
  const bare = { ...surfaceMesh, colors: undefined, appearance: undefined };
  return {
    scene: {
      ...scene,
      surfaceMesh: bare,
      renderMesh: bare,
      wholeMeshes: { surface: bare, render: bare },
    },
    drawable: toDrawable(renderMesh, { ...file.render, scale: 1 / drawnUnit, origin }),
    drawn: { positions: renderMesh.positions, triangles: renderMesh.triangles },
    centre: centre.toArray(),
    drawnUnit,
    objectNames: objectNames(whole.wholeMeshes.surface),
    defaults: {
      ...runPart(settingsOf(file)),
      ...(source.kind === 'mesh' && { agents: 'auto' }),
      object: [],
      exclude: whole.file.surface.exclude ?? [],
    } as RunSettings,
  };
}
