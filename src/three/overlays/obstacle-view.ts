import {
  BackSide,
  BoxGeometry,
  DoubleSide,
  Group,
  Matrix4,
  Mesh,
  MeshStandardMaterial,
  type Plane,
  SphereGeometry,
  Vector3,
} from 'three';
import type { Triple } from '../../common/vectors.ts';
import { POSE } from '../../library/poses.ts';
import { discard } from '../dispose.ts';
import { poseMatrix } from '../poses.ts';

const COLORS = { plain: 0x8a919c, chosen: 0x2f86f0 };

/** How an obstacle looks. Its pose is the one whose `entry` is its id, with its centre for a position. */
export interface ObstacleMark {
  id: number;
  isBall: boolean;
  /** Metres along each of its own axes. */
  size: Triple;
  isChosen: boolean;
}

const size = new Vector3();
const matrix = new Matrix4();

/** Balls and boxes. Each mesh has its obstacle's id in `userData`. */
export class ObstacleView extends Group {
  private readonly meshes = new Map<number, Mesh<BoxGeometry | SphereGeometry, MeshStandardMaterial>>();

  /** What is on the negative side of `cut`, in world space, is left out. Tells whether any has come, gone or moved. */
  show(marks: readonly ObstacleMark[], poses: Float32Array, cut: Plane | undefined): boolean {
    let hasChanged = false;
    const byId = new Map(marks.map((mark) => [mark.id, mark]));
    for (const [id, mesh] of this.meshes) {
      if (byId.has(id)) continue;
      discard(mesh);
      this.meshes.delete(id);
      hasChanged = true;
    }
    for (let index = 0; index < poses.length / POSE.stride; index++) {
      const mark = byId.get(poses[POSE.stride * index + POSE.entry]);
      if (!mark) continue;
      const mesh = this.meshes.get(mark.id) ?? this.addMesh(mark);
      poseMatrix(poses, index, matrix).scale(size.fromArray(mark.size));
      hasChanged ||= !matrix.equals(mesh.matrix);
      mesh.matrix.copy(matrix);
      mesh.matrixWorldNeedsUpdate = true;
      mesh.material.color.setHex(mark.isChosen ? COLORS.chosen : COLORS.plain);
      mesh.material.clippingPlanes = cut ? [cut] : null;
    }
    return hasChanged;
  }

  private addMesh({ id, isBall }: ObstacleMark): Mesh<BoxGeometry | SphereGeometry, MeshStandardMaterial> {
    // A cut shows the inside.
    const material = new MeshStandardMaterial({
      roughness: 0.55,
      side: DoubleSide,
      shadowSide: BackSide,
      clipShadows: true,
    });
    const mesh = new Mesh(isBall ? new SphereGeometry(0.5, 40, 24) : new BoxGeometry(), material);
    Object.assign(mesh, { matrixAutoUpdate: false, castShadow: true, receiveShadow: true, userData: { id } });
    this.meshes.set(id, mesh);
    this.add(mesh);
    return mesh;
  }
}
