import { Box3, Vector3 } from 'three';

export type Triple = readonly [x: number, y: number, z: number];

/** A point or a volume in space. A box's sides follow the axes. */
export type Shape =
  | { type: 'point'; at: Triple }
  | { type: 'sphere'; centre: Triple; radius: number }
  | { type: 'box'; min: Triple; max: Triple };

/** Metres by which volumes are grown, so that rounding cannot keep out a floor that lies on a box's side. */
const MARGIN = 1e-3;

/** A point contains nothing. */
export function contains(shape: Shape, { x, y, z }: Vector3): boolean {
  if (shape.type === 'point') return false;
  if (shape.type === 'sphere') {
    const { centre, radius } = shape;
    return (x - centre[0]) ** 2 + (y - centre[1]) ** 2 + (z - centre[2]) ** 2 <= (radius + MARGIN) ** 2;
  }
  const { min, max } = shape;
  return Math.max(min[0] - x, x - max[0], min[1] - y, y - max[1], min[2] - z, z - max[2]) <= MARGIN;
}

export function boundsOf(shape: Shape): Box3 {
  const corners =
    shape.type === 'box' ? [shape.min, shape.max] : [shape.type === 'point' ? shape.at : shape.centre];
  return new Box3()
    .setFromPoints(corners.map((corner) => new Vector3(...corner)))
    .expandByScalar(MARGIN + (shape.type === 'sphere' ? shape.radius : 0));
}

/** The shape scaled about the origin, then shifted. */
export function transformed(shape: Shape, scale: number, shift = new Vector3()): Shape {
  const move = (point: Triple): Triple => new Vector3(...point).multiplyScalar(scale).add(shift).toArray();
  if (shape.type === 'point') return { type: 'point', at: move(shape.at) };
  if (shape.type === 'box') return { type: 'box', min: move(shape.min), max: move(shape.max) };
  return { type: 'sphere', centre: move(shape.centre), radius: scale * shape.radius };
}
