import { writeVector } from '../../common/vectors.ts';
import { faceOf, type HalfEdgeMesh, link, nextOf, pickFaces, WALL } from '../half-edges.ts';
import type { Crossings, Cut, CutPoint } from './crossings.ts';
import { FaceChart, onSide } from './face-chart.ts';
import { FaceTriangulation } from './face-triangulation.ts';
import { addTriplePoints } from './triple-points.ts';

/** A face after cutting. */
interface Shards {
  triangulation: FaceTriangulation;
  /** The triangulation's number for each vertex of the whole mesh that it holds, in the order added. */
  locals: Map<number, number>;
  /** The vertices along each side, both corners included. */
  sides: number[][];
  /** Where its half-edges start among those of the whole mesh. */
  firstHalfEdge: number;
}

interface Glued {
  mesh: HalfEdgeMesh;
  /** Whether a wall is where its face passes behind another. */
  isCut: (wall: number) => boolean;
}

/**
 * Cuts faces along their crossings. Of the four flaps that meet at a cut, the two outer ones are glued to
 * each other, and the two that pass behind end in walls. Faces that reach a vertex of the mesh from
 * `firstTip` on are dropped: they are what a lip has left over. Returns nothing if there is too much to cut.
 */
export function cutAndGlue(crossings: Crossings, firstTip: number): Glued | undefined {
  const { mesh, cuts } = crossings;
  const cutsByFace = new Map<number, Cut[]>();
  for (const cut of cuts) for (const face of cut.faces) append(cutsByFace, face, cut);
  if (!addTriplePoints(crossings, cutsByFace)) return undefined;

  const positions = new Float64Array(3 * crossings.vertexCount);
  positions.set(mesh.positions);
  const pointsByEdge = new Map<number, CutPoint[]>();
  for (const point of new Set(cuts.flatMap(({ points }) => points))) {
    writeVector(positions, point.vertex, point.position);
    if (!point.edge) continue;
    for (const halfEdge of [point.edge.halfEdge, mesh.twins[point.edge.halfEdge]]) {
      if (halfEdge !== WALL) append(pointsByEdge, halfEdge, point);
    }
  }

  const shardsByFace = new Map<number, Shards>();
  let halfEdgeCount = mesh.corners.length;
  for (const face of new Set([...cutsByFace.keys(), ...[...pointsByEdge.keys()].map(faceOf)])) {
    const shards = {
      ...cutFace(mesh, face, cutsByFace.get(face) ?? [], pointsByEdge),
      firstHalfEdge: halfEdgeCount,
    };
    shardsByFace.set(face, shards);
    halfEdgeCount += 3 * shards.triangulation.mesh.faceCount;
  }
  const glued = { positions, ...assemble(mesh, shardsByFace, halfEdgeCount) };
  const isCut = new Uint8Array(halfEdgeCount);
  for (const cut of cuts) glueOuterFlaps(glued.twins, cut, shardsByFace, isCut);
  const isTip = (vertex: number): boolean => vertex >= firstTip && vertex < mesh.positions.length / 3;
  const kept = new Int32Array(halfEdgeCount / 3)
    .map((_, face) => face)
    .filter((face) => !shardsByFace.has(face) && !glued.corners.subarray(3 * face, 3 * face + 3).some(isTip));
  return { mesh: pickFaces(glued, kept), isCut: (wall) => isCut[3 * kept[faceOf(wall)] + (wall % 3)] === 1 };
}

