import { Quaternion, type QuaternionLike, Vector3, type Vector3Like } from 'three';
import { InputError } from '../common/input-error.ts';
import { ObstacleShape } from '../surface/obstacle-shape.ts';
import type { Host } from './agent.ts';
import { requireOptions, requirePositive, requireQuaternion, requireVector } from './arguments.ts';

/** A ball or a box, in the world's coordinates and units. `position` is its centre. */
export type ObstacleOptions =
  | { position: Vector3Like; radius: number }
  | { position: Vector3Like; size: Vector3Like; orientation?: QuaternionLike };

/**
 * A solid that agents keep out of, wherever it reaches down to them. They plan their routes round one that
 * stands, and dodge one that moves. Between moves it rides on the mesh, as they do.
 */
export class Obstacle {
  /** @internal */
  readonly shape: ObstacleShape;
  private host: Host | undefined;

  /** @internal */
  constructor(host: Host, options: ObstacleOptions) {
    requireOptions('addObstacle', options, ['position', 'radius', 'size', 'orientation']);
    const { position, radius, size, orientation = new Quaternion() } = options as AnyOptions;
    if ((radius === undefined) === (size === undefined))
      throw new InputError('An obstacle needs either a radius, for a ball, or a size, for a box.');
    const { scale } = host.surface;
    this.host = host;
    this.shape =
      size === undefined
        ? new ObstacleShape(new Vector3(), scale * requirePositive('radius', radius))
        : new ObstacleShape(requireSize(size).multiplyScalar(scale / 2), 0);
    this.moveTo(position, orientation);
  }

  get isRemoved(): boolean {
    return !this.host;
  }

  /** Puts it there at once. Agents tell its velocity from how it moves between updates. */
  moveTo(position: Vector3Like, orientation?: QuaternionLike): void {
    if (!this.host) throw new InputError('This obstacle has been removed from its crowd.');
    this.host.requireAtRest();
    const { placement } = this.host.surface;
    this.shape.place(
      placement.pointFromWorld(requireVector('position', position)),
      orientation === undefined
        ? this.shape.orientation
        : placement.orientationFromWorld(requireQuaternion('orientation', orientation)),
    );
  }

  /** @internal */
  leave(): void {
    this.host = undefined;
  }
}

interface AnyOptions {
  position: Vector3Like;
  radius?: number;
  size?: Vector3Like;
  orientation?: QuaternionLike;
}

function requireSize(given: Vector3Like): Vector3 {
  const size = requireVector('size', given);
  for (const axis of ['x', 'y', 'z'] as const) requirePositive(`size.${axis}`, size[axis]);
  return size;
}
