import { Box3, Group, type Plane, Vector3 } from 'three';
import type { DrawablePart } from '../../three/surface/drawable-mesh.ts';
import { GhostView } from '../../three/surface/ghost-view.ts';
import { MeshView } from '../../three/surface/mesh-view.ts';
import { splitDrawable } from '../../three/surface/split-drawable.ts';
import type { Model } from '../files/read-model.ts';
import type { Run } from '../runs/runs.ts';
import type { Survey } from '../runs/survey.ts';
import type { ViewSettings } from '../settings.ts';

/** Framing looks at no more points than this. */
const MOST_POINTS = 40_000;

/** The render mesh, and the ways of seeing past it. */
export class Scenery extends Group {
  readonly view: MeshView;
  private readonly ghost: GhostView;
  private readonly model: Model;
  private readonly survey: Survey;
  private readonly parts: DrawablePart[];
  /** The survey's outline, in the drawable's units. */
  private readonly framed: Float32Array | undefined;
  private readonly middle = new Vector3();
  private isCut = false;

  constructor({ model, survey }: Run) {
    super();
    const drawable = survey.marks ? splitDrawable(model.drawable, survey.marks) : model.drawable;
    this.model = model;
    this.survey = survey;
    this.parts = drawable.parts;
    this.framed =
      survey.outline &&
      Float32Array.from(survey.outline, (value, at) => (value - model.centre[at % 3]) / model.drawnUnit);
    if (this.framed) new Box3().setFromArray(this.framed).getCenter(this.middle);
    this.view = new MeshView(drawable);
    this.ghost = new GhostView(drawable, this.view);
    this.add(this.view, this.ghost);
  }

  /** Whether it can be kept for this run, which saves decoding its pictures again. */
  suits({ model, survey }: Run): boolean {
    return (
      model === this.model && survey.marks === this.survey.marks && survey.outline === this.survey.outline
    );
  }

  /** A scene that brings grass stands in a meadow. */
  get hasGrass(): boolean {
    return this.parts.some(({ finish }) => finish === 'grass');
  }

  /** Of all but a sky or a far backdrop, in world space. */
  get bounds(): Box3 {
    this.updateWorldMatrix(true, true);
    return this.framed ? new Box3().setFromArray(this.outline()) : new Box3().setFromObject(this.view);
  }

  /** x, y, z in world space of points all over what is framed, or those that pass a test. Grass is left out. */
  outline(isWanted: (point: Vector3) => boolean = () => true): Float32Array {
    const solid = this.parts.filter(({ finish }) => finish !== 'grass');
    const subjects = this.framed
      ? [this.framed]
      : (solid.length > 0 ? solid : this.parts).map(({ positions }) => positions);
    const corners = subjects.reduce((sum, positions) => sum + positions.length / 3, 0);
    const point = new Vector3();
    const points: number[] = [];
    this.updateWorldMatrix(true, false);
    for (const positions of subjects) {
      for (let at = 0; at < positions.length; at += 3 * Math.ceil(corners / MOST_POINTS)) {
        if (isWanted(point.fromArray(positions, at).applyMatrix4(this.matrixWorld))) points.push(...point);
      }
    }
    return new Float32Array(points);
  }

  setLook(look: ViewSettings['mesh'], hasFoliage: boolean): void {
    this.view.visible = look === 'render';
    this.ghost.visible = look === 'left-out' || look === 'see-through';
    this.parts.forEach(({ finish, uvs, colors }, index) => {
      const isShown = finish !== 'foliage' || hasFoliage;
      this.ghost.meshes[index].visible = isShown && (finish !== 'sky' || look === 'left-out');
      // The stage's own sky is a better sight than one of a single colour.
      const isBlank = finish === 'sky' && !uvs && !colors;
      this.view.meshes[index].visible = isShown && !isBlank;
    });
  }

  /** A sky goes with the camera, which therefore never leaves it. */
  centreSkyOn(camera: Vector3): void {
    const shift = this.worldToLocal(camera.clone()).sub(this.middle);
    this.parts.forEach(({ finish }, index) => {
      if (finish === 'sky')
        for (const { meshes } of [this.view, this.ghost]) meshes[index].position.copy(shift);
    });
  }

  override dispose(): void {
    super.dispose();
    this.view.dispose();
    this.ghost.dispose();
  }

  /** A building that is cut open needs no clear walls, so they turn solid, as in an architect's model. */
  cutBy(plane: Plane | undefined): void {
    if (this.isCut === (plane !== undefined)) return;
    this.isCut = plane !== undefined;
    this.parts.forEach(({ opacity, finish, material: source }, index) => {
      if (finish === 'sky') return;
      this.ghost.meshes[index].material.clippingPlanes = plane ? [plane] : null;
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
