import { BufferAttribute, BufferGeometry, DoubleSide, Ray, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import type { WeldedMesh } from './weld.ts';

/** Every triangle of the model, walkable or not, as something that can stand between two points. */
export class Obstacles {
  /** Metres per file unit, for queries that come in metres. */
  scale = 1;
  private readonly tree: MeshBVH;
  private readonly centre: Vector3;
  private readonly size: number;
  private readonly ray = new Ray();

  constructor({ positions, triangles, bounds }: WeldedMesh) {
    this.centre = bounds.getCenter(new Vector3());
    this.size = bounds.getSize(new Vector3()).length();
    // The tree holds 32-bit floats, so it gets the model centred and at unit size.
    const local = new Float32Array(positions.length).map(
      (_, index) => (positions[index] - this.centre.getComponent(index % 3)) / this.size,
    );
    const geometry = new BufferGeometry();
    geometry.setAttribute('position', new BufferAttribute(local, 3));
    geometry.setIndex(new BufferAttribute(Uint32Array.from(triangles), 1));
    this.tree = new MeshBVH(geometry);
  }

  /** Whether a triangle lies within `length` of `origin` along the unit vector `direction`. */
  blocks(origin: Vector3, direction: Vector3, length: number): boolean {
    this.ray.origin.copy(origin).divideScalar(this.scale).sub(this.centre).divideScalar(this.size);
    this.ray.direction.copy(direction);
    return this.tree.raycastFirst(this.ray, DoubleSide, 0, length / this.scale / this.size) !== null;
  }
}
