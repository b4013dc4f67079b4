import { DoubleSide, Group, Mesh, MeshLambertMaterial } from 'three';
import type { DrawableMesh } from './drawable-mesh.ts';
import { applyFinish } from './finishes.ts';
import { LEFT_OUT_COLORS, UNWALKED_COLOR } from './left-out-colors.ts';
import type { MeshView } from './mesh-view.ts';

/** Low, since walls and leaves lie many deep. */
const OPACITY = 0.15;

/** Draws a mesh see-through, in the colours of the reasons why it is not walked on. */
export class GhostView extends Group {
  /** One for each of the view's, whose geometries they share. */
  readonly meshes: MeshView['meshes'];

  constructor({ parts }: DrawableMesh, view: MeshView) {
    super();
    this.meshes = parts.map(({ leftOut }, index) => {
      const { geometry, renderOrder } = view.meshes[index];
      const material = new MeshLambertMaterial({
        color: (leftOut && LEFT_OUT_COLORS[leftOut]) ?? UNWALKED_COLOR,
        side: DoubleSide,
        forceSinglePass: true,
        depthWrite: false,
      });
      // Where the walked surface lies on the model, the surface is what shows.
      const behind = { polygonOffset: true, polygonOffsetFactor: 3, polygonOffsetUnits: 8 };
      if (leftOut === 'sky') applyFinish(material, 'sky');
      else
        material.setValues({
          transparent: true,
          opacity: OPACITY,
          ...behind,
        });
      return Object.assign(new Mesh(geometry, material), { renderOrder });
    });
    for (const mesh of this.meshes) this.add(mesh);
  }

  override dispose(): void {
    super.dispose();
    for (const { material } of this.meshes) material.dispose();
  }
}
