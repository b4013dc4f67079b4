import {
  Group,
  NeutralToneMapping,
  Plane,
  type Ray,
  Raycaster,
  Scene,
  Vector2,
  Vector3,
  WebGLRenderer,
} from 'three';
import { discard } from '../../three/dispose.ts';
import type { SurfacePicture } from '../../three/surface/surface-view.ts';
import type { Run } from '../runs/runs.ts';
import type { Frame } from '../runs/session.ts';
import type { ViewSettings } from '../settings.ts';
import { Daylight } from './daylight.ts';
import type { Viewpoint } from './follow-camera.ts';
import { OrbitCamera } from './orbit-camera.ts';
import { BEST_QUALITY, type Quality, QualityGovernor } from './quality.ts';
import { RunView } from './run-view.ts';
import { Scenery } from './scenery.ts';

/** Metres above a floor at which a building is cut, and above which agents on its stairs are left out. */
const CUT_HEIGHT = 1.3;
/** The same through an agent's eyes, for which the walls should stand and only the ceiling go. */
const EYE_CUT_HEIGHT = 2.7;
/** Milliseconds of stillness after which a picture that was drawn in a hurry is drawn again at its best. */
const SETTLING_MS = 400;
const DOWN = new Vector3(0, -1, 0);

/** Everything on the canvas. It draws only when something has changed. */
export class Stage {
  readonly camera: OrbitCamera;
  readonly canvas: HTMLCanvasElement;
  runView: RunView | undefined;
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  /** Stands the file's axes upright. */
  private readonly world = new Group();
  private readonly daylight = new Daylight();
  private readonly governor = new QualityGovernor();
  private readonly cutPlane = new Plane(DOWN);
  /** Freed only after the next picture, which can then use their shaders without compiling them again. */
  private readonly retired: RunView[] = [];
  private scenery: Scenery | undefined;
  private view: ViewSettings;
  private chosen: number | undefined;
  /** The floor above which the picture is cut, counted from 1; 0 for none. */
  private cutFloor = 0;
  private quality: Quality | undefined;
  private needsDrawing = false;
  private previousFrameAt = 0;
  private drawnAt = -1;

  /** Scenes are framed within `freeArea`. Gives nothing where the browser has no WebGL 2. */
  static create(canvas: HTMLCanvasElement, freeArea: HTMLElement, view: ViewSettings): Stage | undefined {
    const context = canvas.getContext('webgl2', { antialias: view.quality !== 'low' });
    return context ? new Stage(new WebGLRenderer({ canvas, context }), freeArea, view) : undefined;
  }

  private constructor(renderer: WebGLRenderer, freeArea: HTMLElement, view: ViewSettings) {
    this.renderer = renderer;
    this.canvas = renderer.domElement;
    this.view = view;
    this.governor.name = view.quality;
    renderer.toneMapping = NeutralToneMapping;
    renderer.shadowMap.enabled = true;
    renderer.localClippingEnabled = true;
    this.camera = new OrbitCamera(this.canvas, freeArea, () => this.redraw());
    this.scene.add(this.daylight, this.world);
    new ResizeObserver(() => this.fitWindow()).observe(freeArea);
    this.canvas.addEventListener('webglcontextrestored', () => this.redrawShadows());
    renderer.setAnimationLoop((now) => this.advance(now));
  }

  /** Gives a warning for each of the model's pictures that cannot be shown. */
  async show(run: Run): Promise<string[]> {
    const previous = this.runView?.run;
    this.chosen = undefined;
    this.camera.stopFollowing();
    if (this.runView) this.retired.push(this.runView.removeFromParent());
    this.runView = new RunView(run, this.view);
    this.world.rotation.x = run.up === 'z' ? -Math.PI / 2 : 0;
    const scenery = this.sceneryFor(run);
    this.world.add(this.runView).updateMatrixWorld();
    const { bounds } = scenery;
    const isSame = previous?.source === run.source && previous.up === run.up;
    this.daylight.fit(bounds, scenery.hasGrass);
    this.camera.isInMeadow = scenery.hasGrass;
    this.camera.setScene(bounds, this.subject(), isSame ? run.scale / previous.scale : undefined);
    this.applyView();
    const warnings = await scenery.view.texturesLoaded;
    this.redrawShadows();
    return warnings;
  }

  receive(frame: Frame): void {
    this.runView?.receive(frame);
    this.redraw();
  }

  setView(view: ViewSettings): void {
    const isOtherFloor = view.floor !== this.view.floor;
    this.view = view;
    this.governor.name = view.quality;
    this.applyView();
    if (isOtherFloor) this.reframe();
  }

  setSurface(picture: SurfacePicture): void {
    this.runView?.setSurface(picture);
    this.applyView();
  }

  /** Marks an agent, and follows it if there is a viewpoint. */
  choose(agent: number | undefined, viewpoint?: Viewpoint): void {
    const { runView, camera } = this;
    this.chosen = agent;
    if (runView && agent !== undefined && viewpoint)
      camera.followCamera.follow(camera, viewpoint, () => runView.stanceOf(agent));
    else camera.stopFollowing();
    this.applyView();
  }

  reframe(): void {
    if (this.scenery) this.camera.frame(this.subject());
    this.redraw();
  }

  /** The ray through a point of the window, in the run view's space. It starts where the picture does. */
  rayThrough(x: number, y: number): Ray {
    const { clientWidth, clientHeight } = this.canvas;
    const caster = new Raycaster();
    caster.setFromCamera(new Vector2((2 * x) / clientWidth - 1, 1 - (2 * y) / clientHeight), this.camera);
    const { ray } = caster;
    if (this.cutFloor > 0 && this.cutPlane.distanceToPoint(ray.origin) < 0) {
      ray.recast(ray.distanceToPlane(this.cutPlane) ?? 0);
    }
    return ray.applyMatrix4(this.world.matrixWorld.clone().invert());
  }

