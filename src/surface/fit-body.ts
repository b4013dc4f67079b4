// Takes away what a body cannot use. What is left is bounded by walls like any other surface, so
// routes, sight and steering need no special case for low ceilings or narrow gaps.
import { Vector3 } from 'three';
import { type Atlas, buildAtlas, EDGE, faceArea, faceNormal, type Place, pointInSpace } from './atlas.ts';
import type { Body } from './body.ts';
import { connectedFaces, faceOf, keepFaces, WALL } from './half-edges.ts';
import type { Obstacles } from './obstacles.ts';
import { splitLongEdges } from './refine.ts';
import { spansToWalls } from './spans.ts';
import { Tracer } from './tracer.ts';
import { buildUpVectors, upAt } from './up-vectors.ts';
import { findWallCorners, jutsOut, startAtCorner } from './wall-corners.ts';
import { buildWallMap } from './walls.ts';

/** Share of its size by which a body still fits, so that rounding cannot close an exact fit. */
const FIT = 0.999;
/** Share of the radius by which head-room rays start above the ground, clear of what fusing leaves there. */
const RAY_LIFT = 0.2;
const MAXIMUM_ROWS = 5;
/** Closing one gap can leave another beside it. */
const PINCH_ROUNDS = 4;

/** How much of a face a body cannot use. */
const UNFIT = { nowhere: 0, partly: 1, wholly: 2 } as const;

export function carveLowGround(atlas: Atlas, body: Body, obstacles: Obstacles): Atlas {
  return carve(atlas, (mesh, known) => findLowFaces(mesh, body, obstacles, known), 2 * body.radius);
}

export function carveNarrowGaps(atlas: Atlas, body: Body): Atlas {
  let carved = atlas;
  for (let round = 0; round < PINCH_ROUNDS; round++) {
    const before = carved;
    carved = carve(dropCrumbs(before, body), (mesh) => findPinchedFaces(mesh, body), body.radius);
    if (carved === before) break;
  }
  return carved;
}

/** Removes the parts on which a body cannot stand anywhere without hanging over a wall. */
function dropCrumbs(atlas: Atlas, body: Body): Atlas {
  const { labels, count } = connectedFaces(atlas.twins);
  const [areas, rims] = [new Float64Array(count), new Float64Array(count)];
  atlas.twins.forEach((twin, halfEdge) => {
    areas[labels[faceOf(halfEdge)]] += faceArea(atlas, faceOf(halfEdge)) / 3;
    if (twin === WALL) rims[labels[faceOf(halfEdge)]] += atlas.edges[EDGE.stride * halfEdge + EDGE.length];
  });
  // A disc that just holds the body has this ratio of area to rim, and a ribbon half as wide.
  const isRoomy = (part: number): boolean => areas[part] > (rims[part] * body.radius) / 2;
  return labels.every(isRoomy) ? atlas : buildAtlas(keepFaces(atlas, (face) => isRoomy(labels[face])));
}

/** Marks how unfit each face is. `known` may tell that for a face, and spare the search. */
type Finder = (atlas: Atlas, known?: (face: number) => number | undefined) => Uint8Array;

/** Removes the faces that `find` marks, once those on the outline are no longer than `detail` metres. */
function carve(atlas: Atlas, find: Finder, detail: number): Atlas {
  const coarse = find(atlas);
  if (coarse.every((unfit) => unfit === UNFIT.nowhere)) return atlas;
  const isOnOutline = coarse.map((unfit) => (unfit === UNFIT.partly ? 1 : 0));
  atlas.twins.forEach((twin, halfEdge) => {
    if (twin !== WALL && coarse[faceOf(twin)] !== coarse[faceOf(halfEdge)]) isOnOutline[faceOf(twin)] = 1;
  });
  const refined = splitLongEdges(atlas, (face) => (isOnOutline[face] ? detail : Number.POSITIVE_INFINITY));
  const { sources } = refined;
  const marked =
    sources.length === atlas.faceCount
      ? coarse
      : find(buildAtlas(refined), (face) => (isOnOutline[sources[face]] ? undefined : coarse[sources[face]]));
  return buildAtlas(keepFaces(refined, (face) => marked[face] === UNFIT.nowhere));
}

/** Ground is low where a body fits neither square to it nor leaning as it would beside a crease. */
function findLowFaces(
  atlas: Atlas,
  body: Body,
  obstacles: Obstacles,
  known?: Parameters<Finder>[1],
): Uint8Array {
  const [origin, direction] = [new Vector3(), new Vector3()];
  const lift = RAY_LIFT * body.radius;
  let ups: Float64Array | undefined;
  const isLow = (place: Place): boolean => {
    pointInSpace(atlas, place, origin).addScaledVector(faceNormal(atlas, place.face, direction), lift);
    if (!obstacles.blocks(origin, direction, FIT * body.height - lift)) return false;
    ups ??= buildUpVectors(atlas, body.height / 2);
    return obstacles.blocks(origin, upAt(atlas, ups, place, direction), FIT * body.height - lift);
  };
  return new Uint8Array(atlas.faceCount).map((_, face) => {
    const mark = known?.(face);
    if (mark !== undefined) return mark;
    const samples = placesOver(atlas, face, 2 * body.radius);
    const lowCount = samples.filter(isLow).length;
    if (lowCount === 0) return UNFIT.nowhere;
    return lowCount < samples.length ? UNFIT.partly : UNFIT.wholly;
  });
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

/** The faces that lie across gaps narrower than the body. */
function findPinchedFaces(atlas: Atlas, body: Body): Uint8Array {
  const width = FIT * 2 * body.radius;
  const walls = buildWallMap(atlas, width);
  const tracer = new Tracer(atlas);
  const marked = new Uint8Array(atlas.faceCount);
  for (const corner of findWallCorners(atlas).filter(jutsOut)) {
    const [span] = spansToWalls(atlas, walls, tracer, corner, width);
    if (!span) continue;
    startAtCorner(atlas, tracer, corner, span.angle).trace(2 * span.length, (halfEdge) => {
      marked[faceOf(halfEdge)] = UNFIT.partly;
    });
  }
  return marked;
}
