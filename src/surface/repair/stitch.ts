// A T-junction is a vertex of one rim that lies on an edge of another. The two look joined but share
// no edge, so that edge is split at the vertex.
import { Line3, Vector3 } from 'three';
import { readVector } from '../../common/vectors.ts';
import { boxesAround, forEachOverlap } from '../box-pairs.ts';
import { faceOf, nextOf } from '../half-edges.ts';
import { forEachEdge } from './edges.ts';

/** A vertex may miss an edge by no more than this share of its distance from the edge's nearer end. */
const GREATEST_KINK = 0.05;

interface Stitched {
  triangles: Int32Array;
  /** For each triangle, the one that it was cut from. */
  sources: Int32Array;
  junctions: number;
}

/** Returns nothing where there is no junction within `tolerance`. */
export function stitch(
  positions: Float64Array,
  triangles: Int32Array,
  tolerance: number,
): Stitched | undefined {
  const junctions = findJunctions(positions, triangles, tolerance);
  if (junctions.size === 0) return undefined;
  const isSplit = new Set([...junctions.keys()].map(faceOf));
  const along = (edge: number): number[] =>
    [...(junctions.get(edge) ?? [])].sort((first, second) => first[1] - second[1]).map(([vertex]) => vertex);
  const corners: number[] = [];
  const sources: number[] = [];
  for (let face = 0; face < triangles.length / 3; face++) {
    const edges = [3 * face, 3 * face + 1, 3 * face + 2];
    if (isSplit.has(face))
      splitAlongSides(
        edges.map((edge) => [triangles[edge], ...along(edge)]),
        corners,
      );
    else for (const edge of edges) corners.push(triangles[edge]);
    while (sources.length < corners.length / 3) sources.push(face);
  }
  return {
    triangles: Int32Array.from(corners),
    sources: Int32Array.from(sources),
    junctions: [...junctions.values()].reduce((sum, vertices) => sum + vertices.size, 0),
  };
}

/** For each rim edge that has them, the vertices on it and how far along it they lie. */
function findJunctions(
  positions: Float64Array,
  triangles: Int32Array,
  tolerance: number,
): Map<number, Map<number, number>> {
  const rim: number[] = [];
  forEachEdge(triangles, positions.length / 3, (edges) => {
    if (edges.length === 1) rim.push(edges[0]);
  });
  const ends = new Int32Array(2 * rim.length).map(
    (_, at) => triangles[at % 2 ? nextOf(rim[at >> 1]) : rim[at >> 1]],
  );
  const junctions = new Map<number, Map<number, number>>();
  const [line, point, nearest] = [new Line3(), new Vector3(), new Vector3()];
  const offer = (index: number, vertex: number): void => {
    if (vertex === ends[2 * index] || vertex === ends[2 * index + 1]) return;
    readVector(positions, ends[2 * index], line.start);
    readVector(positions, ends[2 * index + 1], line.end);
    const share = line.closestPointToPointParameter(readVector(positions, vertex, point), true);
    const miss = line.at(share, nearest).distanceTo(point);
    if (miss > tolerance || miss >= GREATEST_KINK * Math.min(share, 1 - share) * line.distance()) return;
    junctions.set(rim[index], (junctions.get(rim[index]) ?? new Map()).set(vertex, share));
  };
  forEachOverlap(boxesAround(positions, ends, 2, tolerance), (first, second) => {
    for (let end = 0; end < 2; end++) {
      offer(first, ends[2 * second + end]);
      offer(second, ends[2 * first + end]);
    }
    return true;
  });
  return junctions;
}

/** Each side lists its first corner and the vertices along it. Halves the fullest until all are plain. */
function splitAlongSides(sides: number[][], corners: number[]): void {
  const fullest = sides.reduce((best, side, index) => (side.length > sides[best].length ? index : best), 0);
  const [base, after, before] = [0, 1, 2].map((step) => sides[(fullest + step) % 3]);
  if (base.length === 1) {
    corners.push(base[0], after[0], before[0]);
    return;
  }
  const middle = base.length >> 1;
  splitAlongSides([base.slice(0, middle), [base[middle]], before], corners);
  splitAlongSides([base.slice(middle), after, [before[0]]], corners);
}
