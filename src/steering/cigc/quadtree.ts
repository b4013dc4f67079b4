import { ceilLog2, powerOfTwo } from '../../common/exact-math.ts';
import { grown } from '../../common/growth.ts';
import { magnitude } from '../../common/plane.ts';
import type { Outline } from '../outline.ts';

/** In `Quadtree.children`. */
export const LEAF = -1;
/** What a leaf covers. One that the outline touches is on the floor if its centre is. */
export const GROUND = { off: 0, open: 1, bordering: 2 } as const;
const NOBODY = -1;

/**
 * A pool of the square cells in use. The root is node 0, with a corner at the origin. The splits along the
 * outline and down to the minimum level are made once; `prune` takes back all later ones.
 */
export class Quadtree {
  nodeCount = 1;
  /** Each node's first child. The four follow each other: south-west, south-east, north-west, north-east. */
  children = Int32Array.of(LEAF);
  /** Of each node's centre. */
  x = new Float64Array(1);
  y = new Float64Array(1);
  levels = new Uint8Array(1);
  /** One of `GROUND` for each leaf. */
  ground = new Uint8Array(1);
  /** Metres across a node of each level. */
  readonly sizes: Float64Array;
  /** The nodes that `prune` keeps. */
  readonly fixedCount: number;
  private readonly fixedChildren: Int32Array;
  private readonly deepest: number;
  /** The walkers in each leaf, as a count and a linked list. */
  private occupants = new Int32Array(1);
  private firstOccupant = new Int32Array(1);
  private nextOccupant = new Int32Array(0);

  /** The root is the smallest cell doubled until it spans `extent` metres. */
  constructor(outline: Outline, extent: number, smallest: number, minimumLevel: number) {
    this.deepest = Math.max(0, ceilLog2((1 - 1e-9) * (extent / smallest)));
    this.sizes = Float64Array.from(
      { length: this.deepest + 1 },
      (_, level) => smallest * powerOfTwo(this.deepest - level),
    );
    this.x[0] = this.y[0] = this.sizes[0] / 2;
    for (let node = 0; node < this.nodeCount; node++) {
      const [x, y, level] = [this.x[node], this.y[node], this.levels[node]];
      const isBordering = outline.touches(x, y, this.sizes[level] / 2);
      const isOnFloor = outline.contains(x, y);
      this.ground[node] = isOnFloor ? (isBordering ? GROUND.bordering : GROUND.open) : GROUND.off;
      if (level < this.deepest && (isBordering || (isOnFloor && level < minimumLevel))) this.split(node);
    }
    this.fixedCount = this.nodeCount;
    this.fixedChildren = this.children.slice(0, this.nodeCount);
  }

  prune(): void {
    this.nodeCount = this.fixedCount;
    this.children.set(this.fixedChildren);
    this.occupants.fill(0, 0, this.nodeCount);
    this.firstOccupant.fill(NOBODY, 0, this.nodeCount);
  }

  /** The leaf under a point, or the nearest if the point is outside the root. */
  leafAt(x: number, y: number, from = 0): number {
    const { children, deepest } = this;
    // The bits of a smallest cell's column and row spell the way down, with no branch to guess wrong.
    const last = (1 << deepest) - 1;
    const column = Math.min(last, Math.max(0, (x / this.sizes[deepest]) | 0));
    const row = Math.min(last, Math.max(0, (y / this.sizes[deepest]) | 0));
    let node = from;
    for (let bit = deepest - 1 - this.levels[from]; children[node] !== LEAF; bit--) {
      node = children[node] + ((column >> bit) & 1) + 2 * ((row >> bit) & 1);
    }
    return node;
  }

  /** Splits down to the deepest level at a point. */
  refineAt(x: number, y: number): void {
    for (let leaf = this.leafAt(x, y); this.canSplit(leaf); leaf = this.leafAt(x, y, leaf)) this.split(leaf);
  }

  /** Splits the cells that a circle runs through, until they are at most `size` metres across. */
  refineAlong(x: number, y: number, radius: number, size: number, node = 0): void {
    const across = this.sizes[this.levels[node]];
    const distance = magnitude(this.x[node] - x, this.y[node] - y);
    if (across <= size || Math.abs(distance - radius) > Math.SQRT1_2 * across) return;
    if (this.children[node] === LEAF && this.canSplit(node)) this.split(node);
    const first = this.children[node];
    for (let child = first; first !== LEAF && child < first + 4; child++)
      this.refineAlong(x, y, radius, size, child);
  }

  /** Visits the leaves whose centres lie in a disc. */
  within(x: number, y: number, radius: number, visit: (leaf: number) => void, node = 0): void {
    const distance = magnitude(this.x[node] - x, this.y[node] - y);
    const first = this.children[node];
    if (first === LEAF && distance <= radius) visit(node);
    if (first === LEAF || distance > radius + this.sizes[this.levels[node]]) return;
    for (let child = first; child < first + 4; child++) this.within(x, y, radius, visit, child);
  }

  /** Splits until no leaf that could be split holds more than `occupancy` of the points. Call it last. */
  populate(points: Float64Array, count: number, occupancy: number): void {
    if (count > this.nextOccupant.length) this.nextOccupant = new Int32Array(points.length / 2);
    for (let point = 0; point < count; point++) this.insert(points, point, 0, occupancy);
  }

  private insert(points: Float64Array, point: number, from: number, occupancy: number): void {
    const leaf = this.leafAt(points[2 * point], points[2 * point + 1], from);
    this.nextOccupant[point] = this.firstOccupant[leaf];
    this.firstOccupant[leaf] = point;
    if (++this.occupants[leaf] <= occupancy || !this.canSplit(leaf)) return;
    this.split(leaf);
    for (let occupant = point; occupant !== NOBODY; ) {
      const next = this.nextOccupant[occupant];
      this.insert(points, occupant, leaf, occupancy);
      occupant = next;
    }
  }

  private canSplit(leaf: number): boolean {
    return this.levels[leaf] < this.deepest && this.ground[leaf] !== GROUND.off;
  }

  private split(node: number): void {
    if (this.nodeCount + 4 > this.children.length) this.grow();
    const first = this.nodeCount;
    const quarter = this.sizes[this.levels[node]] / 4;
    this.children[node] = first;
    this.nodeCount += 4;
    for (let corner = 0; corner < 4; corner++) {
      const child = first + corner;
      this.children[child] = LEAF;
      this.x[child] = this.x[node] + (corner & 1 ? quarter : -quarter);
      this.y[child] = this.y[node] + (corner & 2 ? quarter : -quarter);
      this.levels[child] = this.levels[node] + 1;
      this.ground[child] = this.ground[node];
      this.occupants[child] = 0;
      this.firstOccupant[child] = NOBODY;
    }
  }

  private grow(): void {
    const room = Math.ceil(1.5 * this.nodeCount) + 4;
    this.children = grown(this.children, room);
    this.x = grown(this.x, room);
    this.y = grown(this.y, room);
    this.levels = grown(this.levels, room);
    this.ground = grown(this.ground, room);
    this.occupants = grown(this.occupants, room);
    this.firstOccupant = grown(this.firstOccupant, room);
  }
}
