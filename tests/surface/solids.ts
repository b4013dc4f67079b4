// Piles of parts, as users' models are, and independent ways to judge the surface made of them.
import { Triangle, Vector3 } from 'three';
import { expect } from 'vitest';
import { centroidOf, nextOf, WALL } from '../../src/surface/half-edges.ts';
import { cube, cylinder, mapped, placeAt, rotated } from '../shapes.ts';

export const box = (low, high) =>
  mapped(cube(2), (point) => point.map((sign, axis) => (sign < 0 ? low[axis] : high[axis])));

/** An open tube from `start`, along z before it is turned. */
export const tube = (radius, length, start, angles) =>
  mapped(cylinder(radius, length), ([x, y, z]) =>
    rotated([x, y + radius, z], angles).map((value, axis) => value + start[axis]),
  );

export const wallCount = ({ twins }) => twins.filter((twin) => twin === WALL).length;

export const partAt = (surface, point) => surface.parts.labels[placeAt(surface, point).face];

export const centroids = (surface) =>
  Array.from({ length: surface.faceCount }, (_, face) => centroidOf(surface, face, new Vector3()));

export function expectManifold({ corners, twins }) {
  const isSound = (twin, halfEdge) =>
    twin === WALL || (twins[twin] === halfEdge && corners[twin] === corners[nextOf(halfEdge)]);
  expect(twins.every(isSound)).toBe(true);
}

/** The furthest that any of the points is from the triangles, by trying every pair. */
export function greatestStray(points, triangles) {
  const faces = triangles.map((corners) => new Triangle(...corners.map((corner) => new Vector3(...corner))));
  const nearest = new Vector3();
  const strayOf = (point) =>
    Math.min(...faces.map((face) => face.closestPointToPoint(point, nearest).distanceTo(point)));
  return points.reduce((most, point) => Math.max(most, strayOf(point)), 0);
}
