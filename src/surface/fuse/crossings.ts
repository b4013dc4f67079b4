// Where faces pass through each other. Whether an edge pierces a face is decided exactly, and the point is
// known by that edge and face, so the cuts of neighbouring faces always meet.
import { orient3d } from 'robust-predicates';
import { Vector3 } from 'three';
import { UnionFind } from '../../common/union-find.ts';
import { readVector } from '../../common/vectors.ts';
import { boxesAround, forEachOverlap } from '../box-pairs.ts';
import { areaVector, type HalfEdgeMesh, nextOf, WALL } from '../half-edges.ts';

/** Past this many cuts, fusing would take minutes. */
export const MAXIMUM_CUTS = 400_000;

/** A point of a cut: a vertex of the mesh, or a new one numbered after those. */
export interface CutPoint {
  vertex: number;
  position: Vector3;
  /** For a point on an edge: the lower of its half-edges, and how far along that it lies. */
  edge?: { halfEdge: number; share: number };
}

/** The line along which two faces cross. */
export interface Cut {
  faces: [number, number];
  /** In the order that has the outer side of the first face on the right, and that of the second on the left. */
  points: CutPoint[];
}

export interface Crossings {
  mesh: HalfEdgeMesh;
  cuts: Cut[];
  /** The number that the next new vertex gets. */
  vertexCount: number;
}

/** Finds no cuts unless some curve of them is `shortest` long. Returns nothing if there are over `most`. */
export function findCrossings(mesh: HalfEdgeMesh, shortest: number, most: number): Crossings | undefined {
  const finder = new CutFinder(mesh);
  const isComplete = forEachOverlap(boxesAround(mesh.positions, mesh.corners, 3), (first, second) => {
    finder.offer(first, second);
    return finder.cuts.length <= most;
  });
  if (!isComplete) return undefined;
  const { cuts, vertexCount } = finder;
  const curves = new UnionFind(vertexCount);
  for (const { points } of cuts) curves.merge(points[0].vertex, points[1].vertex);
  const lengths = new Float64Array(vertexCount);
  for (const { points } of cuts)
    lengths[curves.find(points[0].vertex)] += points[0].position.distanceTo(points[1].position);
  return { mesh, vertexCount, cuts: lengths.some((length) => length >= shortest) ? cuts : [] };
}

const [normal, otherNormal, span] = [new Vector3(), new Vector3(), new Vector3()];

class CutFinder {
  readonly cuts: Cut[] = [];
  vertexCount: number;
  private readonly mesh: HalfEdgeMesh;
  private readonly pointsByKey = new Map<number, CutPoint>();
  private points: CutPoint[] = [];

  constructor(mesh: HalfEdgeMesh) {
    this.mesh = mesh;
    this.vertexCount = mesh.positions.length / 3;
  }

  offer(first: number, second: number): void {
    const { positions, corners } = this.mesh;
    let shared = WALL;
    for (let corner = 3 * first; corner < 3 * first + 3; corner++) {
      if (!this.hasVertex(second, corners[corner])) continue;
      if (shared !== WALL) return;
      shared = corners[corner];
    }
    for (let k = 0; k < 3; k++) {
      this.pierce(3 * first + k, second, shared);
      this.pierce(3 * second + k, first, shared);
    }
    const { points } = this;
    if (points.length === 0) return;
    this.points = [];
    if (shared !== WALL)
      points.push({ vertex: shared, position: readVector(positions, shared, new Vector3()) });
    if (points.length !== 2) return;
    areaVector(positions, corners, first, normal).cross(areaVector(positions, corners, second, otherNormal));
    if (span.subVectors(points[1].position, points[0].position).dot(normal) < 0) points.reverse();
    this.cuts.push({ faces: [first, second], points });
  }

  private hasVertex(face: number, vertex: number): boolean {
    const { corners } = this.mesh;
    return (
      corners[3 * face] === vertex || corners[3 * face + 1] === vertex || corners[3 * face + 2] === vertex
    );
  }

  /** Notes the point where the edge passes through the face, if it does. */
  private pierce(either: number, face: number, shared: number): void {
    const { positions, corners, twins } = this.mesh;
    if (corners[either] === shared || corners[nextOf(either)] === shared) return;
    const halfEdge = twins[either] === WALL ? either : Math.min(either, twins[either]);
    const start = corners[halfEdge];
    const end = corners[nextOf(halfEdge)];
    const a = corners[3 * face];
    const b = corners[3 * face + 1];
    const c = corners[3 * face + 2];
    const startSide = volume(positions, a, b, c, start);
    const endSide = volume(positions, a, b, c, end);
    if (startSide > 0 === endSide > 0) return;
    const turn = volume(positions, start, end, a, b) > 0;
    if (volume(positions, start, end, b, c) > 0 !== turn || volume(positions, start, end, c, a) > 0 !== turn)
      return;

    const key = halfEdge * corners.length + face;
    let point = this.pointsByKey.get(key);
    if (!point) {
      const share = startSide / (startSide - endSide);
      const position = readVector(positions, start, new Vector3()).lerp(
        readVector(positions, end, span),
        share,
      );
      point = { vertex: this.vertexCount++, position, edge: { halfEdge, share } };
      this.pointsByKey.set(key, point);
    }
    this.points.push(point);
  }
}

/** Six times the signed volume between four vertices. Its sign is exact. */
function volume(points: Float64Array, a: number, b: number, c: number, d: number): number {
  // biome-ignore format: a point to a line
  return orient3d(
    points[3 * a], points[3 * a + 1], points[3 * a + 2],
    points[3 * b], points[3 * b + 1], points[3 * b + 2],
    points[3 * c], points[3 * c + 1], points[3 * c + 2],
    points[3 * d], points[3 * d + 1], points[3 * d + 2],
  );
}
