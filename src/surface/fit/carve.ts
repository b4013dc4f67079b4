// Takes away what a body cannot use. What is left is bounded by walls like any other surface, so
// routes, sight and steering need no special case for low ceilings or narrow gaps.
import { type Atlas, buildAtlas, faceArea } from '../atlas.ts';
import { faceOf, type HalfEdgeMesh, keepFaces, WALL } from '../half-edges.ts';
import { splitLongEdges } from './refine.ts';

/** Share of its size by which a body still fits, so that rounding cannot close an exact fit. */
export const FIT = 0.999;

/** On a vast outline edges stay longer, so that it holds about this many squares of their length. */
const MAXIMUM_SQUARES = 20_000;

/** How much of a face a body cannot use. */
export const UNFIT = { nowhere: 0, partly: 1, wholly: 2 } as const;

/** How unfit a face is, where that is known without a search. */
export type KnownMarks = (face: number) => number | undefined;

/**
 * Removes the faces that `find` marks, once those on the outline are no longer than `detail` metres.
 * The atlas comes back itself if none is marked.
 */
export function carve(
  atlas: Atlas,
  find: (atlas: Atlas, known?: KnownMarks) => Uint8Array,
  detail: number,
  coarse = find(atlas),
): HalfEdgeMesh {
  if (coarse.every((unfit) => unfit === UNFIT.nowhere)) return atlas;
  const isOnOutline = coarse.map((unfit) => (unfit === UNFIT.partly ? 1 : 0));
  atlas.twins.forEach((twin, halfEdge) => {
    if (twin !== WALL && coarse[faceOf(twin)] !== coarse[faceOf(halfEdge)]) isOnOutline[faceOf(twin)] = 1;
  });
  const area = isOnOutline.reduce((sum, isOn, face) => sum + isOn * faceArea(atlas, face), 0);
  const limit = Math.max(detail, Math.sqrt(area / MAXIMUM_SQUARES));
  const refined = splitLongEdges(atlas, (face) => (isOnOutline[face] ? limit : Number.POSITIVE_INFINITY));
  const { sources } = refined;
  const marked =
    sources.length === atlas.faceCount
      ? coarse
      : find(buildAtlas(refined), (face) => (isOnOutline[sources[face]] ? undefined : coarse[sources[face]]));
  return keepFaces(refined, (face) => marked[face] === UNFIT.nowhere);
}