  /** The id of the obstacle that a ray from `rayThrough` meets, unless something solid hides it. */
  obstacleAlong(ray: Ray): number | undefined {
    const { runView, scenery, view } = this;
    if (!runView || !scenery) return undefined;
    const caster = new Raycaster();
    caster.ray.copy(ray).applyMatrix4(this.world.matrixWorld);
    const [hit] = caster.intersectObject(runView.obstacles);
    if (!hit) return undefined;
    caster.far = hit.distance;
    const solids = scenery.view.meshes.filter(
      ({ visible, material }) => visible && !material.transparent && material.alphaTest === 0,
    );
    const isHidden = view.mesh !== 'see-through' && caster.intersectObjects(solids).length > 0;
    return isHidden ? undefined : hit.object.userData.id;
  }

  /** The view as a PNG, at the best quality and at least twice the size of the window. */
  picture(): Promise<Blob | null> {
    this.draw(BEST_QUALITY, Math.max(2, window.devicePixelRatio));
    this.redraw();
    return new Promise((resolve) => this.canvas.toBlob(resolve));
  }

  redraw(): void {
    this.needsDrawing = true;
  }

  private redrawShadows(): void {
    this.daylight.redrawShadows();
    this.redraw();
  }

  private sceneryFor(run: Run): Scenery {
    if (!this.scenery?.suits(run)) {
      this.scenery?.removeFromParent().dispose();
      this.scenery = new Scenery(run);
      this.world.add(this.scenery);
    }
    this.scenery.scale.setScalar(run.scale * run.model.drawnUnit);
    return this.scenery;
  }

  /** The whole model, or only the floor that it is cut open at. */
  private subject(): Float32Array {
    const level = this.runView?.run.stories[this.view.floor - 1];
    const story = level === undefined ? undefined : this.scenery?.outline(({ y }) => Math.abs(y - level) < 1);
    return (story?.length ? story : this.scenery?.outline()) ?? new Float32Array(3);
  }

  /** To follow an agent through a building, the cut goes up and down with it. */
  private wantedCutFloor(): number {
    const { runView, chosen } = this;
    const stories = runView?.run.stories ?? [];
    const { viewpoint } = this.camera.followCamera;
    if (!runView || chosen === undefined || !viewpoint)
      return this.view.floor <= stories.length ? this.view.floor : 0;
    const { y } = runView.stanceOf(chosen).feet;
    return stories.findIndex((level) => y < level + CUT_HEIGHT / 2) + 1;
  }

  private applyView(): void {
    const { runView, scenery, view } = this;
    if (!runView || !scenery) return;
    this.cutFloor = this.wantedCutFloor();
    const cut = this.cutFloor > 0 ? this.cutPlane : undefined;
    const height = this.camera.followCamera.viewpoint === 'eyes' ? EYE_CUT_HEIGHT : CUT_HEIGHT;
    if (cut) cut.constant = runView.run.stories[this.cutFloor - 1] + height;
    runView.crowd.cut = cut;
    runView.setView(view, cut);
    scenery.cutBy(cut);
    scenery.setLook(runView.hasSurface ? view.mesh : 'render', view.foliage);
    this.redrawShadows();
  }

  private fitWindow(): void {
    this.camera.fitWindow();
    // Resizing stretches the old picture, and waiting for the next frame would show that.
    this.camera.advance(0);
    this.draw(this.governor.quality);
  }

  private advance(now: number): void {
    const { governor } = this;
    const seconds = (now - this.previousFrameAt) / 1000;
    if (this.drawnAt === this.previousFrameAt) governor.observe(seconds);
    this.previousFrameAt = now;
    if (this.runView?.advance(seconds)) this.redraw();
    this.camera.advance(seconds);
    if (this.wantedCutFloor() !== this.cutFloor) this.applyView();
    if (this.needsDrawing) {
      this.draw(governor.quality);
      this.drawnAt = now;
    } else if (governor.name === 'auto' && this.view.paused && now - this.drawnAt > SETTLING_MS) {
      if (this.quality !== BEST_QUALITY) this.draw(BEST_QUALITY);
    }
  }

  private draw(quality: Quality, pixelRatio = Math.min(window.devicePixelRatio, quality.pixelRatio)): void {
    const { runView, scenery, renderer, camera, canvas } = this;
    if (!runView || !scenery) return;
    const { clientWidth: width, clientHeight: height } = canvas;
    if (
      canvas.width !== Math.floor(width * pixelRatio) ||
      canvas.height !== Math.floor(height * pixelRatio)
    ) {
      renderer.setDrawingBufferSize(width, height, pixelRatio);
    }
    if (quality.shadowSize !== this.quality?.shadowSize) this.daylight.setShadowSize(quality.shadowSize);
    this.quality = quality;
    runView.crowd.detail = quality.detail;
    runView.crowd.hasShadows = quality.shadesAgents;
    if (runView.placeObstacles()) this.daylight.redrawShadows();
    runView.prepare(camera, height, this.chosen);
    scenery.view.clearing.value = camera.closeUpDistance;
    scenery.centreSkyOn(camera.position);
    this.daylight.aimFill(camera);
    renderer.render(this.scene, camera);
    this.retired.splice(0).forEach(discard);
    this.needsDrawing = false;
  }
}
