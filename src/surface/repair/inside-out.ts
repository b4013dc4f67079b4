// A mirrored copy of a branch or a wing is often saved inside out. So is a room, on purpose. They differ
// in that a room holds most of the rest of its model, or is most of it.
import { type Box3, Vector3 } from 'three';
import { type Shape, shapeOf } from '../ground/shapes.ts';
import type { HalfEdgeMesh } from '../half-edges.ts';

/** A sheet is closed, or a tube, when its faces' area vectors cancel to under this share of its area. */
const CLOSED = 0.3;
/** Hollow sheets with more than this share of the area are the model itself. */
const MAJORITY = 0.6;
/** More hollow sheets than this are taken for a model's rooms. */
const MOST_COMPARED = 1000;

/** The indices of the sheets that face inward by mistake. Each sheet is a list of faces. */
export function findInsideOut(mesh: HalfEdgeMesh, sheets: Int32Array[]): number[] {
  if (sheets.length < 2) return [];
  const shapes = sheets.map((faces) => shapeOf(mesh, faces));
  const hollow = shapes.filter(isHollow);
  const others = shapes.filter((shape) => !isHollow(shape));
  if (totalArea(hollow) > MAJORITY * totalArea(shapes)) return [];
  const rooms = hollow.sort((first, second) => second.area - first.area).slice(0, MOST_COMPARED);
  const housed = others.filter(({ bounds }) => rooms.some((room) => holdsMostOf(room.bounds, bounds)));
  if (totalArea(housed) > totalArea(others) / 2) return [];
  return shapes.flatMap((shape, index) => (isHollow(shape) ? [index] : []));
}

function isHollow({ area, opening, volume }: Shape): boolean {
  return volume < 0 && opening.length() < CLOSED * area;
}

function totalArea(shapes: Shape[]): number {
  return shapes.reduce((sum, { area }) => sum + area, 0);
}

const [size, vector, point] = [new Vector3(), new Vector3(), new Vector3()];

function holdsMostOf(outer: Box3, inner: Box3): boolean {
  const isSmaller = inner.getSize(size).length() < outer.getSize(vector).length();
  return isSmaller && outer.containsPoint(inner.getCenter(point));
}
