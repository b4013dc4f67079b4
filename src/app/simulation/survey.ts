// How the drawn model and the surface relate, which is known only once the surface has been built.

import { Vector3 } from 'three';
import type { TriangleMesh } from '../../mesh/triangle-mesh.ts';
import { SceneryFinder } from '../../scenario/scenery-finder.ts';
import { centroidOf } from '../../surface/half-edges.ts';
import { markOf } from '../../surface/left-out.ts';
import type { Surface } from '../../surface/surface.ts';

/** A drawn triangle is scenery if its middle is within this share of the scenery's size of it. */
const TOLERANCE = 1e-6;
/** For the ground, and as many again for its foliage. */
const MOST_POINTS = 20_000;

export type Geometry = Pick<TriangleMesh, 'positions' | 'triangles'>;

export interface Survey {
  /** Per drawn triangle: the mark of the reason why it is scenery, or 0. */
  marks?: Uint8Array;
  /** x, y, z in file units of points all over what the camera should frame, if that is not all that is drawn. */
  outline?: Float64Array;
}

export function survey(surface: Surface, drawn: Geometry, hasExcluded: boolean): Survey {
  const { scenery, occluders } = surface;
  const foliage = scenery.filter(({ reason }) => reason === 'foliage');
  const isPartFramed = hasExcluded || foliage.length < scenery.length;
  return {
    marks: scenery.length > 0 ? markScenery(surface, drawn) : undefined,
    outline: isPartFramed ? new Float64Array([occluders, ...foliage].flatMap(samplePoints)) : undefined,
  };
}

/** By position, since a backdrop is cut, and the drawn mesh may be another file. */
function markScenery({ scenery }: Surface, { positions, triangles }: Geometry): Uint8Array {
  const marks = new Uint8Array(triangles.length / 3);
  const mesh = { positions, corners: new Int32Array(triangles) };
  const middle = new Vector3();
  for (const each of scenery) {
    const finder = new SceneryFinder(each);
    for (let face = 0; face < marks.length; face++) {
      centroidOf(mesh, face, middle);
      if (finder.isWithin(TOLERANCE * finder.size, middle)) marks[face] = markOf(each.reason);
    }
  }
  return marks;
}

function samplePoints({ positions, triangles }: Geometry | Surface['occluders']): number[] {
  const points: number[] = [];
  for (let corner = 0; corner < triangles.length; corner += Math.ceil(triangles.length / MOST_POINTS))
    points.push(...positions.subarray(3 * triangles[corner], 3 * triangles[corner] + 3));
  return points;
}
