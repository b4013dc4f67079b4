import { Quaternion, type QuaternionLike, Vector3, type Vector3Like } from 'three';
import { requireOneOf } from '../common/checks.ts';
import { InputError } from '../common/input-error.ts';
import { pathThrough, REPEAT_NAMES } from '../simulation/obstacle-path.ts';
import { ObstacleShape } from '../surface/obstacle-shape.ts';
import type { Host } from './agent.ts';
import {
  requireList,
  requireOptions,
  requirePositive,
  requireQuaternion,
  requireVector,
} from './arguments.ts';

const OPTION_NAMES = ['position', 'radius', 'size', 'orientation', 'path', 'speed', 'repeat'];

interface Course {
  /** Its centre. */
  position: Vector3Like;
  /** Points that its centre moves on to by itself, in straight lines. */
  path?: readonly Vector3Like[];
  /** Along the path, in units per second. Default: an agent's. */
  speed?: number;
  /** At the end it goes back the same way, goes straight on to its start, or stays. Default: `bounce`. */
  repeat?: 'bounce' | 'loop' | 'once';
}

/** A ball or a box, in the world's coordinates and units. */
export type ObstacleOptions = Course &
  ({ radius: number } | { size: Vector3Like; orientation?: QuaternionLike });

type AnyOptions = Course & { radius?: number; size?: Vector3Like; orientation?: QuaternionLike };

/**
 * A solid that agents keep out of, wherever it reaches down to them. They plan their routes round one that
 * stands, and dodge one that moves. Between moves it rides on the mesh, as they do.
 */
export class Obstacle {
  /** A ball has the one, and a box the other. */
  readonly radius: number | undefined;
  readonly size: Vector3Like | undefined;
  /** @internal */
  readonly shape: ObstacleShape;
  private host: Host | undefined;

  /** @internal Puts it in the host's crowd. */
  constructor(host: Host, options: AnyOptions) {
    requireOptions('addObstacle', options, OPTION_NAMES);
    const { scale, ground, placement } = host.surface;
    const { position, radius, size, orientation = new Quaternion() } = options;
    const { path, speed = ground.body.speed / scale, repeat = 'bounce' } = options;
    if ((radius === undefined) === (size === undefined))
      throw new InputError('An obstacle needs either a radius, for a ball, or a size, for a box.');
    requirePositive('speed', speed);
    requireOneOf('repeat', repeat, REPEAT_NAMES);
    const points = requireList('path', path ?? [], 0).map((point, index) =>
      placement.pointFromWorld(requireVector(`path[${index}]`, point)),
    );
    this.host = host;
    this.radius = radius;
    this.size = size === undefined ? size : requireSize(size);
    this.shape = this.size
      ? new ObstacleShape(new Vector3().copy(this.size).multiplyScalar(scale / 2), 0)
      : new ObstacleShape(new Vector3(), scale * requirePositive('radius', radius));
    this.moveTo(position, orientation);
    const course =
      points.length > 0
        ? pathThrough([this.shape.centre.clone(), ...points], scale * speed, repeat)
        : undefined;
    host.live.simulation.obstacles.add(this.shape, course);
  }

  get isRemoved(): boolean {
    return !this.host;
  }

  /** Of its centre, as of the latest step or move. */
  get position(): Vector3 {
    return this.present.surface.placement.pointToWorld(this.shape.centre.clone());
  }

  get orientation(): Quaternion {
    return this.present.surface.placement.orientationToWorld(this.shape.orientation.clone());
  }

  /** Puts it there at once, and ends any path. Agents tell its velocity from how it moves between updates. */
  moveTo(position: Vector3Like, orientation?: QuaternionLike): void {
    const { obstacles } = this.present.requireAtRest().simulation;
    const { placement } = this.present.surface;
    this.shape.place(
      placement.pointFromWorld(requireVector('position', position)),
      orientation === undefined
        ? this.shape.orientation
        : placement.orientationFromWorld(requireQuaternion('orientation', orientation)),
    );
    obstacles.endPath(this.shape);
  }

  /** @internal */
  leave(): void {
    this.host = undefined;
  }

  private get present(): Host {
    if (!this.host) throw new InputError('This obstacle has been removed from its crowd.');
    return this.host;
  }
}

function requireSize(given: Vector3Like): Vector3 {
  const size = requireVector('size', given);
  for (const axis of ['x', 'y', 'z'] as const) requirePositive(`size.${axis}`, size[axis]);
  return size;
}
