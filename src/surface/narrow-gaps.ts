import { type Atlas, buildAtlas, EDGE, faceArea } from './atlas.ts';
import type { Body } from './body.ts';
import { carve, FIT, UNFIT } from './carve.ts';
import { connectedFaces, faceOf, keepFaces, WALL } from './half-edges.ts';
import { spansToWalls } from './spans.ts';
import { Tracer } from './tracer.ts';
import { findWallCorners, jutsOut, startAtCorner } from './wall-corners.ts';
import { buildWallMap } from './walls.ts';

/** Closing one gap can leave another beside it. */
const PINCH_ROUNDS = 4;

/** Takes away the gaps between walls that are narrower than the body, and the crumbs that this leaves. */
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
