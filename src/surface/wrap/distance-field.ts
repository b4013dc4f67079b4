import { grown } from '../../common/growth.ts';
import { SparseGrid } from './sparse-grid.ts';
import { TriangleGauge } from './triangle-gauge.ts';

/** Distances that may be measured: a floor, and a share for each triangle. Only heaps of long slivers need more. */
const LEAST_WORK = 60_000_000;
const WORK_PER_TRIANGLE = 100;
/** Each takes 16 bytes in all. */
const MOST_NODES = 12_000_000;

/** The distance to the nearest triangle, at the nodes of a grid that lie near any. Lengths are in cells. */
export class DistanceField {
  readonly grid: SparseGrid;
  readonly gauge: TriangleGauge;
  /** Per node. Beyond the band it is the band's width squared, and there is no nearest triangle. */
  squared = new Float32Array(0);
  nearest = new Int32Array(0);
  private work = 0;
  private readonly band: number;
  readonly positions: Float64Array;
  readonly triangles: Int32Array;
  private readonly node = new Int32Array(3);
  private readonly span = { low: 0, high: 0 };

  /** `band` is how far from the triangles distances are wanted. */
  constructor(positions: Float64Array, triangles: Int32Array, band: number) {
    this.positions = positions;
    this.triangles = triangles;
    this.band = band;
    this.gauge = new TriangleGauge(positions, triangles);
    this.grid = new SparseGrid((capacity) => {
      const { length } = this.squared;
      this.squared = grown(this.squared, capacity).fill(band * band, length);
      this.nearest = grown(this.nearest, capacity).fill(-1, length);
    });
  }

  /** Measures all the triangles. Gives up, and returns false, once that is out of proportion. */
  fill(): boolean {
    const count = this.triangles.length / 3;
    const mostWork = LEAST_WORK + WORK_PER_TRIANGLE * count;
    for (let triangle = 0; triangle < count; triangle++) {
      this.add(triangle);
      if (this.work > mostWork || this.grid.size > MOST_NODES) return false;
    }
    return true;
  }

  /** Goes over the triangle's shadow along the axis that it faces most, so the work follows its area and not its bounds. */
  private add(triangle: number): void {
    const { node, band, span, positions, triangles } = this;
    const gauge = this.gauge.take(triangle);
    const { x, y, z } = gauge.normal;
    const depth = Math.abs(x) > Math.max(Math.abs(y), Math.abs(z)) ? 0 : Math.abs(y) > Math.abs(z) ? 1 : 2;
    const [row, column] = [(depth + 1) % 3, (depth + 2) % 3];
    const slope = gauge.normal.getComponent(depth);
    const thickness = band / Math.abs(slope);
    const [a, b, c] = [
      3 * triangles[3 * triangle],
      3 * triangles[3 * triangle + 1],
      3 * triangles[3 * triangle + 2],
    ];
    const firstRow = Math.min(positions[a + row], positions[b + row], positions[c + row]) - band;
    const lastRow = Math.max(positions[a + row], positions[b + row], positions[c + row]) + band;
    const shallowest = Math.min(positions[a + depth], positions[b + depth], positions[c + depth]) - band;
    const deepest = Math.max(positions[a + depth], positions[b + depth], positions[c + depth]) + band;
    for (node[row] = Math.ceil(firstRow); node[row] <= lastRow; node[row]++) {
      span.low = Number.POSITIVE_INFINITY;
      span.high = Number.NEGATIVE_INFINITY;
      this.widenSpan(a, b, row, column);
      this.widenSpan(b, c, row, column);
      this.widenSpan(c, a, row, column);
      const lastColumn = span.high + band;
      for (node[column] = Math.ceil(span.low - band); node[column] <= lastColumn; node[column]++) {
        node[depth] = 0;
        const level = -gauge.heightOf(node[0], node[1], node[2]) / slope;
        const last = Math.min(deepest, level + thickness);
        for (
          node[depth] = Math.ceil(Math.max(shallowest, level - thickness));
          node[depth] <= last;
          node[depth]++
        )
          this.offer(triangle);
      }
    }
  }

  /** Adds the columns that an edge covers within the band round the row in hand. */
  private widenSpan(start: number, end: number, row: number, column: number): void {
    const { positions, band, span } = this;
    const from = positions[start + row] - this.node[row];
    const to = positions[end + row] - this.node[row];
    if (Math.min(from, to) > band || Math.max(from, to) < -band) return;
    const slope = from === to ? 0 : (positions[end + column] - positions[start + column]) / (to - from);
    const first = positions[start + column] + slope * (Math.max(-band, Math.min(band, from)) - from);
    const last = positions[end + column] + slope * (Math.max(-band, Math.min(band, to)) - to);
    span.low = Math.min(span.low, first, last);
    span.high = Math.max(span.high, first, last);
  }

  private offer(triangle: number): void {
    const { node, band } = this;
    const squared = this.gauge.squaredDistance(node[0], node[1], node[2]);
    this.work++;
    if (squared >= band * band) return;
    const at = this.grid.nodeAt(node[0], node[1], node[2]);
    if (squared >= this.squared[at]) return;
    this.squared[at] = squared;
    this.nearest[at] = triangle;
  }
}
