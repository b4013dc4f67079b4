// The plain, in metres, with its middle at the origin. A trail runs round the waterhole.
import { Vector3 } from 'three';
import { clip } from '../../geometry/clip.ts';
import { parametricGrid } from '../../geometry/grid.ts';
import type { Mesh } from '../../geometry/mesh.ts';
import { noiseAt } from '../../geometry/noise.ts';

export const PLAIN_RADIUS = 45;
export const TRAIL_RADIUS = 29;
const WATER_RADIUS = 10;
/** The places along the trail. */
export const STOP_COUNT = 8;
/** Trunks stand on the corners of these tiles, so that each makes a whole hole. */
const TILE = 1.25;
export const TRUNK_RADIUS = 0.75;

export interface Tree {
  at: Vector3;
  crownRadius: number;
}

/** Two lean over the trail, where giants have to go round them. */
export const TREES: Tree[] = [
  treeAt(0.5, 34, 5),
  treeAt(5.5, 20, 5.5),
  treeAt(2.6, 15, 4.2),
  treeAt(2.4, 41, 5.2),
  treeAt(3.6, 40, 4.4),
  treeAt(6.6, 41, 5),
];

/** The point so many stops round the trail, and so far from the middle. */
export function roundTrail(stops: number, radius: number): Vector3 {
  const angle = (2 * Math.PI * stops) / STOP_COUNT;
  return new Vector3(radius * Math.cos(angle), 0, radius * Math.sin(angle));
}

function treeAt(stops: number, radius: number, crownRadius: number): Tree {
  return { at: roundTrail(stops, radius).divideScalar(TILE).round().multiplyScalar(TILE), crownRadius };
}

/** Metres from the water's edge: negative in the water. */
export function fromShore({ x, z }: Vector3): number {
  const shore = new Vector3(x, 0.3, z).setLength(WATER_RADIUS);
  return Math.hypot(x, z) - WATER_RADIUS - 2.6 * noiseAt(shore.addScalar(4.3), 12);
}

/** The level ground that animals walk on. The waterhole and the trunks are holes in it. */
export function walkableGround(): Mesh {
  const tiles = (2 * PLAIN_RADIUS) / TILE + 2;
  const along = (share: number): number => (share - 0.5) * tiles * TILE;
  const square = parametricGrid(tiles, tiles, (u, v) => new Vector3(along(v), 0, along(u)));
  const plain = clip(square, (point) => Math.min(PLAIN_RADIUS - point.length(), fromShore(point)));
  return clip(plain, (point) => Math.min(...TREES.map(({ at }) => at.distanceTo(point))) - TRUNK_RADIUS);
}
