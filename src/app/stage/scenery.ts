import { Box3, Group, type Plane, Vector3 } from 'three';
import { MeshView } from '../../three/surface/mesh-view.ts';
import type { Model } from '../files/read-model.ts';

/** Framing looks at no more points than this. */
const MOST_POINTS = 40_000;

/** The render mesh, and the ways of seeing past it. */
export class Scenery extends Group {
  readonly model: Model;
  readonly view: MeshView;
  private isCut = false;

  constructor(model: Model) {
    super();
    this.model = model;
    this.view = new MeshView(model.drawable);
    this.add(this.view);
  }

  /** A scene that brings grass stands in a meadow. */
  get hasGrass(): boolean {
    return this.model.drawable.parts.some(({ finish }) => finish === 'grass');
  }

  /** In world space. */
  get bounds(): Box3 {
    this.updateWorldMatrix(true, true);
    return new Box3().setFromObject(this);
  }

  /** x, y, z in world space of points all over the model, or those that pass a test. Grass is left out. */
  outline(isWanted: (point: Vector3) => boolean = () => true): Float32Array {
    const { parts } = this.model.drawable;
    const subjects = parts.filter(({ finish }) => finish !== 'grass');
    const corners = parts.reduce((sum, { positions }) => sum + positions.length / 3, 0);
    const point = new Vector3();
    const points: number[] = [];
    this.updateWorldMatrix(true, false);
    for (const { positions } of subjects.length > 0 ? subjects : parts) {
      for (let at = 0; at < positions.length; at += 3 * Math.ceil(corners / MOST_POINTS)) {
        if (isWanted(point.fromArray(positions, at).applyMatrix4(this.matrixWorld))) points.push(...point);
      }
    }
    return new Float32Array(points);
  }

  showFoliage(isShown: boolean): void {
    this.model.drawable.parts.forEach(({ finish }, index) => {
      if (finish === 'foliage') this.view.meshes[index].visible = isShown;
    });
  }

  /** A building that is cut open needs no clear walls, so they turn solid, as in an architect's model. */
  cutBy(plane: Plane | undefined): void {
    if (this.isCut === (plane !== undefined)) return;
    this.isCut = plane !== undefined;
    this.model.drawable.parts.forEach(({ opacity, material: source }, index) => {
      const mesh = this.view.meshes[index];
      const { material } = mesh;
      Object.assign(material, {
        clippingPlanes: plane ? [plane] : null,
        clipShadows: true,
        needsUpdate: true,
      });
      if (opacity === 1 || source?.translucent) return;
      material.transparent = !this.isCut;
      material.depthWrite = mesh.castShadow = mesh.receiveShadow = this.isCut;
    });
  }
}
