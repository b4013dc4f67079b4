// The layered cells and neighbourhood selection of van den Hurk, "A Multi-Layered Flocking System For
// Crowd Simulation" (2009), sections 2.3, 2.4 and 2.6.

import { grown } from '../../common/growth.ts';
import { NO_LAYER } from './options.ts';

/** Offsets in `CellLayers.objects`. An object is an agent's body, one of its legs, or scenery. */
export const OBJECT = {
  x: 0,
  y: 1,
  /** Its bounding radius. */
  radius: 2,
  /** The agent that it is a part of, or `NO_OWNER`. */
  owner: 3,
  velocityX: 4,
  velocityY: 5,
  layer: 6,
  species: 7,
  affectsBelow: 8,
  underside: 9,
  isLeg: 10,
  stride: 11,
} as const;
export const NO_OWNER = -1;

const NONE = -1;
/** Cells grow until a layer has at most about this many. */
const MOST_CELLS = 2 ** 18;

/** What a layer must hold: the greatest perception radius of its agents and bounding radius of its objects. */
export interface LayerPlan {
  /** Its index, or `NO_LAYER`. No layer is its own ancestor. */
  parent: number;
  perception: number;
  radius: number;
}

/** Square cells over the whole floor. Each cell of the parent is a whole number of them. */
export class Layer {
  readonly parent: Layer | undefined;
  readonly cellSize: number;
  readonly columns: number;
  readonly rows: number;
  /** By cell, row by row: its first object, and how many it has. */
  readonly heads: Int32Array;
  readonly counts: Int32Array;
  isEmpty = true;

  constructor(leastCellSize: number, width: number, depth: number, parent?: Layer) {
    const divisions = parent ? Math.max(1, Math.floor(parent.cellSize / leastCellSize)) : 1;
    this.parent = parent;
    this.cellSize = parent ? parent.cellSize / divisions : leastCellSize;
    this.columns = parent ? divisions * parent.columns : Math.ceil(width / leastCellSize);
    this.rows = parent ? divisions * parent.rows : Math.ceil(depth / leastCellSize);
    this.heads = new Int32Array(this.columns * this.rows).fill(NONE);
    this.counts = new Int32Array(this.heads.length);
  }

  columnAt(x: number): number {
    return Math.min(this.columns - 1, Math.max(0, Math.floor(x / this.cellSize)));
  }

  rowAt(y: number): number {
    return Math.min(this.rows - 1, Math.max(0, Math.floor(y / this.cellSize)));
  }
}

/** The navigation objects on one floor, filed by layer and cell. */
export class CellLayers {
  readonly layers: Layer[] = [];
  objects = new Float64Array(0);
  count = 0;
  /** The result of the last `selectNeighbours`, as offsets in `objects`. */
  found = new Int32Array(0);
  /** Distance tests so far: work, in a unit that no machine's speed changes. */
  tests = 0;
  private next = new Int32Array(0);

  constructor(plans: readonly LayerPlan[], width: number, depth: number) {
    const childrenOf = (index: number): number[] =>
      [...plans.keys()].filter((at) => plans[at].parent === index);
    const perceptionIn = (index: number): number =>
      Math.max(plans[index].perception, ...childrenOf(index).map(perceptionIn));
    const least = Math.max(Math.sqrt((width * depth) / MOST_CELLS), Math.max(width, depth) / 2 ** 12);
    // The cells round an agent's must hold the centre of everything whose edge it can perceive.
    const sizeOf = (index: number): number =>
      Math.max(least, perceptionIn(index) + plans[index].radius, ...childrenOf(index).map(sizeOf));
    const build = (index: number): void => {
      this.layers[index] = new Layer(sizeOf(index), width, depth, this.layers[plans[index].parent]);
      childrenOf(index).forEach(build);
    };
    childrenOf(NO_LAYER).forEach(build);
  }

  clear(): void {
    this.count = 0;
    for (const layer of this.layers) {
      if (layer.isEmpty) continue;
      layer.heads.fill(NONE);
      layer.counts.fill(0);
      layer.isEmpty = true;
    }
  }

  /** Files an object, and returns its offset in `objects` for the caller to fill in the rest. */
  add(layerIndex: number, x: number, y: number, radius: number, owner: number): number {
    if (this.count === this.next.length) this.grow();
    const { objects } = this;
    const layer = this.layers[layerIndex];
    const cell = layer.rowAt(y) * layer.columns + layer.columnAt(x);
    const at = OBJECT.stride * this.count;
    objects[at + OBJECT.x] = x;
    objects[at + OBJECT.y] = y;
    objects[at + OBJECT.radius] = radius;
    objects[at + OBJECT.owner] = owner;
    objects[at + OBJECT.layer] = layerIndex;
    this.next[this.count] = layer.heads[cell];
    layer.heads[cell] = this.count++;
    layer.counts[cell]++;
    layer.isEmpty = false;
    return at;
  }

  /**
   * Algorithm 1: lists in `found` the objects, other than the agent's own, whose edge is within `perception`,
   * from the nine cells round it on its layer and on each ancestor. Returns how many there are.
   */
  selectNeighbours(layerIndex: number, x: number, y: number, perception: number, agent: number): number {
    const { objects, next, found } = this;
    let count = 0;
    for (let layer: Layer | undefined = this.layers[layerIndex]; layer; layer = layer.parent) {
      if (layer.isEmpty) continue;
      const { heads, counts, columns } = layer;
      const [column, row] = [layer.columnAt(x), layer.rowAt(y)];
      const lastColumn = Math.min(columns - 1, column + 1);
      for (let nearRow = Math.max(0, row - 1); nearRow <= Math.min(layer.rows - 1, row + 1); nearRow++) {
        for (
          let cell = nearRow * columns + Math.max(0, column - 1);
          cell <= nearRow * columns + lastColumn;
          cell++
        ) {
          this.tests += counts[cell];
          for (let object = heads[cell]; object !== NONE; object = next[object]) {
            const at = OBJECT.stride * object;
            const offsetX = objects[at + OBJECT.x] - x;
            const offsetY = objects[at + OBJECT.y] - y;
            const reach = perception + objects[at + OBJECT.radius];
            if (offsetX * offsetX + offsetY * offsetY < reach * reach && objects[at + OBJECT.owner] !== agent)
              found[count++] = at;
          }
        }
      }
    }
    return count;
  }

  /** Whether the first layer is a child of the second, or a child's child. */
  liesBelow(lower: number, upper: number): boolean {
    let layer = this.layers[lower].parent;
    while (layer && layer !== this.layers[upper]) layer = layer.parent;
    return layer !== undefined;
  }

  private grow(): void {
    const capacity = Math.max(64, 2 * this.next.length);
    this.objects = grown(this.objects, OBJECT.stride * capacity);
    this.next = grown(this.next, capacity);
    this.found = new Int32Array(capacity);
  }
}
