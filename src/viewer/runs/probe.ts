import { BufferAttribute, BufferGeometry, DoubleSide, FrontSide, Ray, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import type { Triple } from '../../common/vectors.ts';
import { faceNormal, type Place } from '../../surface/atlas.ts';
import { Locator } from '../../surface/locator.ts';
import type { Surface } from '../../surface/surface.ts';

/** A line of sight from the camera, in the poses' space. */
export interface Sight {
  origin: Triple;
  direction: Triple;
}

export interface Hit {
  /** In the poses' space. */
  point: Triple;
  distance: number;
  place: Place;
}

/** Body radii off a face at which a point is plainly on its side of a sheet. */
export const SIDE_LIFT = 0.05;

/** Finds the walkable surface under the pointer. Leaves and clear walls are not in its way. */
export class Probe {
  private readonly surface: Surface;
  private readonly origin: Vector3;
  private readonly tree: MeshBVH;
  private readonly locator: Locator;

  constructor(surface: Surface, origin: Triple) {
    const { positions, corners } = surface;
    const local = new Float32Array(positions.length).map((_, index) => positions[index] - origin[index % 3]);
    const geometry = new BufferGeometry()
      .setAttribute('position', new BufferAttribute(local, 3))
      .setIndex(new BufferAttribute(new Uint32Array(corners), 1));
    this.surface = surface;
    this.origin = new Vector3(...origin);
    this.tree = new MeshBVH(geometry, { indirect: true });
    this.locator = new Locator(surface);
  }

  cast({ origin, direction }: Sight): Hit | undefined {
    const { surface, tree } = this;
    const ray = new Ray(new Vector3(...origin), new Vector3(...direction));
    const hit = tree.raycastFirst(ray, FrontSide) ?? tree.raycastFirst(ray, DoubleSide);
    if (typeof hit?.faceIndex !== 'number') return undefined;
    const lift = faceNormal(surface, hit.faceIndex, new Vector3()).multiplyScalar(
      SIDE_LIFT * surface.body.radius,
    );
    const place = this.locator.nearest(lift.add(hit.point).add(this.origin));
    return { point: hit.point.toArray(), distance: hit.distance, place };
  }
}
