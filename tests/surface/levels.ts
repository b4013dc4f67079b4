// Pieces of levels, with y up, for the tests of floors.
import { reasonOf } from '../../src/surface/left-out.ts';
import { prepareSurface } from '../../src/surface/prepare-surface.ts';
import { meshOf, placeAt, quad } from '../shapes.ts';
import { box } from './solids.ts';

export const floorsOf = (triangles, options = {}) =>
  prepareSurface(meshOf(triangles), {
    body: 'person',
    scale: 1,
    side: 'front',
    agents: 1,
    walkable: 'floors',
    ...options,
  });

/** Why the floor nearest to a point gets no starts, or 'used'. */
export const useAt = (surface, point) =>
  reasonOf(surface.parts.marks[placeAt(surface, point).face]) ?? 'used';

export const sheet = ([west, north, east, south], y) =>
  quad([west, y, north], [west, y, south], [east, y, south], [east, y, north]);

export const block = ([west, north, east, south], low, high) => box([west, low, north], [east, high, south]);

/** Four walls with no thickness, which face in. */
export function thinWalls([west, north, east, south], low, high) {
  const corners = [
    [west, north],
    [east, north],
    [east, south],
    [west, south],
  ];
  return corners.flatMap(([x, z], at) => {
    const [toX, toZ] = corners[(at + 1) % 4];
    return quad([x, low, z], [toX, low, toZ], [toX, high, toZ], [x, high, z]);
  });
}

/** Four blocks round the outside of the rectangle. */
export const thickWalls = ([west, north, east, south], low, high, thickness = 0.3) =>
  [
    [west - thickness, north - thickness, east + thickness, north],
    [west - thickness, south, east + thickness, south + thickness],
    [west - thickness, north, west, south],
    [east, north, east + thickness, south],
  ].flatMap((wall) => block(wall, low, high));

export const grown = ([west, north, east, south], margin) => [
  west - margin,
  north - margin,
  east + margin,
  south + margin,
];

/** Closed, with a flat roof 0.2 m thick. */
export const house = (plan, height) => [
  ...block(grown(plan, 0.4), -0.2, 0),
  ...thickWalls(plan, 0, height),
  ...block(grown(plan, 0.5), height, height + 0.2),
];
