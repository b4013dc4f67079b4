import { Vector3 } from 'three';
import { writeVector } from '../../common/vectors.ts';
import {
  areaOf,
  areaVector,
  connectedFaces,
  distanceBetween,
  faceOf,
  type HalfEdgeMesh,
  nextOf,
  pickFaces,
  WALL,
} from '../half-edges.ts';
import type { Crossings, Cut, CutPoint } from './crossings.ts';
import { FaceChart, onSide } from './face-chart.ts';
import { FaceTriangulation } from './face-triangulation.ts';
import { addTriplePoints } from './triple-points.ts';

/** A face after cutting. */
interface Pieces {
  triangulation: FaceTriangulation;
  /** The triangulation's number for each vertex of the whole mesh that it holds, in the order added. */
  locals: Map<number, number>;
  /** The vertices along each side, both corners included. */
  sides: number[][];
  /** Where its half-edges start among those of the whole mesh. */
  firstHalfEdge: number;
}

export interface Glued {
  mesh: HalfEdgeMesh;
  /** Whether the face is in a lesser piece that ends where it passes behind others. */
  isOffcut: (face: number) => boolean;
}

/** An offcut's walls are nearly all cuts, and it has under the next share of the area. */
const CUT_SHARE = 0.8;
const OFFCUT_SHARE = 0.5;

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

  const piecesByFace = new Map<number, Pieces>();
  let halfEdgeCount = mesh.corners.length;
  for (const face of new Set([...cutsByFace.keys(), ...[...pointsByEdge.keys()].map(faceOf)])) {
    const pieces = {
      ...cutFace(mesh, face, cutsByFace.get(face) ?? [], pointsByEdge),
      firstHalfEdge: halfEdgeCount,
    };
    piecesByFace.set(face, pieces);
    halfEdgeCount += 3 * pieces.triangulation.mesh.faceCount;
  }
  const glued = { positions, ...assemble(mesh, piecesByFace, halfEdgeCount) };
  const isCut = new Uint8Array(halfEdgeCount);
  for (const cut of cuts) glueOuterFlaps(glued.twins, cut, piecesByFace, isCut);
  const isTip = (vertex: number): boolean => vertex >= firstTip && vertex < mesh.positions.length / 3;
  const kept = new Int32Array(halfEdgeCount / 3)
    .map((_, face) => face)
    .filter((face) => !piecesByFace.has(face) && !glued.corners.subarray(3 * face, 3 * face + 3).some(isTip));
  const outer = pickFaces(glued, kept);
  return {
    mesh: outer,
    isOffcut: findOffcuts(outer, (wall) => isCut[3 * kept[faceOf(wall)] + (wall % 3)] === 1),
  };
}

function findOffcuts(mesh: HalfEdgeMesh, isCut: (wall: number) => boolean): Glued['isOffcut'] {
  const { positions, corners, twins } = mesh;
  const { labels, count } = connectedFaces(twins);
  const [areas, walls, cuts] = [0, 1, 2].map(() => new Float64Array(count));
  const vector = new Vector3();
  labels.forEach((piece, face) => {
    areas[piece] += areaVector(positions, corners, face, vector).length();
  });
  twins.forEach((twin, halfEdge) => {
    if (twin !== WALL) return;
    const length = distanceBetween(positions, corners[halfEdge], corners[nextOf(halfEdge)]);
    walls[labels[faceOf(halfEdge)]] += length;
    if (isCut(halfEdge)) cuts[labels[faceOf(halfEdge)]] += length;
  });
  const largest = OFFCUT_SHARE * areaOf(mesh);
  return (face) => cuts[labels[face]] > CUT_SHARE * walls[labels[face]] && areas[labels[face]] < largest;
}

function append<Item>(lists: Map<number, Item[]>, key: number, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

function cutFace(
  mesh: HalfEdgeMesh,
  face: number,
  cuts: Cut[],
  pointsByEdge: Map<number, CutPoint[]>,
): Omit<Pieces, 'firstHalfEdge'> {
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

/** The half-edge of the pieces from one vertex of the whole mesh to another, or `WALL`. */
function edgeIn(pieces: Pieces | undefined, start: number, end: number): number {
  const [from, to] = [pieces?.locals.get(start), pieces?.locals.get(end)];
  if (!pieces || from === undefined || to === undefined) return WALL;
  const halfEdge = pieces.triangulation.edgeBetween(from, to);
  return halfEdge === WALL ? WALL : pieces.firstHalfEdge + halfEdge;
}

/** Appends the pieces to the mesh, joined to their neighbours in place of the faces that they replace. */
function assemble(
  mesh: HalfEdgeMesh,
  piecesByFace: Map<number, Pieces>,
  halfEdgeCount: number,
): Pick<HalfEdgeMesh, 'corners' | 'twins'> {
  const [corners, twins] = [new Int32Array(halfEdgeCount), new Int32Array(halfEdgeCount)];
  corners.set(mesh.corners);
  twins.set(mesh.twins);
  for (const [face, pieces] of piecesByFace) {
    const { triangulation, locals, sides, firstHalfEdge } = pieces;
    const vertices = [...locals.keys()];
    triangulation.mesh.finish().twins.forEach((twin, halfEdge) => {
      corners[firstHalfEdge + halfEdge] = vertices[triangulation.mesh.corners[halfEdge]];
      twins[firstHalfEdge + halfEdge] = twin === WALL ? WALL : firstHalfEdge + twin;
    });
    sides.forEach((along, side) => {
      const oldTwin = mesh.twins[3 * face + side];
      if (oldTwin === WALL) return;
      const beyond = piecesByFace.get(faceOf(oldTwin));
      for (let at = 1; at < along.length; at++) {
        const halfEdge = edgeIn(pieces, along[at - 1], along[at]);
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
  piecesByFace: Map<number, Pieces>,
  isCut: Uint8Array,
): void {
  for (let at = 1; at < points.length; at++) {
    const [start, end] = [points[at - 1].vertex, points[at].vertex];
    const outer = [
      edgeIn(piecesByFace.get(faces[0]), end, start),
      edgeIn(piecesByFace.get(faces[1]), start, end),
    ];
    if (outer.includes(WALL)) continue;
    for (const flap of outer) {
      if (twins[flap] === WALL) continue;
      isCut[twins[flap]] = 1;
      twins[twins[flap]] = WALL;
    }
    twins[outer[0]] = outer[1];
    twins[outer[1]] = outer[0];
  }
}
