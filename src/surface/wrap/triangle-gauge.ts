import { Vector3 } from 'three';
import { areaVector } from '../half-edges.ts';

/** Per edge: its start, its vector, one over its squared length, and the direction in the plane that leads inside. */
const EDGE_STRIDE = 10;

/** Measures many points against one triangle. Three's own triangle sets itself up again for each. */
export class TriangleGauge {
  readonly normal = new Vector3();
  /** From the triangle's nearest point to the last point measured. */
  readonly offset = new Vector3();
  private readonly edges = new Float64Array(3 * EDGE_STRIDE);
  private readonly positions: Float64Array;
  private readonly triangles: Int32Array;

  constructor(positions: Float64Array, triangles: Int32Array) {
    this.positions = positions;
    this.triangles = triangles;
  }

  take(triangle: number): this {
    const { positions, triangles, edges } = this;
    const normal = areaVector(positions, triangles, triangle, this.normal).normalize();
    for (let k = 0, at = 0; k < 3; k++, at += EDGE_STRIDE) {
      const start = 3 * triangles[3 * triangle + k];
      const end = 3 * triangles[3 * triangle + ((k + 1) % 3)];
      const x = positions[end] - positions[start];
      const y = positions[end + 1] - positions[start + 1];
      const z = positions[end + 2] - positions[start + 2];
      edges[at] = positions[start];
      edges[at + 1] = positions[start + 1];
      edges[at + 2] = positions[start + 2];
      edges[at + 3] = x;
      edges[at + 4] = y;
      edges[at + 5] = z;
      edges[at + 6] = 1 / (x * x + y * y + z * z);
      edges[at + 7] = normal.y * z - normal.z * y;
      edges[at + 8] = normal.z * x - normal.x * z;
      edges[at + 9] = normal.x * y - normal.y * x;
    }
    return this;
  }

  /** How far the point is in front of the triangle's plane. */
  heightOf(x: number, y: number, z: number): number {
    const { edges, normal } = this;
    return (x - edges[0]) * normal.x + (y - edges[1]) * normal.y + (z - edges[2]) * normal.z;
  }

  squaredDistance(x: number, y: number, z: number): number {
    const { edges, offset } = this;
    let least = Number.POSITIVE_INFINITY;
    for (let at = 0; at < edges.length; at += EDGE_STRIDE) {
      let dx = x - edges[at];
      let dy = y - edges[at + 1];
      let dz = z - edges[at + 2];
      if (dx * edges[at + 7] + dy * edges[at + 8] + dz * edges[at + 9] > 0) continue;
      const along = (dx * edges[at + 3] + dy * edges[at + 4] + dz * edges[at + 5]) * edges[at + 6];
      const share = Math.max(0, Math.min(1, along));
      dx -= share * edges[at + 3];
      dy -= share * edges[at + 4];
      dz -= share * edges[at + 5];
      const squared = dx * dx + dy * dy + dz * dz;
      if (squared >= least) continue;
      least = squared;
      offset.set(dx, dy, dz);
    }
    if (least < Number.POSITIVE_INFINITY) return least;
    const height = this.heightOf(x, y, z);
    offset.copy(this.normal).multiplyScalar(height);
    return height * height;
  }
}
