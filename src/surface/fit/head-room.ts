import { Line3, Vector3 } from 'three';
import type { Body } from '../../common/body.ts';
import { readVector } from '../../common/vectors.ts';
import { type Atlas, buildAtlas, EDGE, faceNormal, type Place, pointInSpace } from '../atlas.ts';
import { areaOf, centroidOf, faceOf, nextOf, previousOf, WALL } from '../half-edges.ts';
import type { Occluders } from '../occluders.ts';
import { dropFailingPieces } from '../pieces.ts';
import { buildUpVectors, upAt } from '../up-vectors.ts';
import { carve, FIT, type KnownMarks, UNFIT } from './carve.ts';

// Lengths are in body radii.
/** Rays start this far above the ground, clear of what fusing leaves there. */
const RAY_LIFT = 0.2;
const SAMPLE_SPACING = 2;
const MAXIMUM_ROWS = 5;
/** On a vast surface samples lie further apart, so that it holds about this many squares of their spacing. */
const MAXIMUM_SQUARES = 1_000_000;
/** A body steps through a groove that is no wider than this, and no deeper than `GROOVE_DEPTH`. */
const GROOVE_WIDTH = 1.5;
const GROOVE_DEPTH = 0.6;
/** The two sides of a crack are this near to parallel. The tip of a wedge is left to the rule for grooves. */
const CRACK_COSINE = 0.97;

/**
 * Takes away the ground on which the body would hit its head, and the sides of cracks under `crackWidth` metres.
 * `marks` saves work for a caller that has found the low faces already.
 */
export function carveLowGround(
  atlas: Atlas,
  body: Body,
  occluders: Occluders,
  crackWidth: number,
  marks?: Uint8Array,
): Atlas {
  const find = (mesh: Atlas, known?: KnownMarks): Uint8Array =>
    findLowFaces(mesh, body, occluders, crackWidth, known);
  const carved = carve(atlas, find, SAMPLE_SPACING * body.radius, marks);
  return carved === atlas ? atlas : buildAtlas(carved);
}

/** Takes away the parts that are nothing but groove, such as the hollows under a stair's ramp. */
export function dropCavities(atlas: Atlas, body: Body, occluders: Occluders): Atlas {
  const [origin, normal] = [new Vector3(), new Vector3()];
  const { mesh } = dropFailingPieces(atlas, 0, (face) => {
    centroidOf(atlas, face, origin).addScaledVector(
      faceNormal(atlas, face, normal),
      (RAY_LIFT * body.radius) / 4,
    );
    return occluders.blocks(origin, normal, GROOVE_WIDTH * body.radius);
  });
  return mesh === atlas ? atlas : buildAtlas(mesh);
}

/** Ground is low where a body fits neither square to it nor leaning as it would beside a crease. */
export function findLowFaces(
  atlas: Atlas,
  body: Body,
  occluders: Occluders,
  crackWidth: number,
  known?: KnownMarks,
): Uint8Array {
  const [origin, direction] = [new Vector3(), new Vector3()];
  const lift = RAY_LIFT * body.radius;
  const standAt = (place: Place): Vector3 =>
    pointInSpace(atlas, place, origin).addScaledVector(faceNormal(atlas, place.face, direction), lift);
  const isRoofedWithin = (place: Place, height: number): boolean =>
    height > lift && occluders.blocks(standAt(place), direction, height - lift);
  const isInCrack = (place: Place): boolean => {
    const roof =
      crackWidth > lift ? occluders.normalMet(standAt(place), direction, crackWidth - lift) : undefined;
    return roof !== undefined && roof.dot(direction) < -CRACK_COSINE;
  };
  let ups: Float64Array | undefined;
  const isRoofedLeaning = (place: Place): boolean => {
    ups ??= buildUpVectors(atlas, body.height / 2);
    return occluders.blocks(standAt(place), upAt(atlas, ups, place, direction), FIT * body.height - lift);
  };
  const spacing = Math.max(SAMPLE_SPACING * body.radius, Math.sqrt(areaOf(atlas) / MAXIMUM_SQUARES));
  const grooves = new Set<number>();
  const marks = new Uint8Array(atlas.faceCount).map((_, face) => {
    const mark = known?.(face);
    if (mark !== undefined) return mark;
    const samples = placesOver(atlas, face, spacing);
    const roofed = samples.filter((place) => isRoofedWithin(place, FIT * body.height));
    if (roofed.length === 0) return UNFIT.nowhere;
    if (roofed.length === samples.length && roofed.every(isInCrack)) return UNFIT.wholly;
    const low = roofed.filter(isRoofedLeaning);
    if (low.length === 0) return UNFIT.nowhere;
    if (low.every((place) => isRoofedWithin(place, GROOVE_WIDTH * body.radius))) grooves.add(face);
    return low.length < samples.length ? UNFIT.partly : UNFIT.wholly;
  });
  forgiveShallow(atlas, marks, grooves, GROOVE_DEPTH * body.radius);
  return marks;
}

/** Unmarks the faces of grooves that lie within `depth` metres of open ground. */
function forgiveShallow(atlas: Atlas, marks: Uint8Array, grooves: Set<number>, depth: number): void {
  const { positions, corners, twins } = atlas;
  const [mouth, middle, nearest] = [new Line3(), new Vector3(), new Vector3()];
  // Each half-edge by which a face is entered, with the edge of open ground where that way began.
  const ways = [...grooves]
    .flatMap((face) => [3 * face, 3 * face + 1, 3 * face + 2])
    .filter((halfEdge) => twins[halfEdge] !== WALL && marks[faceOf(twins[halfEdge])] === UNFIT.nowhere)
    .map((halfEdge) => [halfEdge, halfEdge]);
  for (const [entry, origin] of ways) {
    const face = faceOf(entry);
    if (!grooves.has(face)) continue;
    readVector(positions, corners[origin], mouth.start);
    readVector(positions, corners[nextOf(origin)], mouth.end);
    if (mouth.closestPointToPoint(centroidOf(atlas, face, middle), true, nearest).distanceTo(middle) > depth)
      continue;
    grooves.delete(face);
    marks[face] = UNFIT.nowhere;
    for (const exit of [nextOf(entry), previousOf(entry)])
      if (twins[exit] !== WALL) ways.push([twins[exit], origin]);
  }
}

/** A grid of places inside the face, about `spacing` metres apart unless the face is vast. */
function placesOver({ edges }: Atlas, face: number, spacing: number): Place[] {
  const base = edges[EDGE.stride * 3 * face + EDGE.length];
  const apex = EDGE.stride * (3 * face + 2);
  const [apexX, apexY, side] = [edges[apex + EDGE.x], edges[apex + EDGE.y], edges[apex + EDGE.length]];
  const rows = Math.min(MAXIMUM_ROWS, Math.max(1, Math.round(Math.max(base, side) / spacing)));
  const places: Place[] = [];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; row + column < rows; column++) {
      const [along, up] = [(column + 1 / 3) / rows, (row + 1 / 3) / rows];
      places.push({ face, x: along * base + up * apexX, y: up * apexY });
    }
  }
  return places;
}
