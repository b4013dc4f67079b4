import { Vector3 } from 'three';
import { pointInSpace } from '../surface/atlas.ts';
import type { Scenery } from '../surface/left-out.ts';
import { Locator } from '../surface/locator.ts';
import { Area } from '../surface/regions/area.ts';
import { boundsOf, type Shape, transformed } from '../surface/regions/shapes.ts';
import type { Surface } from '../surface/surface.ts';
import type { SceneFile } from './format/scene.ts';
import { shapesOf } from './scene-file.ts';
import { SceneryFinder } from './scenery-finder.ts';

/** Body radii by which scenery must be the nearer. A point is reached from this far, and a wrap floats within it. */
const LEAD = 2;

/** The first place or disc of discomfort that lies on scenery of these kinds, and not on the ground. */
export function findPlaceOnScenery(
  file: SceneFile,
  surface: Surface,
  reasons: readonly string[],
): { label: string; reason: Scenery['reason'] } | undefined {
  const shapes = shapesOf(file, ['discomfort']);
  const scenery = surface.scenery.filter(({ reason }) => reasons.includes(reason));
  if (shapes.length === 0 || scenery.length === 0) return undefined;
  const finders = scenery.map((each) => new SceneryFinder(each));
  const locator = new Locator(surface);
  const { scale, body } = surface;
  const finderUnder = (shape: Shape): SceneryFinder | undefined => {
    if (shape.type !== 'point') {
      const touched = finders.find((finder) => finder.touches(boundsOf(shape)));
      return touched && !new Area(surface, transformed(shape, scale)).findGround() ? touched : undefined;
    }
    const point = new Vector3(...shape.at).multiplyScalar(scale);
    // The crowd refuses such a point by name.
    if (!Number.isFinite(point.lengthSq())) return undefined;
    const toGround = pointInSpace(surface, locator.nearest(point), new Vector3()).distanceTo(point);
    const reach = (toGround - LEAD * body.radius) / scale;
    return finders.find((finder) => finder.isWithin(reach, new Vector3(...shape.at)));
  };
  for (const { label, shape } of shapes) {
    const reason = finderUnder(shape)?.reason;
    if (reason) return { label, reason };
  }
  return undefined;
}
