// Tiles that are within a step of each other are joined edge to edge, so the mesh needs no welding or stitching.
import { groupByKey } from '../../common/buckets.ts';
import { UnionFind } from '../../common/union-find.ts';
import { type HalfEdgeMesh, link, nextOf, WALL } from '../half-edges.ts';
import { heightOn } from './level.ts';
import { oppositeOf, SIDES, type Tile, type Tiling } from './tiles.ts';

/** A mesh whose vertices lie on the grid. */
export interface JoinedTiles extends HalfEdgeMesh {
  /** Each half-edge that is a wall, with the tile and the side of it that it lies along. */
  walls: { halfEdge: number; tile: Tile; side: number }[];
}

/** Entries `2 * n` and `2 * n + 1` are the two faces of one contact between tiles. */
interface Contacts {
  /** `4 * tile + side`. */
  sides: number[];
  /** Cells from the start of that side. */
  offsets: number[];
  lengths: number[];
}

/** Islands under `leastArea` square metres are left out. */
export function joinTiles(tiling: Tiling, leastArea: number): JoinedTiles {
  const { tiles, cell } = tiling;
  const contacts = findContacts(tiling);
  const islands = new UnionFind(tiles.length);
  for (let at = 0; at < contacts.sides.length; at += 2)
    islands.merge(contacts.sides[at] >> 2, contacts.sides[at + 1] >> 2);
  const areas = new Float64Array(tiles.length);
  for (const { index, width } of tiles) areas[islands.find(index)] += (width * cell) ** 2;
  const builder = new MeshBuilder(cell, contacts, tiles.length);
  for (const tile of tiles) if (areas[islands.find(tile.index)] >= leastArea) builder.add(tile);
  return builder.finish();
}

function findContacts({ tiles, root, cell, step }: Tiling): Contacts {
  const contacts: Contacts = { sides: [], offsets: [], lengths: [] };
  for (const tile of tiles) {
    const half = tile.width / 2;
    for (let side = 0; side < SIDES.length; side++) {
      const { outX, outY } = SIDES[side];
      const x = tile.x + half + outX * half;
      const y = tile.y + half + outY * half;
      const other = root
        .descend(x + outX * half, y + outY * half, tile.width)
        ?.tileNear(x * cell, y * cell, heightOn(tile, x * cell, y * cell), step);
      // Each contact is found from its smaller tile, or else from its earlier one.
      if (!other || (other.width === tile.width && other.index < tile.index)) continue;
      const { cornerX, cornerY } = SIDES[oppositeOf(side)];
      const middle =
        Math.abs(other.x + cornerX * other.width - x) + Math.abs(other.y + cornerY * other.width - y);
      contacts.sides.push(4 * tile.index + side, 4 * other.index + oppositeOf(side));
      contacts.offsets.push(0, middle - half);
      contacts.lengths.push(tile.width, tile.width);
    }
  }
  return contacts;
}

const NO_CONTACT = -1;

class MeshBuilder {
  private readonly cell: number;
  private readonly contacts: Contacts;
  private readonly contactsBySide: ReturnType<typeof groupByKey>;
  private readonly halfEdgeOfContact: Int32Array;
  /** Each tile has points of its own until `finish`. */
  private readonly points: number[] = [];
  private readonly corners: number[] = [];
  private readonly innerTwins: number[] = [];
  private readonly walls: JoinedTiles['walls'] = [];

  constructor(cell: number, contacts: Contacts, tileCount: number) {
    this.cell = cell;
    this.contacts = contacts;
    this.contactsBySide = groupByKey(contacts.sides, 4 * tileCount);
    this.halfEdgeOfContact = new Int32Array(contacts.sides.length).fill(WALL);
  }

