// Cutting leaves hair-thin faces and ledges, whose normals mean nothing to a walker.
import { Vector3 } from 'three';
import { pow } from '../../common/exact-math.ts';
import { UnionFind } from '../../common/union-find.ts';
import { EditableMesh } from '../editable-mesh.ts';
import { areaVector, faceOf, type HalfEdgeMesh, keepFaces, nextOf, previousOf, WALL } from '../half-edges.ts';

const MAXIMUM_PASSES = 24;
/** Mending one face can spoil the next for ever, so each pass settles for this share of the last one's height. */
const RELENTING = 0.8;
const PASSES_BEFORE_RELENTING = 6;

/** Collapses edges under `thinnest` long, and flips or drops faces that are under that high. */
export function removeSlivers(source: HalfEdgeMesh, thinnest: number): HalfEdgeMesh {
  const remover = new SliverRemover(source);
  for (let pass = 0; pass < MAXIMUM_PASSES; pass++) {
    remover.collapseShortEdges(thinnest);
    const height = thinnest * pow(RELENTING, Math.max(0, pass - PASSES_BEFORE_RELENTING));
    if (remover.mendFlatFaces(height) === 0) break;
  }
  remover.collapseShortEdges(thinnest);
  return remover.finish();
}

const normal = new Vector3();

class SliverRemover {
  private readonly mesh: EditableMesh;
  private readonly vertices: UnionFind;
  /** How many vertices each stands for. The heavier of two stays put, so that none wanders far. */
  private readonly weights: Int32Array;
  private readonly isGone: Uint8Array;

  constructor(source: HalfEdgeMesh) {
    this.mesh = new EditableMesh(source);
    this.vertices = new UnionFind(source.positions.length / 3);
    this.weights = new Int32Array(source.positions.length / 3).fill(1);
    this.isGone = new Uint8Array(source.corners.length / 3);
  }

  collapseShortEdges(shortest: number): void {
    const { mesh, vertices, weights } = this;
    const { corners } = mesh;
    for (let isChanged = true; isChanged; ) {
      isChanged = false;
      for (let halfEdge = 0; halfEdge < corners.length; halfEdge++) {
        if (this.isGone[faceOf(halfEdge)]) continue;
        const start = vertices.find(corners[halfEdge]);
        const end = vertices.find(corners[nextOf(halfEdge)]);
        corners[halfEdge] = start;
        corners[nextOf(halfEdge)] = end;
        if (mesh.length(halfEdge) >= shortest) continue;
        isChanged = true;
        this.closeUp(halfEdge);
        if (start === end) continue;
        const [kept, absorbed] = weights[start] >= weights[end] ? [start, end] : [end, start];
        vertices.merge(kept, absorbed);
        weights[kept] += weights[absorbed];
      }
    }
  }

  /** Takes out faces whose third corner lies within `lowest` of their longest edge. Returns how many. */
  mendFlatFaces(lowest: number): number {
    const { mesh } = this;
    const isTouched = this.isGone.slice();
    let count = 0;
    for (let face = 0; face < isTouched.length; face++) {
      if (isTouched[face]) continue;
      const base = mesh.longestEdge(face);
      if (2 * areaVector(mesh.positions, mesh.corners, face, normal).length() >= lowest * mesh.length(base))
        continue;
      count++;
      const twin = mesh.twins[base];
      if (twin === WALL || faceOf(twin) === face) this.drop(face);
      else {
        isTouched[faceOf(twin)] = 1;
        this.flip(base);
      }
    }
    return count;
  }

  finish(): HalfEdgeMesh {
    return keepFaces(this.mesh.finish(), (face) => !this.isGone[face]);
  }

  /** Two faces that lie back to back have no other diagonal, and cancel. */
  private flip(halfEdge: number): void {
    const { corners, twins } = this.mesh;
    const twin = twins[halfEdge];
    if (corners[previousOf(halfEdge)] !== corners[previousOf(twin)]) {
      this.mesh.flip(halfEdge);
      return;
    }
    this.joinNeighbours(nextOf(halfEdge), previousOf(twin));
    this.joinNeighbours(previousOf(halfEdge), nextOf(twin));
    this.drop(faceOf(halfEdge));
    this.drop(faceOf(twin));
  }

  /** Takes out the face of an edge that has shrunk to a point. */
  private closeUp(halfEdge: number): void {
    this.joinNeighbours(nextOf(halfEdge), previousOf(halfEdge));
    this.drop(faceOf(halfEdge));
  }

  /** Glues what lies beyond one half-edge to what lies beyond another, leaving the two loose. */
  private joinNeighbours(first: number, second: number): void {
    const { twins } = this.mesh;
    const [beyondFirst, beyondSecond] = [twins[first], twins[second]];
    if (beyondFirst !== WALL) twins[beyondFirst] = beyondSecond;
    if (beyondSecond !== WALL) twins[beyondSecond] = beyondFirst;
    twins[first] = twins[second] = WALL;
  }

  private drop(face: number): void {
    const { twins } = this.mesh;
    for (let halfEdge = 3 * face; halfEdge < 3 * face + 3; halfEdge++) {
      if (twins[halfEdge] !== WALL) twins[twins[halfEdge]] = WALL;
      twins[halfEdge] = WALL;
    }
    this.isGone[face] = 1;
  }
}
