import { Quaternion, Vector3 } from 'three';
import type { Triple } from '../../common/vectors.ts';
import type { Obstacle, SurfaceCrowd, SurfacePoint } from '../../library/index.ts';
import { POSE } from '../../library/poses.ts';
import { MAXIMUM_OBSTACLES } from '../../scene/format/obstacles.ts';
import type { ObstacleMark } from '../../three/overlays/obstacle-view.ts';
import type { Sight } from './probe.ts';

/** A new ball's radius in body radii, and the share of that by which its centre is above the ground. */
const BALL = { radius: 8, lift: 0.4 };

export type ObstacleAction =
  | { kind: 'add-obstacle' | 'drag-obstacle'; sight: Sight }
  | { kind: 'grab-obstacle'; id: number; sight: Sight }
  | { kind: 'remove-obstacle' }
  | { kind: 'clear-obstacles' };

export interface EditedObstacle {
  /** Counts from 1, and the scene file's come first. */
  id: number;
  obstacle: Obstacle;
  /** Whether it is still as the scene file has it. */
  isOriginal: boolean;
}

/** How the chosen obstacle is being dragged. */
interface Grip {
  /** The ground under it, and from there to its centre. */
  normal: Vector3;
  offset: Vector3;
  /** Added to the pointer's direction, it aims at that ground, so that the obstacle does not jump. */
  aim: Vector3;
}

/** Puts down, drags and removes a crowd's obstacles. The crowd's world is in metres. */
export class ObstacleEditor {
  list: EditedObstacle[];
  private readonly crowd: SurfaceCrowd;
  private readonly origin: Vector3;
  private readonly groundAlong: (sight: Sight) => SurfacePoint | undefined;
  private lastId: number;
  /** The last that was touched. */
  private chosen: EditedObstacle | undefined;
  private grip: Grip | undefined;

  constructor(crowd: SurfaceCrowd, origin: Triple, groundAlong: (sight: Sight) => SurfacePoint | undefined) {
    this.crowd = crowd;
    this.origin = new Vector3(...origin);
    this.groundAlong = groundAlong;
    this.list = crowd.obstacles.map((obstacle, index) => ({ id: index + 1, obstacle, isOriginal: true }));
    this.lastId = this.list.length;
  }

  /** Says what was done, if that changes the run. */
  carryOut(action: ObstacleAction): string | undefined {
    if (action.kind === 'drag-obstacle') return this.drag(action.sight);
    this.grip = undefined;
    if (action.kind === 'clear-obstacles') return this.remove(this.list, 'all obstacles were removed');
    if (action.kind === 'remove-obstacle')
      return this.chosen && this.remove([this.chosen], `obstacle ${this.chosen.id} was removed`);
    if (action.kind !== 'grab-obstacle') return this.add(action.sight);
    this.grab(action.id, action.sight);
    return undefined;
  }

  /** Poses are measured from the origin, as the agents' are. */
  picture(): { marks: ObstacleMark[]; poses: Float32Array } {
    const poses = new Float32Array(POSE.stride * this.list.length);
    const marks = this.list.map(({ id, obstacle }, index): ObstacleMark => {
      const { position, orientation, radius = 0, size } = obstacle;
      const at = POSE.stride * index;
      position.sub(this.origin).toArray(poses, at + POSE.position);
      new Vector3(0, 1, 0).applyQuaternion(orientation).toArray(poses, at + POSE.up);
      new Vector3(0, 0, 1).applyQuaternion(orientation).toArray(poses, at + POSE.heading);
      poses[at + POSE.entry] = id;
      const sides = size ? new Vector3().copy(size) : new Vector3().setScalar(2 * radius);
      return { id, isBall: !size, size: sides.toArray(), isChosen: id === this.chosen?.id };
    });
    return { marks, poses };
  }

  private add(sight: Sight): string | undefined {
    const ground = this.groundAlong(sight);
    if (!ground || this.list.length >= MAXIMUM_OBSTACLES) return undefined;
    const radius = BALL.radius * this.crowd.surface.radius;
    const offset = ground.normal.clone().multiplyScalar(BALL.lift * radius);
    const obstacle = this.crowd.addObstacle({ position: offset.clone().add(ground), radius });
    this.chosen = { id: ++this.lastId, obstacle, isOriginal: false };
    this.grip = { normal: ground.normal, offset, aim: new Vector3() };
    this.list.push(this.chosen);
    return `obstacle ${this.lastId} of radius ${radius} m was put at ${inWords(obstacle.position)}`;
  }

  private grab(id: number, { origin, direction }: Sight): void {
    this.chosen = this.list.find((each) => each.id === id);
    if (!this.chosen) return;
    const { position } = this.chosen.obstacle;
    const ground = this.crowd.surface.nearestPoint(position);
    const aim = new Vector3().subVectors(ground, this.origin).sub(new Vector3(...origin));
    aim.normalize().sub(new Vector3(...direction));
    this.grip = { normal: ground.normal, offset: position.sub(ground), aim };
  }

  /** It keeps its height above the ground, and leans as the ground does. */
  private drag({ origin, direction }: Sight): string | undefined {
    const { chosen, grip } = this;
    if (!chosen || !grip) return undefined;
    const aimed = new Vector3(...direction).add(grip.aim).normalize();
    const ground = this.groundAlong({ origin, direction: aimed.toArray() });
    if (!ground) return undefined;
    const { obstacle } = chosen;
    const lean = new Quaternion().setFromUnitVectors(grip.normal, ground.normal);
    grip.normal = ground.normal;
    obstacle.moveTo(
      grip.offset.applyQuaternion(lean).clone().add(ground),
      obstacle.orientation.premultiply(lean),
    );
    chosen.isOriginal = false;
    return `obstacle ${chosen.id} was moved to ${inWords(obstacle.position)}`;
  }

  /** The newest that is left is then the chosen one. */
  private remove(removed: readonly EditedObstacle[], text: string): string | undefined {
    for (const { obstacle } of removed) this.crowd.removeObstacle(obstacle);
    this.list = this.list.filter(({ obstacle }) => !obstacle.isRemoved);
    this.chosen = this.list.at(-1);
    return removed.length > 0 ? text : undefined;
  }
}

/** For a recording's notes. */
export function inWords({ x, y, z }: Vector3): string {
  return `(${[x, y, z].map((coordinate) => coordinate.toFixed(2)).join(' ')}) m`;
}
