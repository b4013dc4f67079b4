import { type Atlas, buildAtlas } from '../atlas.ts';
import type { Body } from '../body.ts';
import { connectedFaces, faceOf, keepFaces } from '../half-edges.ts';
import { meanWidths } from '../parts.ts';
import { Tracer } from '../walk/tracer.ts';
import { mapWallsAround, spansToWalls } from '../walls/spans.ts';
import { findWallCorners, jutsOut, startAtCorner } from '../walls/wall-corners.ts';
import { carve, FIT, UNFIT } from './carve.ts';

/** Closing one gap can leave another beside it. */
const PINCH_ROUNDS = 4;
/** Body radii. A little under the body's width, since a ribbon's ends lower its mean. */
const LEAST_WIDTH = 1.6;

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
  const widths = meanWidths(atlas, labels, count);
  const isRoomy = (part: number): boolean => widths[part] > LEAST_WIDTH * body.radius;
  return labels.every(isRoomy) ? atlas : buildAtlas(keepFaces(atlas, (face) => isRoomy(labels[face])));
}

/** The faces that lie across gaps narrower than the body. */
function findPinchedFaces(atlas: Atlas, body: Body): Uint8Array {
  const width = FIT * 2 * body.radius;
  const corners = findWallCorners(atlas).filter(jutsOut);
  const walls = mapWallsAround(atlas, corners, width);
  const tracer = new Tracer(atlas);
  const marked = new Uint8Array(atlas.faceCount);
  for (const corner of corners) {
    const [span] = spansToWalls(atlas, walls, tracer, corner, width);
    if (!span) continue;
    startAtCorner(atlas, tracer, corner, span.angle).trace(2 * span.length, (halfEdge) => {
      marked[faceOf(halfEdge)] = UNFIT.partly;
    });
  }
  return marked;
}
