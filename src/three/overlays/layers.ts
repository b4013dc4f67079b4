import { Vector3 } from 'three';
import type { LayersPicture, Neighbourhood } from '../../library/views/flocking-picture.ts';
import { readPose } from '../poses.ts';
import type { Sketch } from './sketch.ts';

const LAYER_COLORS = [0xd31f6b, 0x1450d8, 0x00b3c7, 0x7a1fd3, 0x0c8a3a, 0xe5620d];
export const PERCEPTION_COLOR = 0x1b2129;
/** A ring is many lines, and a sketch holds only so many. */
const MOST_RINGS = 60;

export function layerColor(layer: number): number {
  return LAYER_COLORS[layer % LAYER_COLORS.length];
}

/** Draws cells and bounding circles in the colours of their layers. Bodies are taken from `poses`. */
export function sketchLayers(
  sketch: Sketch,
  { cells, circles }: LayersPicture,
  poses: Float32Array,
  isShown: (point: Vector3) => boolean,
): void {
  circles.forEach(({ layer, centre, normal, radius, agent, level }, index) => {
    const point = agent === undefined ? new Vector3(...centre) : above(poses, agent, level);
    if (!isShown(point)) return;
    if (index < MOST_RINGS) sketch.ring(point, new Vector3(...normal), radius, 2.5, layerColor(layer));
    else sketch.dot(point, 6, layerColor(layer));
  });
  for (const { layer, corners } of cells) {
    const points = [...corners, corners[0]].map((corner) => new Vector3(...corner));
    if (isShown(points[0])) sketch.path(points, 1.3, layerColor(layer));
  }
}

export function sketchNeighbourhood(
  sketch: Sketch,
  neighbourhood: Neighbourhood,
  agent: number,
  poses: Float32Array,
): void {
  const up = readPose(poses, agent, 'up', new Vector3()).normalize();
  const centre = above(poses, agent, neighbourhood.level);
  sketch.ring(centre, up, neighbourhood.perception, 3, PERCEPTION_COLOR);
  sketch.dot(centre, 9, PERCEPTION_COLOR);
  sketchLayers(sketch, neighbourhood, poses, () => true);
}

/** The point so many metres over an agent's feet. */
export function above(poses: Float32Array, agent: number, level: number): Vector3 {
  return readPose(poses, agent, 'position', new Vector3()).addScaledVector(
    readPose(poses, agent, 'up', new Vector3()),
    level,
  );
}
