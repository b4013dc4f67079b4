// How the drawn model and the surface relate, which is known only once the surface has been built.

import { Vector3 } from 'three';
import { readVector } from '../../common/vectors.ts';
import type { TriangleMesh } from '../../mesh/triangle-mesh.ts';
import { SceneryFinder } from '../../scene/scenery-finder.ts';
import { boundsOf, centroidOf } from '../../surface/half-edges.ts';
import { markOf } from '../../surface/left-out.ts';
import type { Surface } from '../../surface/surface.ts';

/** A drawn triangle is scenery if its middle is within this share of the scenery's size of it. */
const TOLERANCE = 1e-6;
/** Along the diagonal of what is outlined. */
const CELLS = 100;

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

/** One for each cell of a grid. Taking every so many would miss the few corners of a large plain floor. */
function samplePoints({ positions, triangles }: Geometry | Surface['occluders']): number[] {
  const { min, max } = boundsOf(positions, triangles);
  const cellSize = min.distanceTo(max) / CELLS;
  const isTaken = new Uint8Array((CELLS + 1) ** 3);
  const points: number[] = [];
  const point = new Vector3();
  for (const vertex of triangles) {
    const { x, y, z } = readVector(positions, vertex, point).sub(min).divideScalar(cellSize).floor();
    const cell = x + (CELLS + 1) * (y + (CELLS + 1) * z);
    if (!isTaken[cell]) points.push(...readVector(positions, vertex, point));
    isTaken[cell] = 1;
  }
  return points;
}
