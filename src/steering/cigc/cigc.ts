// Christopher Deeb, "CIG-C: A Hierarchical Approach to Continuum Crowds" (2008); step numbers are his.
// Ours: the tree is also refined along walls and painted discomfort, and no link crosses a wall.

import { magnitude } from '../../common/plane.ts';
import { CELL } from '../fields/conditions.ts';
import { type FieldValues, Lattice, type Square } from '../fields/lattice.ts';
import type { FieldOptions } from '../fields/options.ts';
import type { Floor, Target, Walkers } from '../flat-planner.ts';
import { ActiveList, NO_CELL } from './active-list.ts';
import { GROUND, Quadtree } from './quadtree.ts';

/** On a floor that would need more of the smallest cells along a side, they are larger. */
const MAXIMUM_SPAN = 2 ** 13;
/** The edge of a stroke is refined to cells of this share of its radius. */
const STROKE_DETAIL = 0.35;
/** Metres. Keeps the weight of a cell finite for a walker at its very centre. */
const NEAREST = 1e-3;

export class Cigc extends Lattice {
  readonly tree: Quadtree;
  readonly active: ActiveList;
  /** Per link in `active.neighbours`: the cost of coming from that neighbour. */
  private costs = new Float32Array(0);
  /** Per node that the tree always keeps. */
  private readonly wallDiscomfort: Float32Array;

  constructor(floor: Floor, options: FieldOptions, radius: number) {
    super(floor, options, radius);
    const extent = Math.max(floor.width, floor.depth);
    const tree = new Quadtree(
      this.outline,
      extent,
      Math.max(options.cellSize, extent / MAXIMUM_SPAN),
      options.minimumLevel,
    );
    this.tree = tree;
    this.active = new ActiveList(tree, this.outline);
    this.wallDiscomfort = Float32Array.from({ length: tree.fixedCount }, (_, node) =>
      this.wallDiscomfortAt(tree.x[node], tree.y[node]),
    );
  }

  /** Steps one to five. */
  survey(walkers: Walkers, targets: Iterable<Target>): void {
    this.growTree(walkers, targets);
    this.active.rebuild();
    this.count = this.active.count;
    this.layGround();
    this.measureCrowd(walkers);
    this.castDiscomfort(walkers);
    this.priceLinks();
  }

  /** Step six: Dijkstra's algorithm. */
  settle(field: FieldValues, cell: number): void {
    const { starts, neighbours } = this.active;
    const { costs } = this;
    const { potential } = field;
    for (let link = starts[cell]; link < starts[cell + 1]; link++) {
      const cost = potential[cell] + costs[link];
      if (cost < potential[neighbours[link]]) field.offer(neighbours[link], cost, cell);
    }
  }

  /** Step seven: along the link that gave the potential. */
  fixFlow(field: FieldValues, cell: number): void {
    const { centres } = this.active;
    const { conditions } = this;
    const { flow } = field;
    const next = field.next[cell];
    const x = centres[2 * next] - centres[2 * cell];
    const y = centres[2 * next + 1] - centres[2 * cell + 1];
    const perMetre = 1 / magnitude(x, y);
    const speed = conditions.speed(next, x * perMetre, y * perMetre, conditions.rise(cell, next) * perMetre);
    flow[2 * cell] = speed * x * perMetre;
    flow[2 * cell + 1] = speed * y * perMetre;
  }

  /** For step eight: the point's cell and its neighbours, weighted by inverse distance (Eq. 6). */
  gather(x: number, y: number): number {
    const home = this.homeOf(x, y);
    if (home === NO_CELL) return 0;
    const { starts, neighbours } = this.active;
    const count = 1 + starts[home + 1] - starts[home];
    if (count > this.near.length) {
      this.near = new Int32Array(2 * count);
      this.weights = new Float64Array(2 * count);
    }
    const { near, weights } = this;
    let total = 0;
    for (let index = 0; index < count; index++) {
      near[index] = index === 0 ? home : neighbours[starts[home] + index - 1];
      weights[index] = 1 / (NEAREST + this.distanceTo(near[index], x, y));
      total += weights[index];
    }
    return this.normalise(count, total);
  }

