import { Vector3 } from 'three';
import { areaVector, edgeKey, type Face, type Field, type Mesh } from './mesh.ts';
import { remesh } from './remesh.ts';

interface ImplicitOptions {
  /** Any point inside the solid. Only the skin that is met straight above it is meshed. */
  inside: Vector3;
  /** Spacing of the samples; at most the radius of the thinnest part or gap. */
  cellSize: number;
  /** The edge length wanted round a point. */
  edgeLengthAt: (point: Vector3) => number;
}

/** Nodes along each axis of the lattice, which is centred on the inside point. */
const SPAN = 400;
const STRIDES = [1, SPAN, SPAN * SPAN];

/** Six tetrahedra round a cell's diagonal, as node offsets. They match up between cells. */
const TETRAHEDRA = STRIDES.flatMap((first) =>
  STRIDES.filter((second) => second !== first).map((second) => [
    0,
    first,
    first + second,
    STRIDES[0] + STRIDES[1] + STRIDES[2],
  ]),
);

/** Keeps vertices off the nodes, where several would coincide. */
const NODE_MARGIN = 0.05;
const GRADIENT_STEP = 1e-3;

/** The closed skin of a solid, wound outward, in near-equilateral triangles. */
export function implicitSurface(field: Field, options: ImplicitOptions): Mesh {
  const rough = new TetrahedronMarch(field, options).run();
  return remesh(rough, options.edgeLengthAt, (point) => stepToSurface(field, point, options.cellSize));
}

/** One Newton step towards the field's zero, of at most `limit`. */
function stepToSurface(field: Field, point: Vector3, limit: number): Vector3 {
  const value = field(point);
  const slopeAlong = (axis: number): number =>
    (field(point.clone().setComponent(axis, point.getComponent(axis) + GRADIENT_STEP)) - value) /
    GRADIENT_STEP;
  const gradient = new Vector3(slopeAlong(0), slopeAlong(1), slopeAlong(2));
  return gradient
    .multiplyScalar(-value / gradient.lengthSq())
    .clampLength(0, limit)
    .add(point);
}

/** Marching tetrahedra, which is always manifold. It visits only cells on and beside the skin. */
class TetrahedronMarch {
  private readonly mesh: Mesh = { vertices: [], faces: [] };
  private readonly values = new Map<number, number>();
  private readonly crossings = new Map<number, number>();
  private readonly field: Field;
  private readonly options: ImplicitOptions;

  constructor(field: Field, options: ImplicitOptions) {
    this.field = field;
    this.options = options;
  }

  run(): Mesh {
    let start = (SPAN / 2) * (STRIDES[0] + STRIDES[1] + STRIDES[2]);
    if (this.valueAt(start) >= 0) throw new RangeError('The starting point is not inside the solid.');
    while (this.valueAt(start + SPAN) < 0) start += SPAN;
    const cells = new Set([start]);
    for (const cell of cells) {
      const facesBefore = this.mesh.faces.length;
      for (const offsets of TETRAHEDRA) this.cut(offsets.map((offset) => cell + offset));
      if (this.mesh.faces.length === facesBefore) continue;
      for (const stride of STRIDES) cells.add(cell + stride).add(cell - stride);
    }
    return this.mesh;
  }

  private cut(nodes: number[]): void {
    const inner = nodes.filter((node) => this.valueAt(node) < 0);
    if (inner.length === 0 || inner.length === 4) return;
    const outer = nodes.filter((node) => !inner.includes(node));
    const corners = inner.flatMap((from) => outer.map((to) => this.crossing(from, to)));
    const outward = this.pointAt(outer[0]).sub(this.pointAt(inner[0]));
    // Four corners come in zigzag order, so they form a strip.
    for (let first = 0; first + 3 <= corners.length; first++) {
      const face = corners.slice(first, first + 3) as Face;
      if (areaVector(this.mesh.vertices, face).dot(outward) < 0) face.reverse();
      this.mesh.faces.push(face);
    }
  }

  private crossing(inner: number, outer: number): number {
    const known = this.crossings.get(edgeKey(inner, outer));
    if (known !== undefined) return known;
    const share = this.valueAt(inner) / (this.valueAt(inner) - this.valueAt(outer));
    const point = this.pointAt(inner).lerp(this.pointAt(outer), NODE_MARGIN + share * (1 - 2 * NODE_MARGIN));
    this.crossings.set(edgeKey(inner, outer), this.mesh.vertices.length);
    return this.mesh.vertices.push(point) - 1;
  }

  private valueAt(node: number): number {
    const value = this.values.get(node) ?? this.field(this.pointAt(node));
    this.values.set(node, value);
    return value;
  }

  private pointAt(node: number): Vector3 {
    const steps = STRIDES.map((stride) => Math.floor(node / stride) % SPAN);
    if (steps.includes(0)) throw new RangeError(`The solid reaches over ${SPAN / 2} cells from its start.`);
    return new Vector3(...steps)
      .subScalar(SPAN / 2)
      .multiplyScalar(this.options.cellSize)
      .add(this.options.inside);
  }
}
