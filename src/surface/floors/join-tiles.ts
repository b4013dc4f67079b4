// Tiles that are within a step of each other are joined edge to edge, so the mesh needs no welding or stitching.

import { square } from '../../common/exact-math.ts';
import { UnionFind } from '../../common/union-find.ts';
import { type HalfEdgeMesh, link, nextOf, WALL } from '../half-edges.ts';
import { type Contacts, findContacts } from './contacts.ts';
import { SIDES, type Tiling } from './tiles.ts';

/** A mesh whose vertices lie on the grid. */
export interface JoinedTiles extends HalfEdgeMesh {
  /** For each half-edge that is a wall, `4 * tile + side`. */
  tileSides: Int32Array;
}

/** Islands under `leastArea` square metres are left out. */
export function joinTiles(tiling: Tiling, leastArea: number): JoinedTiles {
  const contacts = findContacts(tiling);
  const { islands } = contacts;
  const areas = new Float64Array(tiling.count);
  for (let tile = 0; tile < tiling.count; tile++)
    areas[islands.find(tile)] += square(tiling.width(tile) * tiling.cell);
  const builder = new MeshBuilder(tiling, contacts);
  for (let tile = 0; tile < tiling.count; tile++)
    if (areas[islands.find(tile)] >= leastArea) builder.add(tile);
  return builder.finish();
}

const NO_CONTACT = -1;
/** Cells. A wide tile has a frame, so that a step beside it does not tilt all of it. */
const FRAME = 4;
/** The faces that a frame adds to those on the rim. */
const FRAME_FACES = 6;

class MeshBuilder {
  private readonly tiling: Tiling;
  private readonly contacts: Contacts;
  private readonly halfEdgeOfContact: Int32Array;
  /** Each tile has points of its own until `finish`. */
  private readonly points: Float64Array;
  private readonly corners: Int32Array;
  private readonly twins: Int32Array;
  private readonly tileSides: Int32Array;
  private pointCount = 0;
  private halfEdgeCount = 0;
  /** The stretches round the tile in hand, each from one of its points to the next. */
  private readonly rimSides: number[] = [];
  private readonly rimContacts: number[] = [];

  constructor(tiling: Tiling, contacts: Contacts) {
    this.tiling = tiling;
    this.contacts = contacts;
    this.halfEdgeOfContact = new Int32Array(contacts.tileSides.length).fill(WALL);
    // A contact adds at most itself and a wall to the rim of its larger tile. Memory that is not written costs nothing.
    const most = (SIDES.length + FRAME_FACES) * tiling.count + contacts.tileSides.length;
    this.points = new Float64Array(3 * most);
    this.corners = new Int32Array(3 * most);
    this.twins = new Int32Array(3 * most);
    this.tileSides = new Int32Array(3 * most);
  }

  add(tile: number): void {
    const { twins } = this;
    const first = this.pointCount;
    const start = this.halfEdgeCount;
    let count = 0;
    for (let side = 0; side < SIDES.length; side++) count = this.addSide(tile, side, count);
    const isWide = this.tiling.width(tile) > 2 * FRAME;
    const isPlain = count === SIDES.length && !isWide;
    if (isPlain) this.addQuad(first);
    else if (isWide) this.addFrame(tile, first, count);
    else this.addFan(tile, first, count);
    for (let k = 0; k < count; k++) {
      const halfEdge = start + (isPlain ? k + (k >> 1) : 3 * k);
      const contact = this.rimContacts[k];
      this.tileSides[halfEdge] = 4 * tile + this.rimSides[k];
      link(twins, halfEdge, contact === NO_CONTACT ? WALL : this.halfEdgeOfContact[contact ^ 1]);
      if (contact !== NO_CONTACT) this.halfEdgeOfContact[contact] = halfEdge;
    }
  }