  squareOf(cell: number): Square {
    const { centres } = this.active;
    return { x: centres[2 * cell], y: centres[2 * cell + 1], size: this.sizeOf(cell) };
  }

  protected areaOf(cell: number): number {
    const size = Math.max(this.sizeOf(cell), 2 * this.radius);
    return size * size;
  }

  private growTree({ position, count }: Walkers, targets: Iterable<Target>): void {
    const { tree } = this;
    tree.prune();
    for (const { seeds } of targets) for (const { x, y } of seeds) tree.refineAt(x, y);
    for (const { x, y, radius } of this.floor.strokes) tree.refineAlong(x, y, radius, STROKE_DETAIL * radius);
    tree.populate(position, count, this.options.occupancy);
  }

  private layGround(): void {
    const { tree, floor, conditions } = this;
    const { leaves, cells } = this.active;
    conditions.reset(this.count);
    const { values } = conditions;
    for (const { x, y, radius, discomfort } of floor.strokes) {
      tree.within(x, y, radius, (leaf) => {
        if (cells[leaf] !== NO_CELL) values[CELL.stride * cells[leaf] + CELL.discomfort] = discomfort;
      });
    }
    for (let cell = 0; cell < this.count; cell++) {
      const leaf = leaves[cell];
      const [x, y] = [tree.x[leaf], tree.y[leaf]];
      values[CELL.stride * cell + CELL.height] = floor.heightAt(x, y);
      values[CELL.stride * cell + CELL.discomfort] +=
        leaf < tree.fixedCount ? this.wallDiscomfort[leaf] : this.wallDiscomfortAt(x, y);
    }
  }

  private measureCrowd({ count, position, velocity, preferredSpeed }: Walkers): void {
    for (let walker = 0; walker < count; walker++) {
      const at = 2 * walker;
      const cell = this.homeOf(position[at], position[at + 1]);
      if (cell === NO_CELL) continue;
      this.conditions.add(
        cell,
        CELL.density,
        1 / this.areaOf(cell),
        velocity[at] / preferredSpeed[walker],
        velocity[at + 1] / preferredSpeed[walker],
      );
    }
  }

  private priceLinks(): void {
    const { starts, neighbours, centres } = this.active;
    if (neighbours.length > this.costs.length) this.costs = new Float32Array(neighbours.length);
    const { costs, conditions } = this;
    for (let cell = 0; cell < this.count; cell++) {
      for (let link = starts[cell]; link < starts[cell + 1]; link++) {
        const from = neighbours[link];
        const x = centres[2 * cell] - centres[2 * from];
        const y = centres[2 * cell + 1] - centres[2 * from + 1];
        const distance = magnitude(x, y);
        const perMetre = 1 / distance;
        costs[link] =
          distance *
          conditions.unitCost(cell, x * perMetre, y * perMetre, conditions.rise(from, cell) * perMetre);
      }
    }
  }

  /** The cell under a point, or if a wall hides its centre, the nearest one round it that is in sight. */
  private homeOf(x: number, y: number): number {
    const { tree, active } = this;
    const leaf = tree.leafAt(x, y);
    if (tree.ground[leaf] === GROUND.open || this.isInSight(leaf, x, y)) return active.cells[leaf];
    const step = tree.sizes[tree.sizes.length - 1];
    let home = NO_CELL;
    for (let probe = 0; probe < 9; probe++) {
      const other = tree.leafAt(x + step * ((probe % 3) - 1), y + step * (Math.floor(probe / 3) - 1));
      if (!this.isInSight(other, x, y)) continue;
      const cell = active.cells[other];
      if (home === NO_CELL || this.distanceTo(cell, x, y) < this.distanceTo(home, x, y)) home = cell;
    }
    return home;
  }

  private isInSight(leaf: number, x: number, y: number): boolean {
    const { tree } = this;
    return tree.ground[leaf] !== GROUND.off && !this.outline.blocks(x, y, tree.x[leaf], tree.y[leaf]);
  }

  private distanceTo(cell: number, x: number, y: number): number {
    const { centres } = this.active;
    return magnitude(centres[2 * cell] - x, centres[2 * cell + 1] - y);
  }

  private sizeOf(cell: number): number {
    return this.tree.sizes[this.tree.levels[this.active.leaves[cell]]];
  }
}
