// Gibson's surface nets: a vertex in each cell that a level set passes through, and a quad round each edge of
// the grid that it crosses. A cell gets a vertex for each pocket of air in it, so that pockets which only meet
// at a corner stay apart.
import { Vector3 } from 'three';
import { grown } from '../../common/growth.ts';
import { UnionFind } from '../../common/union-find.ts';
import type { DistanceField } from './distance-field.ts';

/** A closed mesh, in cells, that faces away from the triangles. */
export interface Net {
  positions: Float32Array;
  triangles: Uint32Array;
  /** Per vertex: twice the number of the nearest triangle, plus 1 if it lies behind that. */
  sides: Int32Array;
}

const MOST_TRIANGLES = 3_500_000;
const SOLID = -1;
/** A cell's corners are numbered by their x, y and z as bits. By the set of those in air: each corner's pocket. */
const POCKETS = Array.from({ length: 256 }, (_, air) => {
  const joined = new UnionFind(8);
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].filter((corner) => (air >> corner) & 1);
  for (const corner of corners)
    for (const step of [1, 2, 4]) if (corners.includes(corner ^ step)) joined.merge(corner, corner ^ step);
  const roots = [...new Set(corners.map((corner) => joined.find(corner)))];
  return new Int8Array(8).map((_, corner) =>
    corners.includes(corner) ? roots.indexOf(joined.find(corner)) : SOLID,
  );
});
/** The four cells round an edge, anticlockwise: how far each lies back along the two other axes. */
const ROUND_EDGE = [1, 1, 0, 1, 0, 0, 1, 0];

/** The surface at `reach` cells from the field's triangles, or nothing if that has too many to simplify. */
export function castNet(field: DistanceField, reach: number): Net | undefined {
  const caster = new NetCaster(field, reach);
  for (let node = 0, end = field.grid.size; node < end; node++) {
    if (field.squared[node] < reach * reach) caster.surround(node);
    if (caster.cornerCount > 3 * MOST_TRIANGLES) return undefined;
  }
  return caster.finish();
}

class NetCaster {
  cornerCount = 0;
  private readonly field: DistanceField;
  private readonly reach: number;
  private positions = new Float32Array(3 * 1024);
  private sides = new Int32Array(1024);
  private triangles = new Int32Array(6 * 1024);
  private vertexCount = 0;
  /** By the node at a cell's low corner: its first vertex times 256, plus its corners in air. 0 until it is met. */
  private cells = new Int32Array(0);
  private readonly solid = new Int32Array(3);
  private readonly cell = new Int32Array(3);
  private readonly quad = new Int32Array(4);
  /** Of the cell in hand, per corner. */
  private readonly nodes = new Int32Array(8);
  private readonly distances = new Float64Array(8);
  private readonly point = new Vector3();
  private readonly away = new Vector3();

  constructor(field: DistanceField, reach: number) {
    this.field = field;
    this.reach = reach;
  }

  /** Puts a quad between a solid node and each neighbour in air. */
  surround(node: number): void {
    const { field, solid, cell } = this;
    for (let axis = 0; axis < 3; axis++) solid[axis] = field.grid.coordinateOf(node, axis);
    for (let axis = 0; axis < 3; axis++) {
      for (let step = -1; step <= 1; step += 2) {
        for (let each = 0; each < 3; each++) cell[each] = solid[each] + (each === axis ? step : 0);
        const neighbour = field.grid.nodeAt(cell[0], cell[1], cell[2]);
        if (field.squared[neighbour] >= this.reach * this.reach) this.addQuad(axis, step);
      }
    }
  }

  finish(): Net {
    return {
      positions: this.positions.subarray(0, 3 * this.vertexCount),
      triangles: new Uint32Array(this.triangles.buffer, 0, this.cornerCount),
      sides: this.sides.subarray(0, this.vertexCount),
    };
  }

