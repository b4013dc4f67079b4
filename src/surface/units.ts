// Files seldom say what their units are, so for people they are guessed from the model's size.
import { Vector3 } from 'three';
import { areaVector, centroidOf, distanceBetween, nextOf } from './half-edges.ts';
import type { WeldedMesh } from './repair/weld.ts';

/** A model that is more units across than these is taken as centimetres, or millimetres. */
const CENTIMETRE_DIAGONAL = 1_000;
const MILLIMETRE_DIAGONAL = 10_000;
/** Hardly anything is built this many metres each way, and a room is as many centimetres high. */
const TOWERING = 200;
/** A model that is really in metres has `DETAIL_SHARE` of its edges under this long. */
const DETAIL = 0.5;
const DETAIL_SHARE = 0.25;
/** A room measures at least this many millimetres each way. In centimetres its ceiling would be 20 m high. */
const LEAST_ROOM = 2_000;
/** A face lines the bounds if it lies along a side, within this share of the way across. */
const LINING_DEPTH = 0.1;
/** The lining that faces into a room covers this share of its bounds, as a floor and two walls do. */
const LEAST_COVER = 0.4;
/** All of the lining is this share of its area. */
const LEAST_LINING = 0.5;

export const METRES_PER_UNIT = { metres: 1, centimetres: 0.01, millimetres: 0.001 } as const;
export type Units = keyof typeof METRES_PER_UNIT;

export type BoundedMesh = Pick<WeldedMesh, 'positions' | 'bounds'> & { triangles: Int32Array | Uint32Array };

/** `diagonal` leaves out the model's strays. A file that `isMetric` by its format is believed unless it is towering. */
export function guessUnits(mesh: BoundedMesh, diagonal: number, isMetric = false): Units {
  const size = mesh.bounds.getSize(new Vector3());
  const isTowering = Math.min(...size) > TOWERING && lacksDetail(mesh);
  if (diagonal <= CENTIMETRE_DIAGONAL) return isTowering && !isMetric ? 'centimetres' : 'metres';
  if (isMetric && !isTowering) return 'metres';
  return diagonal > MILLIMETRE_DIAGONAL || isOneRoom(mesh) ? 'millimetres' : 'centimetres';
}

/** Whether, read as metres, the model has next to nothing as small as a step or a door frame. */
function lacksDetail({ positions, triangles }: BoundedMesh): boolean {
  let fine = 0;
  for (let edge = 0; edge < triangles.length; edge++)
    if (distanceBetween(positions, triangles[edge], triangles[nextOf(edge)]) < DETAIL) fine++;
  return fine < DETAIL_SHARE * triangles.length;
}

/** Says what a guess other than metres makes of the model, and how to overrule it. */
export function describeUnits(units: Units, diagonal: number): string[] {
  if (units === 'metres') return [];
  const others = Object.entries(METRES_PER_UNIT).filter(([name]) => name !== units);
  return [
    `The units are taken as ${units}, which makes the model ${Number((METRES_PER_UNIT[units] * diagonal).toPrecision(3))} m across. ` +
      `If that is wrong, set the scale: ${others.map(([name, scale]) => `${scale} for ${name}`).join(' or ')}.`,
  ];
}

/** A tall building has stories within its bounds, a block faces out, and open ground has no walls. */
function isOneRoom({ positions, triangles, bounds }: BoundedMesh): boolean {
  const size = bounds.getSize(new Vector3());
  if (Math.min(...size) < LEAST_ROOM) return false;
  const [facing, place] = [new Vector3(), new Vector3()];
  let [inward, lining, total] = [0, 0, 0];
  for (let face = 0; face < triangles.length / 3; face++) {
    total += areaVector(positions, triangles, face, facing).length();
    centroidOf({ positions, corners: triangles }, face, place).sub(bounds.min).divide(size);
    for (const axis of ['x', 'y', 'z'] as const) {
      if (Math.min(place[axis], 1 - place[axis]) >= LINING_DEPTH) continue;
      lining += Math.abs(facing[axis]);
      inward += Math.max(0, place[axis] < 0.5 ? facing[axis] : -facing[axis]);
    }
  }
  const sides = 2 * (size.x * size.y + size.y * size.z + size.z * size.x);
  return inward > LEAST_COVER * sides && lining > LEAST_LINING * total;
}
