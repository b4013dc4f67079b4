import { Box3, MathUtils, PerspectiveCamera, Sphere } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { MeshView } from '../../three/mesh-view.ts';
import { fitCamera, viewDirection } from './framing.ts';

const FIELD_OF_VIEW = 35;
/** The share of the free area that a newly opened scene spans. */
const FILL = 0.94;
/** Seconds in which a flicked camera loses about two thirds of its speed. */
const GLIDE_SECONDS = 0.09;

/** A camera that orbits its subject and keeps it in the part of the canvas that the panel leaves free. */
export class OrbitCamera extends PerspectiveCamera {
  private readonly controls: OrbitControls;
  private readonly canvas: HTMLCanvasElement;
  private readonly freeArea: HTMLElement;
  private readonly sphere = new Sphere();
  private subject: MeshView | undefined;
  private isMovedByUser = false;

  constructor(canvas: HTMLCanvasElement, freeArea: HTMLElement, onMove: () => void) {
    super(FIELD_OF_VIEW);
    this.canvas = canvas;
    this.freeArea = freeArea;
    this.controls = new OrbitControls(this, canvas);
    this.controls.enableDamping = true;
    this.controls.zoomToCursor = true;
    this.controls.minDistance = 1;
    this.controls.addEventListener('change', onMove);
    this.controls.addEventListener('start', () => {
      this.isMovedByUser = true;
    });
  }

  /** Radians that one CSS pixel spans at the middle of the view. */
  get pixelAngle(): number {
    return (2 * Math.tan(MathUtils.degToRad(this.fov / 2))) / this.canvas.clientHeight;
  }

  /** Metres that one CSS pixel spans where the subject's bounds come nearest. */
  get finestDetail(): number {
    return this.pixelAngle * Math.max(0, this.sphere.distanceToPoint(this.position));
  }

  /** Frames a new subject. */
  frame(subject: MeshView): void {
    this.isMovedByUser = false;
    this.follow(subject, 1);
    this.fitWindow();
  }

  /** Keeps the view of a subject that has been rebuilt `growth` times larger. */
  follow(subject: MeshView, growth: number): void {
    this.subject = subject;
    new Box3().setFromObject(subject).getBoundingSphere(this.sphere);
    this.position.multiplyScalar(growth);
    this.controls.target.multiplyScalar(growth);
    this.controls.maxDistance = 30 * this.sphere.radius;
  }

  fitWindow(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const free = this.freeArea.getBoundingClientRect();
    if (free.width === 0 || free.height === 0) return;
    const [left, top] = [(width - free.left - free.right) / 2, (height - free.top - free.bottom) / 2];
    this.setViewOffset(width, height, left, top, width, height);
    if (this.isMovedByUser || !this.subject) return;
    const slope = (FILL * this.pixelAngle) / 2;
    const { position, target } = fitCamera(
      this.subject.meshes.map((mesh) => mesh.geometry.getAttribute('position').array),
      viewDirection(new Box3().setFromObject(this.subject)),
      { x: slope * free.width, y: slope * free.height },
    );
    this.position.copy(position);
    this.controls.target.copy(target);
  }

  advance(seconds: number): void {
    // The controls damp by the frame, which would make a slow machine glide for many seconds.
    this.controls.dampingFactor = 1 - Math.exp(-seconds / GLIDE_SECONDS);
    this.controls.update();
    // Depth precision goes to where the subject is, or agents' shadows would flicker from afar.
    const distance = this.position.distanceTo(this.sphere.center);
    this.far = distance + 4 * this.sphere.radius + 10;
    this.near = Math.max(0.1, (distance - this.sphere.radius) / 4);
    this.updateProjectionMatrix();
  }
}
