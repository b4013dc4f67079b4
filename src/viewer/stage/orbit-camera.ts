import { Box3, MathUtils, MOUSE, PerspectiveCamera, Sphere, TOUCH, type Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { MEADOW_REACH } from './daylight.ts';
import { FollowCamera } from './follow-camera.ts';
import { fitCamera, viewDirection } from './framing.ts';

const FIELD_OF_VIEW = 35;
const EYE_FIELD_OF_VIEW = 70;
/** The share of the free area that a newly opened scene spans. */
const FILL = 0.95;
/** Seconds in which a flicked camera loses about two thirds of its speed. */
const GLIDE_SECONDS = 0.09;
/** The same for the turn towards a new centre. */
const TURN_SECONDS = 0.18;
/** The share of its distance from a new centre that the camera keeps. */
const APPROACH = 0.55;

/** A camera that orbits its subject and keeps it in the part of the canvas that the panel leaves free. */
export class OrbitCamera extends PerspectiveCamera {
  readonly followCamera: FollowCamera;
  isInMeadow = false;
  private readonly controls: OrbitControls;
  private readonly canvas: HTMLCanvasElement;
  private readonly freeArea: HTMLElement;
  private readonly sphere = new Sphere();
  /** x, y, z of points that outline what is to be framed. */
  private subject: Float32Array | undefined;
  private groundLevel = 0;
  private isMovedByUser = false;
  private destination: { target: Vector3; position: Vector3 } | undefined;

  constructor(canvas: HTMLCanvasElement, freeArea: HTMLElement, onMove: () => void) {
    super(FIELD_OF_VIEW);
    this.canvas = canvas;
    this.freeArea = freeArea;
    this.followCamera = new FollowCamera(canvas, onMove);
    this.controls = new OrbitControls(this, canvas);
    this.controls.enableDamping = true;
    this.controls.zoomToCursor = true;
    this.controls.minDistance = 1;
    this.controls.addEventListener('change', onMove);
    this.controls.addEventListener('start', () => {
      this.isMovedByUser = true;
      this.destination = undefined;
    });
  }

  /** Radians that one CSS pixel spans at the middle of the view. */
  get pixelAngle(): number {
    return (2 * Math.tan(MathUtils.degToRad(this.fov / 2))) / this.canvas.clientHeight;
  }

  /** Metres to what the user is looking at, once that is only a part of the scene; until then 0. */
  get closeUpDistance(): number {
    const distance = this.followCamera.isFollowing
      ? this.followCamera.distance
      : this.position.distanceTo(this.controls.target);
    return distance * (1 - MathUtils.smoothstep(distance / this.sphere.radius, 1, 1.8));
  }

  /** Takes on a scene with these bounds. If it is the last one rebuilt `growth` times larger, the view stays. */
  setScene(bounds: Box3, subject: Float32Array, growth?: number): void {
    bounds.getBoundingSphere(this.sphere);
    this.groundLevel = bounds.min.y;
    this.controls.maxDistance = 12 * this.sphere.radius;
    this.position.multiplyScalar(growth ?? 1);
    this.controls.target.multiplyScalar(growth ?? 1);
    this.subject = subject;
    if (growth === undefined) this.frame(subject);
  }

  frame(subject: Float32Array): void {
    this.subject = subject;
    this.isMovedByUser = false;
    this.destination = undefined;
    this.fitWindow();
  }

  /** Glides nearer to a point, and orbits round that from then on. */
  centreOn(target: Vector3): void {
    const distance = Math.max(4, APPROACH * this.position.distanceTo(target));
    this.isMovedByUser = true;
    this.destination = {
      target,
      position: this.position.clone().sub(target).setLength(distance).add(target),
    };
  }

  /** Leaves an agent, and orbits round the spot where it was. */
  stopFollowing(): void {
    if (!this.followCamera.isFollowing) return;
    this.followCamera.stopFollowing(this.position, this.controls.target);
    this.isMovedByUser = true;
  }

  /** While a tool has the first button and the first finger, the second button orbits. */
  yieldDrags(isYielded: boolean): void {
    for (const { mouseButtons, touches } of [this.controls, this.followCamera.controls]) {
      mouseButtons.LEFT = isYielded ? null : MOUSE.ROTATE;
      mouseButtons.RIGHT = isYielded ? MOUSE.ROTATE : MOUSE.PAN;
      touches.ONE = isYielded ? null : TOUCH.ROTATE;
    }
  }

  fitWindow(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const free = this.freeArea.getBoundingClientRect();
    if (free.width === 0 || free.height === 0) return;
    const [left, top] = [(width - free.left - free.right) / 2, (height - free.top - free.bottom) / 2];
    this.setViewOffset(width, height, left, top, width, height);
    if (this.isMovedByUser || !this.subject) return;
    const slope = (FILL * Math.tan(MathUtils.degToRad(FIELD_OF_VIEW / 2))) / height;
    const direction = viewDirection(new Box3().setFromArray(this.subject), this.isInMeadow);
    const slopes = { x: slope * free.width, y: slope * free.height };
    const { position, target } = fitCamera(this.subject, direction, slopes);
    this.position.copy(position);
    this.controls.target.copy(target);
  }

  advance(seconds: number): void {
    const { followCamera, controls } = this;
    controls.enabled = !followCamera.isFollowing;
    this.fov = followCamera.viewpoint === 'eyes' ? EYE_FIELD_OF_VIEW : FIELD_OF_VIEW;
    if (followCamera.isFollowing) followCamera.carry(this, seconds);
    else this.orbit(seconds);
    // Depth precision goes to where the subject is, or agents' shadows would flicker from afar.
    const distance = this.position.distanceTo(this.sphere.center);
    this.far = distance + (MEADOW_REACH + 1) * this.sphere.radius;
    const overGround = this.isInMeadow ? this.position.y - this.groundLevel : Number.POSITIVE_INFINITY;
    const clearance = Math.min((distance - this.sphere.radius) / 8, overGround);
    this.near = followCamera.viewpoint === 'eyes' ? 0.05 : Math.max(0.1, clearance);
    this.updateProjectionMatrix();
  }

  private orbit(seconds: number): void {
    const { controls, destination } = this;
    if (destination) {
      const share = 1 - Math.exp(-seconds / TURN_SECONDS);
      controls.target.lerp(destination.target, share);
      this.position.lerp(destination.position, share);
      if (this.position.distanceTo(destination.position) < 0.01) this.destination = undefined;
    }
    // A meadow is no sight from below.
    const lowest = this.groundLevel + this.position.distanceTo(controls.target) / 25;
    const headroom = (lowest - controls.target.y) / this.position.distanceTo(controls.target);
    controls.maxPolarAngle = this.isInMeadow ? Math.acos(MathUtils.clamp(headroom, -1, 0)) : Math.PI;
    // The controls damp by the frame, which would make a slow machine glide for many seconds.
    controls.dampingFactor = 1 - Math.exp(-seconds / GLIDE_SECONDS);
    controls.update();
  }
}
