// Takes away what a body cannot use. What is left is bounded by walls like any other surface, so
// routes, sight and steering need no special case for low ceilings or narrow gaps.
import { Vector3 } from 'three';
import { type Atlas, buildAtlas, faceNormal } from './atlas.ts';
import type { Body } from './body.ts';
import { centroidOf, faceOf, keepFaces, WALL } from './half-edges.ts';
import type { Obstacles } from './obstacles.ts';
import { splitLongEdges } from './refine.ts';
import { Tracer } from './tracer.ts';
import { buildUpVectors } from './up-vectors.ts';
import { buildVertexGraph } from './vertex-graph.ts';
import { findWallCorners, jutsOut, spansToWalls, startAtCorner } from './wall-corners.ts';
import { buildWallMap } from './walls.ts';

/** Share of its size by which a body still fits, so that rounding cannot close an exact fit. */
const FIT = 0.999;
/** Share of the radius by which head-room rays start above the ground. */
const RAY_LIFT = 0.05;

export function fitBody(atlas: Atlas, body: Body, obstacles: Obstacles): Atlas {
  const tallEnough = carve(atlas, (mesh) => findLowFaces(mesh, body, obstacles), 2 * body.radius);
  return carve(tallEnough, (mesh) => findPinchedFaces(mesh, body), body.radius);
}

/** Removes the faces that `find` marks, once those on the outline are no longer than `detail` metres. */
function carve(atlas: Atlas, find: (atlas: Atlas) => Uint8Array, detail: number): Atlas {
  const coarse = find(atlas);
  if (!coarse.includes(1)) return atlas;
  const isOnOutline = (face: number): boolean =>
    atlas.twins
      .subarray(3 * face, 3 * face + 3)
      .some((twin) => (twin === WALL ? 0 : coarse[faceOf(twin)]) !== coarse[face]);
  const limits = Array.from(coarse, (_, face) => (isOnOutline(face) ? detail : Number.POSITIVE_INFINITY));
  const refined = buildAtlas(splitLongEdges(atlas, (face) => limits[face]));
  const marked = find(refined);
  return buildAtlas(keepFaces(refined, (face) => marked[face] === 0));
}

/** A face is low when a body fits neither square to it nor leaning as it would beside a crease. */
function findLowFaces(atlas: Atlas, body: Body, obstacles: Obstacles): Uint8Array {
  const [origin, direction, up] = [new Vector3(), new Vector3(), new Vector3()];
  const lift = RAY_LIFT * body.radius;
  let ups: Float64Array | undefined;
  return new Uint8Array(atlas.faceCount).map((_, face) => {
    centroidOf(atlas, face, origin).addScaledVector(faceNormal(atlas, face, direction), lift);
    if (!obstacles.blocks(origin, direction, FIT * body.height - lift)) return 0;
    ups ??= buildUpVectors(atlas, buildVertexGraph(atlas), body.height / 2);
    direction.set(0, 0, 0);
    for (let k = 0; k < 3; k++) direction.add(up.fromArray(ups, 3 * atlas.corners[3 * face + k]));
    return obstacles.blocks(origin, direction.normalize(), FIT * body.height - lift) ? 1 : 0;
  });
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
      marked[faceOf(halfEdge)] = 1;
    });
  }
  return marked;
}
