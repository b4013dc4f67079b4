import type { Vector3 } from 'three';
import { type Mesh, meshFromPolygons } from './mesh.ts';

/**
 * Samples `pointAt` over the unit square and welds seams and poles.
 * The front is the side from which u turns anticlockwise into v.
 */
export function parametricGrid(
  columns: number,
  rows: number,
  pointAt: (u: number, v: number) => Vector3,
): Mesh {
  return meshFromPolygons(gridQuads(evenSteps(0, 1, columns), evenSteps(0, 1, rows), pointAt));
}

/** The cells between the given, ascending, values of u and v. */
export function gridQuads(
  us: number[],
  vs: number[],
  pointAt: (u: number, v: number) => Vector3,
): Vector3[][] {
  return pairsOf(us).flatMap(([u0, u1]) =>
    pairsOf(vs).map(([v0, v1]) => [pointAt(u0, v0), pointAt(u1, v0), pointAt(u1, v1), pointAt(u0, v1)]),
  );
}

/** Both ends, and the values that divide the span into `count` equal parts. */
export function evenSteps(from: number, to: number, count: number): number[] {
  return Array.from({ length: count + 1 }, (_, step) => from + ((to - from) * step) / count);
}

/** Each item with the next. */
export function pairsOf<Item>(items: Item[]): [Item, Item][] {
  return items.slice(1).map((item, index) => [items[index], item]);
}