function append<Item>(lists: Map<number, Item[]>, key: number, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

function cutFace(
  mesh: HalfEdgeMesh,
  face: number,
  cuts: Cut[],
  pointsByEdge: Map<number, CutPoint[]>,
): Omit<Shards, 'firstHalfEdge'> {
  const triangulation = new FaceTriangulation();
  const locals = new Map([0, 1, 2].map((k) => [mesh.corners[3 * face + k], k]));
  const sides = [0, 1, 2].map((side) => {
    const halfEdge = 3 * face + side;
    const shareOf = ({ edge }: CutPoint): number =>
      edge?.halfEdge === halfEdge ? edge.share : 1 - (edge?.share ?? 0);
    const points = (pointsByEdge.get(halfEdge) ?? []).toSorted(
      (first, second) => shareOf(first) - shareOf(second),
    );
    for (const point of points.toReversed()) {
      locals.set(point.vertex, triangulation.addOnSide(side, onSide(side, shareOf(point))));
    }
    return [mesh.corners[halfEdge], ...points.map(({ vertex }) => vertex), mesh.corners[nextOf(halfEdge)]];
  });
  const chart = new FaceChart(mesh, face);
  for (const { vertex, position } of cuts.flatMap(({ points }) => points)) {
    if (!locals.has(vertex)) locals.set(vertex, triangulation.addInside(chart.inside(position)));
  }
  for (const { points } of cuts) {
    const path = points.map(({ vertex }) => locals.get(vertex) ?? 0);
    for (let at = 1; at < path.length; at++) triangulation.require(path[at - 1], path[at]);
  }
  return { triangulation, locals, sides };
}

/** The half-edge of the shards from one vertex of the whole mesh to another, or `WALL`. */
function edgeIn(shards: Shards | undefined, start: number, end: number): number {
  const [from, to] = [shards?.locals.get(start), shards?.locals.get(end)];
  if (!shards || from === undefined || to === undefined) return WALL;
  const halfEdge = shards.triangulation.edgeBetween(from, to);
  return halfEdge === WALL ? WALL : shards.firstHalfEdge + halfEdge;
}

/** Appends the shards to the mesh, joined to their neighbours in place of the faces that they replace. */
function assemble(
  mesh: HalfEdgeMesh,
  shardsByFace: Map<number, Shards>,
  halfEdgeCount: number,
): Pick<HalfEdgeMesh, 'corners' | 'twins'> {
  const [corners, twins] = [new Int32Array(halfEdgeCount), new Int32Array(halfEdgeCount)];
  corners.set(mesh.corners);
  twins.set(mesh.twins);
  for (const [face, shards] of shardsByFace) {
    const { triangulation, locals, sides, firstHalfEdge } = shards;
    const vertices = [...locals.keys()];
    triangulation.mesh.finish().twins.forEach((twin, halfEdge) => {
      corners[firstHalfEdge + halfEdge] = vertices[triangulation.mesh.corners[halfEdge]];
      twins[firstHalfEdge + halfEdge] = twin === WALL ? WALL : firstHalfEdge + twin;
    });
    sides.forEach((along, side) => {
      const oldTwin = mesh.twins[3 * face + side];
      if (oldTwin === WALL) return;
      const beyond = shardsByFace.get(faceOf(oldTwin));
      for (let at = 1; at < along.length; at++) {
        const halfEdge = edgeIn(shards, along[at - 1], along[at]);
        twins[halfEdge] = beyond ? edgeIn(beyond, along[at], along[at - 1]) : oldTwin;
        if (!beyond) twins[oldTwin] = halfEdge;
      }
    });
  }
  return { corners, twins };
}

function glueOuterFlaps(
  twins: Int32Array,
  { faces, points }: Cut,
  shardsByFace: Map<number, Shards>,
  isCut: Uint8Array,
): void {
  for (let at = 1; at < points.length; at++) {
    const [start, end] = [points[at - 1].vertex, points[at].vertex];
    const outer = [
      edgeIn(shardsByFace.get(faces[0]), end, start),
      edgeIn(shardsByFace.get(faces[1]), start, end),
    ];
    if (outer.includes(WALL)) continue;
    for (const flap of outer) {
      if (twins[flap] === WALL) continue;
      isCut[twins[flap]] = 1;
      twins[twins[flap]] = WALL;
    }
    link(twins, outer[0], outer[1]);
  }
}
