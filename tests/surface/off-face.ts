import { Triangle, Vector3 } from 'three';
import { pointInSpace } from '../../src/surface/atlas.ts';
import { vectorOf } from '../shapes.ts';

/** Metres between a place and the triangle that it claims to be on. */
export function distanceOffFace(surface, place) {
  const corners = [0, 1, 2].map((k) => vectorOf(surface.positions, surface.corners[3 * place.face + k]));
  const point = pointInSpace(surface, place, new Vector3());
  return new Triangle(...corners).closestPointToPoint(point, new Vector3()).distanceTo(point);
}
