import { type Camera, MathUtils, Matrix4, PerspectiveCamera, Quaternion, Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';

export type Seat = 'behind' | 'eyes';

/** Where an agent is in world space, and its size in metres. */
export interface Mount {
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
const FIRST_SEAT = new Vector3(3.5, 14, -11);
const BOARDING_SECONDS = 0.7;
/** Seconds in which the view takes on most of a turn of the agent. */
const TURN_SECONDS = { behind: 0.5, eyes: 0.15 };

/** Carries a camera along with an agent. Behind it, the user orbits in a frame that leans as it does. */
export class FollowCamera {
  readonly controls: OrbitControls;
  seat: Seat | undefined;
  /** The camera as the agent's frame has it. */
  private readonly local = new PerspectiveCamera();
  private readonly lean = new Quaternion();
  private readonly onMove: () => void;
  private locate: (() => Mount) | undefined;
  private boarding = { share: 1, position: new Vector3(), quaternion: new Quaternion() };

  constructor(canvas: HTMLCanvasElement, onMove: () => void) {
    this.controls = new OrbitControls(this.local, canvas);
    Object.assign(this.controls, { enabled: false, enablePan: false, minDistance: 1, maxDistance: 300 });
    this.onMove = onMove;
  }

  get isRiding(): boolean {
    return this.seat !== undefined;
  }

  /** Metres from the agent. */
  get distance(): number {
    return this.seat === 'behind' ? this.local.position.length() : 0;
  }

  mount(camera: Camera, seat: Seat, locate: () => Mount): void {
    const mount = locate();
    this.seat = seat;
    this.locate = locate;
    this.lean.copy(attitudeOf(mount));
    this.local.position.copy(FIRST_SEAT).multiplyScalar(Math.sqrt(mount.height));
    this.controls.target.set(0, mount.height / 2, 0);
    this.controls.enabled = seat === 'behind';
    this.boarding = { share: 0, position: camera.position.clone(), quaternion: camera.quaternion.clone() };
  }

  /** Writes a place outside the agent from which to go on looking at it. */
  dismount(position: Vector3, target: Vector3): void {
    if (!this.locate) return;
    target.copy(this.locate().feet);
    position.copy(this.local.position).applyQuaternion(this.lean).add(target);
    this.seat = this.locate = undefined;
    this.controls.enabled = false;
  }

  carry(camera: Camera, seconds: number): void {
    const { seat, locate, lean, local, boarding } = this;
    if (!seat || !locate) return;
    const mount = locate();
    const [before, facing] = [camera.position.clone(), camera.quaternion.clone()];
    // From behind, the view keeps its bearing when the agent turns, which would otherwise be dizzying.
    const tilt = new Quaternion().setFromUnitVectors(UP.clone().applyQuaternion(lean), mount.up);
    const wanted = seat === 'eyes' ? attitudeOf(mount) : tilt.multiply(lean);
    lean.slerp(wanted, 1 - Math.exp(-seconds / TURN_SECONDS[seat])).normalize();
    this.controls.update();
    if (seat === 'eyes') camera.position.copy(mount.up).multiplyScalar(0.9 * mount.height);
    else camera.position.copy(local.position).applyQuaternion(lean);
    camera.position.add(mount.feet);
    camera.quaternion.multiplyQuaternions(lean, seat === 'eyes' ? LOOK_AHEAD : local.quaternion);
    boarding.share = Math.min(1, boarding.share + seconds / BOARDING_SECONDS);
    const behindTime = 1 - MathUtils.smootherstep(boarding.share, 0, 1);
    camera.position.lerp(boarding.position, behindTime);
    camera.quaternion.slerp(boarding.quaternion, behindTime);
    if (before.distanceTo(camera.position) > 1e-3 || facing.angleTo(camera.quaternion) > 1e-3) this.onMove();
  }
}

function attitudeOf({ up, heading }: Mount): Quaternion {
  const left = new Vector3().crossVectors(up, heading).normalize();
  return new Quaternion().setFromRotationMatrix(new Matrix4().makeBasis(left, up, left.clone().cross(up)));
}
