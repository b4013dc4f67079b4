import { Vector3 } from 'three';
import { readVector } from '../../common/vectors.ts';
import { faceArea, faceNormal } from '../../surface/atlas.ts';
import { faceOf, WALL } from '../../surface/half-edges.ts';
import type { Surface } from '../../surface/surface.ts';
import type { SearchGraph } from './search-graph.ts';

/** Body radii within which vertices join the first of a cell. */
const CELL_REACH = 3;
/** A body that leans further than this from its face is in a fold. */
const NOOK_COSINE = 0.93;

/** Clumps of vertices about as wide as a few bodies, or single vertices where the mesh is coarser. */
export interface Cells {
  /** The cell of each vertex. */
  labels: Int32Array;
  /** Square metres of ground that each cell stands for. */
  areas: Float32Array;
  /** 1 where a wall runs into a fold, as at the tip of a wedge. Bodies knot in such nooks. */
  nooks: Uint8Array;
}

export function findCells(surface: Surface, { starts, items, lengths }: SearchGraph): Cells {
  const reach = CELL_REACH * surface.body.radius;
  const labels = new Int32Array(starts.length - 1).fill(-1);
  const members = new Int32Array(labels.length);
  const walked = new Float32Array(labels.length);
  let count = 0;
  for (let seed = 0; seed < labels.length; seed++) {
    if (labels[seed] >= 0) continue;
    labels[seed] = count;
    members[0] = seed;
    for (let at = 0, size = 1; at < size; at++) {
      const vertex = members[at];
      for (let link = starts[vertex]; link < starts[vertex + 1]; link++) {
        const next = items[link];
        if (labels[next] >= 0 || walked[vertex] + lengths[link] > reach) continue;
        walked[next] = walked[vertex] + lengths[link];
        labels[next] = count;
        members[size++] = next;
      }
    }
    count++;
  }
  const areas = new Float32Array(count);
  for (let corner = 0; corner < surface.corners.length; corner++) {
    areas[labels[surface.corners[corner]]] += faceArea(surface, faceOf(corner)) / 3;
  }
  return { labels, areas, nooks: findNooks(surface, labels, count) };
}

function findNooks(surface: Surface, labels: Int32Array, count: number): Uint8Array {
  const nooks = new Uint8Array(count);
  const [up, normal] = [new Vector3(), new Vector3()];
  surface.twins.forEach((twin, halfEdge) => {
    if (twin !== WALL) return;
    const vertex = surface.corners[halfEdge];
    const agreement = readVector(surface.ups, vertex, up).dot(faceNormal(surface, faceOf(halfEdge), normal));
    if (agreement < NOOK_COSINE) nooks[labels[vertex]] = 1;
  });
  return nooks;
}
