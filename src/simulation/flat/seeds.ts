import { Box2, Vector2, Vector3 } from 'three';
import { magnitude, type Vector2D } from '../../common/plane.ts';
import { SEGMENT } from '../../common/segments.ts';
import type { Seed } from '../../steering/flat-planner.ts';
import { type Patch, pointFromFrame, pointInFrame } from '../../surface/patches/patch.ts';
import { boundsOf, contains, type Shape } from '../../surface/regions/shapes.ts';

/** Body radii by which a portal's seeds lie inside the patch. */
const INSET = 1;
/** Metres added per metre to the left of a portal's middle, which leaves that half to those who come in. */
const LEFT_COST = 2;
/** A larger area gets its seeds further apart. */
const MAXIMUM_SEEDS = 4096;
/** Body radii by which the ground of a patch may lie above or below its plane. */
const LEVELS = [0, -0.3, 0.3];

/** Seeds about `spacing` metres apart, that lead out through the portal. */
export function seedsOfPortal(chain: Float64Array, spacing: number, radius: number): Seed[] {
  const seeds: Seed[] = [];
  let passed = 0;
  for (let at = 0; at < chain.length; at += SEGMENT.stride) {
    const [x, y, endX, endY] = chain.subarray(at);
    const length = magnitude(endX - x, endY - y);
    const [alongX, alongY] = [(endX - x) / length, (endY - y) / length];
    const count = Math.ceil(length / spacing);
    for (let index = 0; index < count; index++) {
      const along = ((index + 0.5) * length) / count;
      seeds.push({
        x: x + along * alongX - INSET * radius * alongY,
        y: y + along * alongY + INSET * radius * alongX,
        cost: passed + along,
        onwardX: alongY,
        onwardY: -alongX,
      });
    }
    passed += length;
  }
  // For one who leaves, the chain runs from right to left.
  return seeds.map((seed) => ({ ...seed, cost: LEFT_COST * Math.max(0, seed.cost - passed / 2) }));
}

/** Seeds all over what the shape holds of the patch. They lead inward, and then to `middle`. */
export function seedsOfArea(
  patch: Patch,
  shape: Shape,
  middle: Vector2D,
  spacing: number,
  radius: number,
): Seed[] {
  const { frame } = patch;
  const window = windowOf(patch, shape);
  const size = window.getSize(new Vector2());
  const step = Math.max(spacing, Math.sqrt((size.x * size.y) / MAXIMUM_SEEDS));
  const point = new Vector3();
  const holds = (x: number, y: number): number =>
    LEVELS.some((level) =>
      contains(shape, pointFromFrame(frame, x, y, point).addScaledVector(frame.normal, level * radius)),
    )
      ? 1
      : 0;
  const seeds: Seed[] = [];
  for (let y = window.min.y + step / 2; y < window.max.y; y += step) {
    for (let x = window.min.x + step / 2; x < window.max.x; x += step) {
      if (!holds(x, y)) continue;
      const onward = new Vector2(
        holds(x + step, y) - holds(x - step, y),
        holds(x, y + step) - holds(x, y - step),
      );
      if (onward.lengthSq() === 0) onward.set(middle.x - x, middle.y - y);
      onward.normalize();
      seeds.push({ x, y, cost: 0, onwardX: onward.x, onwardY: onward.y });
    }
  }
  return seeds;
}

/** The part of the patch's rectangle that the shape's bounds fall on. */
function windowOf({ frame, width, depth }: Patch, shape: Shape): Box2 {
  const { min, max } = boundsOf(shape);
  const window = new Box2();
  const onFrame = new Vector2();
  for (let corner = 0; corner < 8; corner++) {
    const point = new Vector3(
      (corner & 1 ? max : min).x,
      (corner & 2 ? max : min).y,
      (corner & 4 ? max : min).z,
    );
    pointInFrame(frame, point, onFrame);
    window.expandByPoint(onFrame);
  }
  return window.intersect(new Box2(new Vector2(0, 0), new Vector2(width, depth)));
}
