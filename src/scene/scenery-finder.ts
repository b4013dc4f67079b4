import { type Box3, BufferAttribute, BufferGeometry, Matrix4, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { boundsOf } from '../surface/half-edges.ts';
import type { Scenery } from '../surface/left-out.ts';

/** Tells what lies near one kind of scenery. Lengths are in file units. */
export class SceneryFinder {
  readonly reason: Scenery['reason'];
  /** Its diagonal. */
  readonly size: number;
  private readonly bounds: Box3;
  private readonly tree: MeshBVH;
  /** The tree holds 32-bit floats, so it gets the scenery centred and at unit size. */
  private readonly toLocal: Matrix4;
  private readonly point = new Vector3();

  constructor({ reason, positions, triangles }: Scenery) {
    this.reason = reason;
    this.bounds = boundsOf(positions, triangles);
    this.size = this.bounds.getSize(this.point).length();
    this.toLocal = new Matrix4()
      .makeScale(this.size, this.size, this.size)
      .setPosition(this.bounds.getCenter(this.point))
      .invert();
    const local = new Float32Array(3 * triangles.length);
    triangles.forEach((vertex, corner) => {
      this.point
        .fromArray(positions, 3 * vertex)
        .applyMatrix4(this.toLocal)
        .toArray(local, 3 * corner);
    });
    this.tree = new MeshBVH(new BufferGeometry().setAttribute('position', new BufferAttribute(local, 3)));
  }

  isWithin(distance: number, point: Vector3): boolean {
    if (this.bounds.distanceToPoint(point) >= distance) return false;
    const reach = distance / this.size;
    const local = this.point.copy(point).applyMatrix4(this.toLocal);
    return (this.tree.closestPointToPoint(local, undefined, reach, reach)?.distance ?? reach) < reach;
  }

  touches(box: Box3): boolean {
    return this.tree.intersectsBox(box.clone().applyMatrix4(this.toLocal), new Matrix4());
  }
}
