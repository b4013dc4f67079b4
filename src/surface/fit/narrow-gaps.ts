import type { Body } from '../../common/body.ts';
import { type Atlas, buildAtlas } from '../atlas.ts';
import { faceOf, type HalfEdgeMesh, keepFaces } from '../half-edges.ts';
import { findPieces, meanWidths } from '../pieces.ts';
import { Tracer } from '../walk/tracer.ts';
import { mapWallsAround, type Span, spansToWalls } from '../walls/spans.ts';
import { findWallCorners, jutsOut, startAtCorner } from '../walls/wall-corners.ts';
import { carve, FIT, UNFIT } from './carve.ts';

/** Closing one gap can leave another beside it. */
const PINCH_ROUNDS = 4;
/** Body radii. A little under the body's width, since a ribbon's ends lower its mean. */
const LEAST_WIDTH = 1.6;

/** Takes away the gaps between walls that are narrower than the body, and the crumbs that this leaves. */
export function carveNarrowGaps(atlas: Atlas, body: Body): Atlas {
  const atlasOf = (mesh: HalfEdgeMesh): Atlas => (mesh === atlas ? atlas : buildAtlas(mesh));
  let carved: HalfEdgeMesh = atlas;
  for (let round = 0; round < PINCH_ROUNDS; round++) {
    const ground = atlasOf(dropCrumbs(carved, body));
    const gaps = findGaps(ground, body);
    if (gaps.size === 0) return ground;
    carved = carve(ground, (mesh) => markGaps(mesh, gaps), body.radius);
  }
  return atlasOf(carved);
}

/** Removes the parts on which a body cannot stand anywhere without hanging over a wall. */
function dropCrumbs(mesh: HalfEdgeMesh, body: Body): HalfEdgeMesh {
  const pieces = findPieces(mesh.twins);
  const { labels } = pieces;
  const widths = meanWidths(mesh, pieces);
  const isRoomy = (part: number): boolean => widths[part] > LEAST_WIDTH * body.radius;
  return labels.every(isRoomy) ? mesh : keepFaces(mesh, (face) => isRoomy(labels[face]));
}

/** By vertex: the shortest way from a jutting corner to a wall, where that is narrower than the body. */
function findGaps(atlas: Atlas, body: Body): Map<number, Span> {
  const width = FIT * 2 * body.radius;
  const corners = findWallCorners(atlas).filter(jutsOut);
  const walls = mapWallsAround(atlas, corners, width);
  const tracer = new Tracer(atlas);
  const gaps = new Map<number, Span>();
  for (const corner of corners) {
    const [span] = spansToWalls(atlas, walls, tracer, corner, width);
    if (span) gaps.set(corner.vertex, span);
  }
  return gaps;
}

/** Marks the faces that lie across the gaps. Splitting edges keeps a corner's vertex and angles, so they still hold then. */
function markGaps(atlas: Atlas, gaps: Map<number, Span>): Uint8Array {
  const tracer = new Tracer(atlas);
  const marked = new Uint8Array(atlas.faceCount);
  for (const corner of findWallCorners(atlas, (vertex) => gaps.has(vertex))) {
    const { angle, length } = gaps.get(corner.vertex) as Span;
    startAtCorner(atlas, tracer, corner, angle).trace(2 * length, (halfEdge) => {
      marked[faceOf(halfEdge)] = UNFIT.partly;
    });
  }
  return marked;
}
