// Deeb finds each cell's neighbours from pointers in a fully allocated tree. Walking down the seams
// between siblings instead meets every touching pair once, and needs only the cells in use.
import { grown, roomFor } from '../../common/growth.ts';
import type { Outline } from '../outline.ts';
import { GROUND, LEAF, type Quadtree } from './quadtree.ts';

export const NO_CELL = -1;

/** The leaves on the floor, and the links between those that share an edge or a corner with no wall between. */
export class ActiveList {
  count = 0;
  /** The leaf of each cell, and the cell of each leaf or `NO_CELL`. */
  leaves = new Int32Array(0);
  cells = new Int32Array(0);
  /** x, y of each cell's centre. */
  centres = new Float64Array(0);
  /** A cell's neighbours are `neighbours[starts[cell]]` up to `neighbours[starts[cell + 1]]`. */
  starts = new Int32Array(1);
  neighbours = new Int32Array(0);
  private readonly tree: Quadtree;
  private readonly outline: Outline;
  /** Two cells per link. */
  private ends = new Int32Array(64);
  private endCount = 0;

  constructor(tree: Quadtree, outline: Outline) {
    this.tree = tree;
    this.outline = outline;
  }

  /** Call after the tree has changed. */
  rebuild(): void {
    const { nodeCount } = this.tree;
    if (nodeCount > this.cells.length) {
      this.cells = new Int32Array(roomFor(nodeCount, this.cells.length));
      // Three in four nodes are leaves.
      const room = Math.ceil(0.75 * this.cells.length) + 1;
      this.leaves = new Int32Array(room);
      this.centres = new Float64Array(2 * room);
      this.starts = new Int32Array(room + 1);
    }
    this.count = this.endCount = 0;
    this.starts.fill(0);
    this.visit(0);
    this.fileLinks();
  }

  /** Depth first, so that cells near each other are near in memory too. */
  private visit(node: number): void {
    const first = this.tree.children[node];
    if (first === LEAF) {
      this.enlist(node);
      return;
    }
    for (let child = first; child < first + 4; child++) this.visit(child);
    this.linkSideBySide(first, first + 1);
    this.linkSideBySide(first + 2, first + 3);
    this.linkStacked(first, first + 2);
    this.linkStacked(first + 1, first + 3);
    this.linkDiagonals(first, first + 1, first + 2, first + 3);
  }

  private enlist(leaf: number): void {
    const { tree } = this;
    this.cells[leaf] = tree.ground[leaf] === GROUND.off ? NO_CELL : this.count;
    if (this.cells[leaf] === NO_CELL) return;
    this.centres[2 * this.count] = tree.x[leaf];
    this.centres[2 * this.count + 1] = tree.y[leaf];
    this.leaves[this.count++] = leaf;
  }

  private linkSideBySide(west: number, east: number): void {
    const { children } = this.tree;
    if (children[west] === LEAF && children[east] === LEAF) {
      this.link(west, east);
      return;
    }
    this.linkSideBySide(this.part(west, 1), this.part(east, 0));
    this.linkSideBySide(this.part(west, 3), this.part(east, 2));
    if (children[west] === LEAF || children[east] === LEAF) return;
    this.linkDiagonals(children[west] + 1, children[east], children[west] + 3, children[east] + 2);
  }

  private linkStacked(south: number, north: number): void {
    const { children } = this.tree;
    if (children[south] === LEAF && children[north] === LEAF) {
      this.link(south, north);
      return;
    }
    this.linkStacked(this.part(south, 2), this.part(north, 0));
    this.linkStacked(this.part(south, 3), this.part(north, 1));
    if (children[south] === LEAF || children[north] === LEAF) return;
    this.linkDiagonals(children[south] + 2, children[south] + 3, children[north], children[north] + 1);
  }

  /** For four nodes round a point. */
  private linkDiagonals(southWest: number, southEast: number, northWest: number, northEast: number): void {
    this.link(this.cornerLeaf(southWest, 3), this.cornerLeaf(northEast, 0));
    this.link(this.cornerLeaf(southEast, 2), this.cornerLeaf(northWest, 1));
  }

  /** A node's child, or the node itself if it is a leaf. */
  private part(node: number, corner: number): number {
    const first = this.tree.children[node];
    return first === LEAF ? node : first + corner;
  }

  private cornerLeaf(node: number, corner: number): number {
    const { children } = this.tree;
    let leaf = node;
    while (children[leaf] !== LEAF) leaf = children[leaf] + corner;
    return leaf;
  }

  private link(first: number, second: number): void {
    const { ground, x, y } = this.tree;
    if (ground[first] === GROUND.off || ground[second] === GROUND.off) return;
    // The line between two neighbours' centres stays within the two (Deeb, 3.3.3).
    const mayBeBlocked = ground[first] === GROUND.bordering || ground[second] === GROUND.bordering;
    if (mayBeBlocked && this.outline.blocks(x[first], y[first], x[second], y[second])) return;
    if (this.endCount === this.ends.length) this.ends = grown(this.ends, 2 * Math.ceil(0.75 * this.endCount));
    this.ends[this.endCount++] = this.cells[first];
    this.ends[this.endCount++] = this.cells[second];
  }

  /** A counting sort, which fills each cell's run from its end. */
  private fileLinks(): void {
    const { starts, ends, endCount, count } = this;
    if (endCount > this.neighbours.length) this.neighbours = new Int32Array(ends.length);
    const { neighbours } = this;
    for (let end = 0; end < endCount; end++) starts[ends[end]]++;
    for (let cell = 0; cell < count; cell++) starts[cell + 1] += starts[cell];
    for (let end = 0; end < endCount; end++) neighbours[--starts[ends[end]]] = ends[end ^ 1];
  }
}
