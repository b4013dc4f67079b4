// The square, in metres, with its middle at the origin. It looks the same after each quarter turn.
import { Vector3 } from 'three';
import type { Rectangle } from '../../geometry/floor-tiles.ts';
import { evenSteps, pairsOf } from '../../geometry/grid.ts';
import { centroidOf } from '../../geometry/mesh.ts';

export const HALF_WIDTH = 40;
/** Half the width of the stretch of each side that its group starts from and returns to. */
export const HALF_GATE = 24;
/** The depth of the strip along each side in which a crossing ends. */
export const GATE_DEPTH = 2;
/** The sides of every obstacle follow the tiles, or their diagonals. */
const TILE = 2;

/** The corners of the eight-sided basin lie this far along one axis, and `BASIN_CORNER` along the other. */
export const BASIN_REACH = 6;
export const BASIN_CORNER = 2;
// One of each per quarter.
export const GARDEN: Rectangle = { x: [26, 36], z: [26, 36] };
export const PLANTER: Rectangle = { x: [12, 16], z: [12, 16] };
export const FLOWER_BED: Rectangle = { x: [18, 24], z: [-2, 2] };

/** In the order of `quarterTurned`. */
export const SIDES = [
  { name: 'east', colour: '#e4572e' },
  { name: 'south', colour: '#f2b705' },
  { name: 'west', colour: '#2b7bd6' },
  { name: 'north', colour: '#17a589' },
];

/** Turns +X towards +Z, exactly. */
export function quarterTurned(point: Vector3, turns: number): Vector3 {
  return turns === 0 ? point.clone() : quarterTurned(new Vector3(-point.z, point.y, point.x), turns - 1);
}

/** Metres from the middle, measured so that equal values form rings that follow the basin. */
export function ringOf({ x, z }: Vector3): number {
  return Math.max(Math.abs(x), Math.abs(z), Math.abs(x) + Math.abs(z) - BASIN_CORNER);
}

/** The triangles that people walk on. */
export function paving(): Vector3[][] {
  const spans = pairsOf(evenSteps(0, HALF_WIDTH, HALF_WIDTH / TILE));
  const at = (x: number, z: number): Vector3 => new Vector3(x, 0, z);
  const quarter = spans.flatMap(([x0, x1]) =>
    spans.flatMap(([z0, z1]) => [
      [at(x0, z0), at(x0, z1), at(x1, z0)],
      [at(x0, z1), at(x1, z1), at(x1, z0)],
    ]),
  );
  return SIDES.flatMap((_, turns) =>
    quarter.map((corners) => corners.map((corner) => quarterTurned(corner, turns))),
  ).filter((corners) => !isInObstacle(centroidOf(corners)));
}

function isInObstacle(point: Vector3): boolean {
  const holds = ({ x, z }: Rectangle, turned: Vector3): boolean =>
    x[0] < turned.x && turned.x < x[1] && z[0] < turned.z && turned.z < z[1];
  return (
    ringOf(point) < BASIN_REACH ||
    SIDES.some((_, turns) =>
      [GARDEN, PLANTER, FLOWER_BED].some((bed) => holds(bed, quarterTurned(point, turns))),
    )
  );
}
