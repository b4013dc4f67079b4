import { type Camera, MathUtils, Matrix4, PerspectiveCamera, Quaternion, Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';

export type Viewpoint = 'behind' | 'eyes';

/** Where an agent is in world space, and its size in metres. */
export interface Stance {
  feet: Vector3;
  up: Vector3;
  heading: Vector3;
  height: number;
}

const UP = new Vector3(0, 1, 0);
/** Turns a camera, which looks along -Z, to look along an agent's +Z and a little down. */
const LOOK_AHEAD = new Quaternion().setFromRotationMatrix(
  new Matrix4().lookAt(new Vector3(), new Vector3(0, -0.14, 1), UP),
);
/** Where the camera first sits behind an agent, in metres for one that is a metre high. */
const FIRST_OFFSET = new Vector3(3.5, 14, -11);
const APPROACH_SECONDS = 0.7;
/** Seconds in which the view takes on most of a turn of the agent. */
const TURN_SECONDS = { behind: 0.5, eyes: 0.15 };

/** Carries a camera along with an agent. Behind it, the user orbits in a frame that leans as it does. */
export class FollowCamera {
  readonly controls: OrbitControls;
  viewpoint: Viewpoint | undefined;
  /** The camera as the agent's frame has it. */
  private readonly local = new PerspectiveCamera();
  private readonly lean = new Quaternion();
  private readonly onMove: () => void;
  private locate: (() => Stance) | undefined;
  private approach = { share: 1, position: new Vector3(), quaternion: new Quaternion() };

  constructor(canvas: HTMLCanvasElement, onMove: () => void) {
    this.controls = new OrbitControls(this.local, canvas);
    Object.assign(this.controls, { enabled: false, enablePan: false, minDistance: 1, maxDistance: 300 });
    this.onMove = onMove;
  }

  get isFollowing(): boolean {
    return this.viewpoint !== undefined;
  }

  /** Metres from the agent. */
  get distance(): number {
    return this.viewpoint === 'behind' ? this.local.position.length() : 0;
  }

  follow(camera: Camera, viewpoint: Viewpoint, locate: () => Stance): void {
    const stance = locate();
    this.viewpoint = viewpoint;
    this.locate = locate;
    this.lean.copy(attitudeOf(stance));
    this.local.position.copy(FIRST_OFFSET).multiplyScalar(Math.sqrt(stance.height));
    this.controls.target.set(0, stance.height / 2, 0);
    this.controls.enabled = viewpoint === 'behind';
    this.approach = { share: 0, position: camera.position.clone(), quaternion: camera.quaternion.clone() };
  }

  /** Writes a place outside the agent from which to go on looking at it. */
  stopFollowing(position: Vector3, target: Vector3): void {
    if (!this.locate) return;
    target.copy(this.locate().feet);
    position.copy(this.local.position).applyQuaternion(this.lean).add(target);
    this.viewpoint = this.locate = undefined;
    this.controls.enabled = false;
  }

  carry(camera: Camera, seconds: number): void {
    const { viewpoint, locate, lean, local, approach } = this;
    if (!viewpoint || !locate) return;
    const stance = locate();
    const [before, facing] = [camera.position.clone(), camera.quaternion.clone()];
    // From behind, the view keeps its bearing when the agent turns, which would otherwise be dizzying.
    const tilt = new Quaternion().setFromUnitVectors(UP.clone().applyQuaternion(lean), stance.up);
    const wanted = viewpoint === 'eyes' ? attitudeOf(stance) : tilt.multiply(lean);
    lean.slerp(wanted, 1 - Math.exp(-seconds / TURN_SECONDS[viewpoint])).normalize();
    this.controls.update();
    if (viewpoint === 'eyes') camera.position.copy(stance.up).multiplyScalar(0.9 * stance.height);
    else camera.position.copy(local.position).applyQuaternion(lean);
    camera.position.add(stance.feet);
    camera.quaternion.multiplyQuaternions(lean, viewpoint === 'eyes' ? LOOK_AHEAD : local.quaternion);
    approach.share = Math.min(1, approach.share + seconds / APPROACH_SECONDS);
    const wayLeft = 1 - MathUtils.smootherstep(approach.share, 0, 1);
    camera.position.lerp(approach.position, wayLeft);
    camera.quaternion.slerp(approach.quaternion, wayLeft);
    if (before.distanceTo(camera.position) > 1e-3 || facing.angleTo(camera.quaternion) > 1e-3) this.onMove();
  }
}

function attitudeOf({ up, heading }: Stance): Quaternion {
  const left = new Vector3().crossVectors(up, heading).normalize();
  return new Quaternion().setFromRotationMatrix(new Matrix4().makeBasis(left, up, left.clone().cross(up)));
}