  /** Points that meet become one vertex at their mean height, which turns a step into a slope. */
  finish(): JoinedTiles {
    const { points, pointCount, tileSides } = this;
    const corners = this.corners.subarray(0, this.halfEdgeCount);
    const twins = this.twins.subarray(0, this.halfEdgeCount);
    const meetings = new UnionFind(pointCount);
    for (let halfEdge = 0; halfEdge < twins.length; halfEdge++)
      if (twins[halfEdge] !== WALL) meetings.merge(corners[halfEdge], corners[nextOf(twins[halfEdge])]);
    const vertices = new Int32Array(pointCount);
    let count = 0;
    for (let point = 0; point < pointCount; point++)
      if (meetings.find(point) === point) vertices[point] = count++;
    const positions = new Float64Array(3 * count);
    const shares = new Int32Array(count);
    for (let point = 0; point < pointCount; point++) {
      const vertex = vertices[meetings.find(point)];
      vertices[point] = vertex;
      shares[vertex]++;
      for (let axis = 0; axis < 3; axis++)
        positions[3 * vertex + axis] +=
          (points[3 * point + axis] - positions[3 * vertex + axis]) / shares[vertex];
    }
    for (let corner = 0; corner < corners.length; corner++) corners[corner] = vertices[corners[corner]];
    return { positions, corners, twins, tileSides };
  }

  /** Adds a stretch for each contact along the side and each wall between them. Returns the rim's new count. */
  private addSide(tile: number, side: number, before: number): number {
    const { tiling } = this;
    const { offsets, tileSides, byTileSide } = this.contacts;
    const { starts, items } = byTileSide;
    const { cornerX, cornerY, outX, outY } = SIDES[side];
    const width = tiling.width(tile);
    const end = starts[4 * tile + side + 1];
    let at = starts[4 * tile + side];
    if (end - at > 1) items.subarray(at, end).sort((first, second) => offsets[first] - offsets[second]);
    let count = before;
    for (let reached = 0; reached < width; count++) {
      // On a coarse grid two storeys can be within a step of one tile. It joins the first.
      while (at < end && offsets[items[at]] < reached) at++;
      const next = at < end ? offsets[items[at]] : width;
      this.addPoint(tile, cornerX * width - outY * reached, cornerY * width + outX * reached);
      this.rimSides[count] = side;
      this.rimContacts[count] = next > reached ? NO_CONTACT : items[at];
      reached =
        next > reached ? next : reached + Math.min(width, tiling.width(tileSides[items[at] ^ 1] >> 2));
    }
    return count;
  }

  /** Its sides are the half-edges 0, 1, 3 and 4 from its first. */
  private addQuad(first: number): void {
    const start = this.halfEdgeCount;
    this.addFace(first, first + 1, first + 2);
    this.addFace(first + 2, first + 3, first);
    link(this.twins, start + 2, start + 5);
  }

  private addFan(tile: number, first: number, count: number): void {
    const start = this.halfEdgeCount;
    this.addPoint(tile, this.tiling.width(tile) / 2, this.tiling.width(tile) / 2);
    for (let k = 0; k < count; k++) {
      const next = (k + 1) % count;
      this.addFace(first + k, first + next, first + count);
      link(this.twins, start + 3 * k + 1, start + 3 * next + 2);
    }
  }

  /** Each side of the rim is a fan to one corner of an inner square, with one more face to reach the next corner. */
  private addFrame(tile: number, first: number, count: number): void {
    const { twins, rimSides } = this;
    const [start, inner] = [this.halfEdgeCount, this.pointCount];
    const span = this.tiling.width(tile) - 2 * FRAME;
    for (const { cornerX, cornerY } of SIDES)
      this.addPoint(tile, FRAME + cornerX * span, FRAME + cornerY * span);
    for (let k = 0; k < count; k++) this.addFace(first + k, first + ((k + 1) % count), inner + rimSides[k]);
    const quad = this.halfEdgeCount;
    this.addQuad(inner);
    for (let k = 0; k < count; k++) {
      const next = (k + 1) % count;
      const side = rimSides[k];
      if (rimSides[next] === side) link(twins, start + 3 * k + 1, start + 3 * next + 2);
      else {
        const added = this.halfEdgeCount;
        this.addFace(inner + rimSides[next], inner + side, first + next);
        link(twins, added, quad + side + (side >> 1));
        link(twins, added + 1, start + 3 * k + 1);
        link(twins, added + 2, start + 3 * next + 2);
      }
    }
  }

  private addPoint(tile: number, alongX: number, alongY: number): void {
    const { tiling, points } = this;
    const x = tiling.x(tile) + alongX;
    const y = tiling.y(tile) + alongY;
    const at = 3 * this.pointCount++;
    points[at] = x * tiling.cell;
    points[at + 1] = y * tiling.cell;
    points[at + 2] = tiling.heightAt(tile, x, y);
  }

  private addFace(first: number, second: number, third: number): void {
    this.corners[this.halfEdgeCount++] = first;
    this.corners[this.halfEdgeCount++] = second;
    this.corners[this.halfEdgeCount++] = third;
  }
}