  private addQuad(axis: number, step: number): void {
    const { solid, cell, quad } = this;
    const [second, third] = [(axis + 1) % 3, (axis + 2) % 3];
    cell[axis] = solid[axis] + Math.min(0, step);
    for (let turn = 0; turn < 4; turn++) {
      cell[second] = solid[second] - ROUND_EDGE[2 * turn];
      cell[third] = solid[third] - ROUND_EDGE[2 * turn + 1];
      const inAir =
        (Math.max(0, step) << axis) | (ROUND_EDGE[2 * turn] << second) | (ROUND_EDGE[2 * turn + 1] << third);
      quad[step > 0 ? turn : 3 - turn] = this.vertexOf(inAir);
    }
    if (this.cornerCount === this.triangles.length)
      this.triangles = grown(this.triangles, 2 * this.cornerCount);
    const first = this.squaredSpan(quad[0], quad[2]) < this.squaredSpan(quad[1], quad[3]) ? 0 : 1;
    for (let half = 0; half < 4; half += 2)
      for (let k = 0; k < 3; k++) this.triangles[this.cornerCount++] = quad[(first + half + k) % 4];
  }

  private squaredSpan(first: number, second: number): number {
    const { positions } = this;
    return this.point
      .fromArray(positions, 3 * first)
      .distanceToSquared(this.away.fromArray(positions, 3 * second));
  }

  /** The vertex of the cell in hand that belongs to one of its corners in air. */
  private vertexOf(corner: number): number {
    const { cell, field } = this;
    const node = field.grid.nodeAt(cell[0], cell[1], cell[2]);
    if (node >= this.cells.length) this.cells = grown(this.cells, field.squared.length);
    this.cells[node] ||= this.fillCell();
    return (this.cells[node] >>> 8) + POCKETS[this.cells[node] & 255][corner];
  }

  private fillCell(): number {
    const { cell, field, nodes, distances, reach } = this;
    let air = 0;
    for (let corner = 0; corner < 8; corner++) {
      nodes[corner] = field.grid.nodeAt(
        cell[0] + (corner & 1),
        cell[1] + ((corner >> 1) & 1),
        cell[2] + (corner >> 2),
      );
      const squared = field.squared[nodes[corner]];
      distances[corner] = Math.sqrt(squared);
      if (squared >= reach * reach) air |= 1 << corner;
    }
    const first = this.vertexCount;
    for (let pocket = 0; POCKETS[air].includes(pocket); pocket++) this.addVertex(POCKETS[air], pocket);
    return (first << 8) | air;
  }

  /** At the mean of the points where the pocket's edges cross the level, which rounds off a hollow crease. */
  private addVertex(pockets: Int8Array, pocket: number): void {
    const { distances, reach, point, cell } = this;
    let [x, y, z, count] = [0, 0, 0, 0];
    for (let corner = 0; corner < 8; corner++) {
      for (let step = 1; step < 8 && pockets[corner] === pocket; step *= 2) {
        const other = corner ^ step;
        if (pockets[other] !== SOLID) continue;
        const share = (distances[corner] - reach) / (distances[corner] - distances[other]);
        x += (corner & 1) + share * ((other & 1) - (corner & 1));
        y += ((corner & 2) + share * ((other & 2) - (corner & 2))) / 2;
        z += ((corner & 4) + share * ((other & 4) - (corner & 4))) / 4;
        count++;
      }
    }
    point.set(cell[0] + x / count, cell[1] + y / count, cell[2] + z / count);
    if (this.vertexCount === this.sides.length) {
      this.sides = grown(this.sides, 2 * this.vertexCount);
      this.positions = grown(this.positions, 6 * this.vertexCount);
    }
    this.sides[this.vertexCount] = this.pushOut(pockets, pocket);
    point.toArray(this.positions, 3 * this.vertexCount++);
  }

  /** The mean cuts inside a convex bend, so `point` is moved back out to the level. Returns the side that it is on. */
  private pushOut(pockets: Int8Array, pocket: number): number {
    const { point, away, nodes, field } = this;
    let [least, side, previous] = [Number.POSITIVE_INFINITY, 0, -1];
    for (let corner = 0; corner < 8; corner++) {
      const triangle = field.nearest[nodes[corner]];
      if (triangle < 0 || triangle === previous || (pockets[corner] !== pocket && pockets[corner] !== SOLID))
        continue;
      previous = triangle;
      const squared = field.gauge.take(triangle).squaredDistance(point.x, point.y, point.z);
      if (squared >= least) continue;
      least = squared;
      side = 2 * triangle + (away.copy(field.gauge.offset).dot(field.gauge.normal) < 0 ? 1 : 0);
    }
    if (least < this.reach * this.reach && least > 0)
      point.addScaledVector(away, this.reach / Math.sqrt(least) - 1);
    return side;
  }
}