  add(tile: Tile): void {
    const { corners, innerTwins } = this;
    const first = this.points.length / 3;
    const start = corners.length;
    const rim = this.addRim(tile);
    const isPlain = rim.length === SIDES.length;
    if (isPlain) {
      corners.push(first, first + 1, first + 2, first + 2, first + 3, first);
      innerTwins.push(start + 2, start + 5);
    } else {
      this.addPoint(tile, tile.width / 2, tile.width / 2);
      for (let k = 0; k < rim.length; k++) {
        const next = (k + 1) % rim.length;
        corners.push(first + k, first + next, first + rim.length);
        innerTwins.push(start + 3 * k + 1, start + 3 * next + 2);
      }
    }
    rim.forEach(({ side, contact }, k) => {
      const halfEdge = start + (isPlain ? k + (k >> 1) : 3 * k);
      if (contact === NO_CONTACT) this.walls.push({ halfEdge, tile, side });
      else this.halfEdgeOfContact[contact] = halfEdge;
    });
  }

  /** Points that meet become one vertex at their mean height, which turns a step into a slope. */
  finish(): JoinedTiles {
    const { points, innerTwins, halfEdgeOfContact, walls } = this;
    const corners = Int32Array.from(this.corners);
    const twins = new Int32Array(corners.length).fill(WALL);
    for (let at = 0; at < innerTwins.length; at += 2) link(twins, innerTwins[at], innerTwins[at + 1]);
    const meetings = new UnionFind(points.length / 3);
    halfEdgeOfContact.forEach((halfEdge, contact) => {
      const twin = halfEdgeOfContact[contact ^ 1];
      if (halfEdge === WALL || twin === WALL) return;
      twins[halfEdge] = twin;
      meetings.merge(corners[halfEdge], corners[nextOf(twin)]);
    });
    const vertices = new Int32Array(points.length / 3);
    let count = 0;
    for (let point = 0; point < vertices.length; point++)
      if (meetings.find(point) === point) vertices[point] = count++;
    const positions = new Float64Array(3 * count);
    const shares = new Int32Array(count);
    for (let point = 0; point < vertices.length; point++) {
      const vertex = vertices[meetings.find(point)];
      vertices[point] = vertex;
      shares[vertex]++;
      for (let axis = 0; axis < 3; axis++)
        positions[3 * vertex + axis] +=
          (points[3 * point + axis] - positions[3 * vertex + axis]) / shares[vertex];
    }
    return { positions, corners: corners.map((point) => vertices[point]), twins, walls };
  }

  /** Adds a point wherever a contact or a wall starts round the tile, and lists those stretches. */
  private addRim(tile: Tile): { side: number; contact: number }[] {
    const { offsets, lengths } = this.contacts;
    const { starts, items } = this.contactsBySide;
    const rim: { side: number; contact: number }[] = [];
    for (let side = 0; side < SIDES.length; side++) {
      const { cornerX, cornerY, outX, outY } = SIDES[side];
      let reached = 0;
      const addStretch = (contact: number, end: number): void => {
        this.addPoint(tile, cornerX * tile.width - outY * reached, cornerY * tile.width + outX * reached);
        rim.push({ side, contact });
        reached = end;
      };
      const from = starts[4 * tile.index + side];
      const to = starts[4 * tile.index + side + 1];
      if (to - from > 1) items.subarray(from, to).sort((first, second) => offsets[first] - offsets[second]);
      for (let at = from; at < to; at++) {
        const contact = items[at];
        if (offsets[contact] > reached) addStretch(NO_CONTACT, offsets[contact]);
        // On a coarse grid two storeys can be within a step of one tile. It joins the first.
        if (offsets[contact] === reached) addStretch(contact, reached + lengths[contact]);
      }
      if (reached < tile.width) addStretch(NO_CONTACT, tile.width);
    }
    return rim;
  }

  private addPoint(tile: Tile, alongX: number, alongY: number): void {
    const x = (tile.x + alongX) * this.cell;
    const y = (tile.y + alongY) * this.cell;
    this.points.push(x, y, heightOn(tile, x, y));
  }
}
