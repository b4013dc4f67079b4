import { Vector3 } from 'three';
import type { Buckets } from '../common/buckets.ts';
import { type Atlas, EDGE, faceArea, type Place } from './atlas.ts';
import type { Body } from './body.ts';
import { areaOf, boundsOfFaces, connectedFaces, faceOf, WALL } from './half-edges.ts';

/** Parts under this many body lengths across get no starts or goals. */
const LEAST_BODY_LENGTHS = 2.5;
/** Nor do ledges too narrow for two to pass, in body radii. A narrow part with the next share of the area is no ledge. */
const PASSING_WIDTH = 4;
const LEDGE_SHARE = 0.05;

/** The regions within which a body can walk from anywhere to anywhere. */
export interface Parts {
  count: number;
  /** The part of each face. */
  labels: Int32Array;
  faces: Buckets;
  /** Square metres in `faces.items` before each entry, counting only parts large enough to use. */
  areaBefore: Float64Array;
}

export function findParts(atlas: Atlas, body: Body): Parts {
  const { labels, faces, count } = connectedFaces(atlas.twins);
  const areaBefore = new Float64Array(atlas.faceCount + 1);
  const widths = meanWidths(atlas, labels, count);
  const ledgeArea = LEDGE_SHARE * areaOf(atlas);
  for (let part = 0; part < count; part++) {
    const members = faces.items.subarray(faces.starts[part], faces.starts[part + 1]);
    const isLedge =
      widths[part] < PASSING_WIDTH * body.radius &&
      members.reduce((sum, face) => sum + faceArea(atlas, face), 0) < ledgeArea;
    const isUsable =
      !isLedge &&
      boundsOfFaces(atlas, members).getSize(new Vector3()).length() >= LEAST_BODY_LENGTHS * body.height;
    for (let at = faces.starts[part]; at < faces.starts[part + 1]; at++) {
      areaBefore[at + 1] = areaBefore[at] + (isUsable ? faceArea(atlas, faces.items[at]) : 0);
    }
  }
  return { count, labels, faces, areaBefore };
}

/** Twice each part's area over the length of its walls: a ribbon's width, or a disc's radius. */
export function meanWidths(atlas: Atlas, labels: Int32Array, count: number): Float64Array {
  const [areas, rims] = [new Float64Array(count), new Float64Array(count)];
  atlas.twins.forEach((twin, halfEdge) => {
    areas[labels[faceOf(halfEdge)]] += faceArea(atlas, faceOf(halfEdge)) / 3;
    if (twin === WALL) rims[labels[faceOf(halfEdge)]] += atlas.edges[EDGE.stride * halfEdge + EDGE.length];
  });
  return areas.map((area, part) => (2 * area) / rims[part]);
}

/** Square metres in each part that is large enough to use. */
export function usableAreas({ count, faces, areaBefore }: Parts): number[] {
  const areaIn = (part: number): number =>
    areaBefore[faces.starts[part + 1]] - areaBefore[faces.starts[part]];
  return Array.from({ length: count }, (_, part) => areaIn(part)).filter((area) => area > 0);
}

/** Picks a place evenly by area, from one part or from all. `random` gives numbers from 0 up to 1. */
export function samplePlace(
  atlas: Atlas,
  { faces, areaBefore }: Parts,
  part: number | 'any',
  random: () => number,
  result: Place,
): void {
  let low = part === 'any' ? 0 : faces.starts[part];
  let high = part === 'any' ? atlas.faceCount : faces.starts[part + 1];
  const wanted = areaBefore[low] + random() * (areaBefore[high] - areaBefore[low]);
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (areaBefore[middle] <= wanted) low = middle;
    else high = middle;
  }
  result.face = faces.items[low];
  const reach = Math.sqrt(random());
  const towardsApex = random();
  const base = atlas.edges[EDGE.stride * 3 * result.face + EDGE.length];
  const apex = EDGE.stride * (3 * result.face + 2);
  result.x = reach * ((1 - towardsApex) * base + towardsApex * atlas.edges[apex + EDGE.x]);
  result.y = reach * towardsApex * atlas.edges[apex + EDGE.y];
}
