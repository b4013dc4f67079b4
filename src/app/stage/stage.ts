import { Box3, MathUtils, NeutralToneMapping, Scene, WebGLRenderer } from 'three';
import { CrowdView } from '../../three/crowd-view.ts';
import { toDrawable } from '../../three/drawable-mesh.ts';
import { MeshView } from '../../three/mesh-view.ts';
import type { Run } from '../simulation/runs.ts';
import type { Frame } from '../simulation/simulation.ts';
import { Daylight } from './daylight.ts';
import { OrbitCamera } from './orbit-camera.ts';
import { Playback } from './playback.ts';

/** A true-size ant is a speck when its whole surface is in view, so distant agents are drawn larger. */
const SMALLEST_AGENT_PIXELS = 15;
const GREATEST_ENLARGEMENT = 2.6;
/** Metres per pixel over which agents' shadows fade out. From further away they cost much and show little. */
const SHADOW_FADE = [0.03, 0.05] as const;
const GREATEST_PIXEL_RATIO = 2;
/** Seconds that drawing may trail the crowd before the crowd is made to wait. */
const GREATEST_LAG = 2;

/** Everything on the canvas. It draws only when something has changed. */
export class Stage {
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly daylight = new Daylight();
  private readonly camera: OrbitCamera;
  private shown: { run: Run; scenery: MeshView; crowd: CrowdView; playback: Playback } | undefined;
  private enlargesAgents = true;
  private needsDrawing = false;
  private previousFrameAt = 0;

  /** Scenes are framed within `freeArea`. Gives nothing where the browser has no WebGL 2. */
  static create(canvas: HTMLCanvasElement, freeArea: HTMLElement): Stage | undefined {
    const context = canvas.getContext('webgl2', { alpha: true, antialias: true });
    return context ? new Stage(canvas, context, freeArea) : undefined;
  }

  private constructor(canvas: HTMLCanvasElement, context: WebGL2RenderingContext, freeArea: HTMLElement) {
    this.renderer = new WebGLRenderer({ canvas, context, alpha: true });
    this.renderer.toneMapping = NeutralToneMapping;
    this.renderer.shadowMap.enabled = true;
    this.camera = new OrbitCamera(canvas, freeArea, () => {
      this.needsDrawing = true;
    });
    this.scene.add(this.daylight);
    new ResizeObserver(() => this.fitWindow()).observe(freeArea);
    canvas.addEventListener('webglcontextrestored', () => {
      this.daylight.redrawShadows();
      this.needsDrawing = true;
    });
    this.renderer.setAnimationLoop((now) => this.advance(now));
  }

  show(run: Run): void {
    const scenery = this.sceneryFor(run);
    const playback = new Playback(run.frame);
    const crowd = new CrowdView(run.body, playback.poses);
    this.shown?.crowd.removeFromParent().dispose();
    this.scene.add(crowd);
    this.shown = { run, scenery, crowd, playback };
    this.needsDrawing = true;
  }

  /** Settles once drawing is near enough to want another frame. */
  async receive(frame: Frame): Promise<void> {
    this.shown?.playback.receive(frame);
    while (this.shown && this.shown.playback.lag > GREATEST_LAG) await new Promise(requestAnimationFrame);
  }

  setEnlargement(isOn: boolean): void {
    this.enlargesAgents = isOn;
    this.needsDrawing = true;
  }

  private sceneryFor(run: Run): MeshView {
    const { scene, scale, origin } = run;
    const previous = this.shown;
    if (previous?.run.scene === scene && previous.run.scale === scale) return previous.scenery;
    const scenery = new MeshView(
      toDrawable(scene.renderMesh, { scale, origin, opacity: scene.file.render.opacity }),
    );
    previous?.scenery.removeFromParent().dispose();
    this.scene.add(scenery);
    this.daylight.fit(new Box3().setFromObject(scenery));
    if (previous?.run.scene === scene) this.camera.follow(scenery, scale / previous.run.scale);
    else this.camera.frame(scenery);
    return scenery;
  }

  private fitWindow(): void {
    const { clientWidth, clientHeight } = this.renderer.domElement;
    this.renderer.setDrawingBufferSize(
      clientWidth,
      clientHeight,
      Math.min(window.devicePixelRatio, GREATEST_PIXEL_RATIO),
    );
    this.camera.fitWindow();
    // Resizing clears the canvas, and waiting for the next frame would show that.
    this.camera.advance(0);
    this.draw();
  }

  private advance(now: number): void {
    const seconds = (now - this.previousFrameAt) / 1000;
    this.previousFrameAt = now;
    this.camera.advance(seconds);
    if (this.shown?.playback.advance(seconds)) {
      this.shown.crowd.update();
      this.needsDrawing = true;
    }
    if (this.needsDrawing) this.draw();
  }

  private draw(): void {
    if (!this.shown) return;
    const smallestAngle = this.enlargesAgents ? SMALLEST_AGENT_PIXELS * this.camera.pixelAngle : 0;
    this.shown.crowd.enlargeDistantAgents(smallestAngle, GREATEST_ENLARGEMENT);
    this.shown.crowd.setShadowStrength(1 - MathUtils.smoothstep(this.camera.finestDetail, ...SHADOW_FADE));
    this.daylight.aimFill(this.camera);
    this.renderer.render(this.scene, this.camera);
    this.needsDrawing = false;
  }
}
