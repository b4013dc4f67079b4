import { BufferAttribute, BufferGeometry, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { readVector } from '../common/vectors.ts';
import { faceNormal, type Place, pointInSpace } from './atlas.ts';
import { centroidOf } from './half-edges.ts';
import type { Surface } from './surface.ts';
import { Tracer } from './walk/tracer.ts';
import { Unfolding } from './walk/unfolding.ts';

/** Share of the body's radius by which faces are lifted, so that the two sides of a sheet differ. */
const LIFT = 0.02;

/** Finds the place on a surface that is nearest to a point in space, on the side where the point is. */
export class Locator {
  private readonly surface: Surface;
  private readonly tree: MeshBVH;
  /** The tree holds 32-bit floats, so its coordinates are kept small. */
  private readonly origin: Vector3;

  constructor(surface: Surface) {
    this.surface = surface;
    this.origin = readVector(surface.positions, 0, new Vector3());
    const lifted = new Float32Array(3 * surface.corners.length);
    const point = new Vector3();
    surface.corners.forEach((vertex, corner) => {
      readVector(surface.positions, vertex, point).sub(this.liftedOrigin(Math.floor(corner / 3)));
      point.toArray(lifted, 3 * corner);
    });
    const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(lifted, 3));
    this.tree = new MeshBVH(geometry, { indirect: true });
  }

  nearest(point: Vector3): Place {
    const { surface } = this;
    const hit = this.tree.closestPointToPoint(point.clone().sub(this.origin));
    if (!hit) throw new RangeError(`No place is nearest to (${point.toArray().join(', ')}).`);
    const face = hit.faceIndex;
    const corner = pointInSpace(surface, { face, x: 0, y: 0 }, new Vector3());
    const plane = new Unfolding(surface).flat(face);
    const middle = {
      face,
      ...plane.apply(centroidOf(surface, face, new Vector3()).sub(corner), { x: 0, y: 0 }),
    };
    const found = plane.apply(hit.point.add(this.origin).sub(corner), { x: 0, y: 0 });
    // Walking there from the middle keeps a point that rounding put just outside on the surface.
    const [x, y] = [found.x - middle.x, found.y - middle.y];
    const tracer = new Tracer(surface).start(middle, x === 0 && y === 0 ? 1 : x, y);
    tracer.trace(Math.hypot(x, y));
    return { face: tracer.face, x: tracer.x, y: tracer.y };
  }

  private liftedOrigin(face: number): Vector3 {
    return faceNormal(this.surface, face, new Vector3())
      .multiplyScalar(-LIFT * this.surface.body.radius)
      .add(this.origin);
  }
}
