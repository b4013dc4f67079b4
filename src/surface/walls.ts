import { type Atlas, EDGE, type Place } from './atlas.ts';
import { groupByKey } from './buckets.ts';
import { faceOf, nextOf, WALL } from './half-edges.ts';
import { magnitude, type Vector2D } from './plane.ts';
import { offsetToSegment, SEGMENT, sideOfSegment } from './segments.ts';
import { findWallRuns, RUN_TOLERANCE, type Segment } from './wall-runs.ts';

/** For each face, the walls within a short walk of it, unfolded into its plane. */
export interface WallMap {
  /** The walls of a face are numbered from `starts[face]` up to `starts[face + 1]`. */
  starts: Int32Array;
  segments: Float64Array;
}

/** Spreads each wall outward over the faces, never through space: the floor above has walls too. */
export function buildWallMap(atlas: Atlas, reach: number): WallMap {
  const faces: number[] = [];
  const unfolded: Segment[] = [];
  const reachedBy = new Int32Array(atlas.faceCount).fill(-1);
  findWallRuns(atlas).forEach(({ face, segment }, wall) => {
    reachedBy[face] = wall;
    unfolded.push(segment);
    for (let at = faces.push(face) - 1; at < faces.length; at++) {
      for (let halfEdge = 3 * faces[at]; halfEdge < 3 * faces[at] + 3; halfEdge++) {
        const twin = atlas.twins[halfEdge];
        if (twin === WALL || reachedBy[faceOf(twin)] === wall) continue;
        if (!isInFront(unfolded[at], segmentOf(atlas, halfEdge), reach)) continue;
        reachedBy[faceOf(twin)] = wall;
        faces.push(faceOf(twin));
        unfolded.push(carryAcross(atlas, halfEdge, unfolded[at]));
      }
    }
  });
  const { starts, items } = groupByKey(faces, atlas.faceCount);
  const segments = new Float64Array(SEGMENT.stride * items.length);
  for (let at = 0; at < items.length; at++) segments.set(unfolded[items[at]], SEGMENT.stride * at);
  return { starts, segments };
}

const offset: Vector2D = { x: 0, y: 0 };

/** Metres to the place's nearest wall, or infinity if the map has none near. Writes the way to it. */
export function clearanceAt({ starts, segments }: WallMap, { face, x, y }: Place, toWall?: Vector2D): number {
  let nearest = Number.POSITIVE_INFINITY;
  for (let wall = starts[face]; wall < starts[face + 1]; wall++) {
    const squared = offsetToSegment(segments, SEGMENT.stride * wall, x, y, offset);
    if (squared >= nearest) continue;
    nearest = squared;
    if (toWall) Object.assign(toWall, offset);
  }
  return Math.sqrt(nearest);
}

function segmentOf({ edges }: Atlas, halfEdge: number): Segment {
  const [start, end] = [EDGE.stride * halfEdge, EDGE.stride * nextOf(halfEdge)];
  return [edges[start + EDGE.x], edges[start + EDGE.y], edges[end + EDGE.x], edges[end + EDGE.y]];
}

/** Whether some of the edge is on the wall's walkable side, and some of it within reach. */
function isInFront(wall: Segment, edge: Segment, reach: number): boolean {
  const behind = -RUN_TOLERANCE * magnitude(wall[2] - wall[0], wall[3] - wall[1]);
  if (Math.max(sideOfSegment(wall, 0, edge[0], edge[1]), sideOfSegment(wall, 0, edge[2], edge[3])) < behind)
    return false;
  const nearest = Math.min(
    offsetToSegment(wall, 0, edge[0], edge[1], offset),
    offsetToSegment(wall, 0, edge[2], edge[3], offset),
    offsetToSegment(edge, 0, wall[0], wall[1], offset),
    offsetToSegment(edge, 0, wall[2], wall[3], offset),
  );
  return nearest < reach * reach;
}

/** The segment in the coordinates of the face beyond the half-edge. */
function carryAcross({ edges, twins }: Atlas, halfEdge: number, segment: Segment): Segment {
  const [from, to] = [EDGE.stride * halfEdge, EDGE.stride * twins[halfEdge]];
  const carried: Segment = [0, 0, 0, 0];
  for (let end = 0; end < SEGMENT.stride; end += 2) {
    const x = segment[end] - edges[from + EDGE.x];
    const y = segment[end + 1] - edges[from + EDGE.y];
    const along = edges[to + EDGE.length] - x * edges[from + EDGE.alongX] - y * edges[from + EDGE.alongY];
    const inward = x * edges[from + EDGE.alongY] - y * edges[from + EDGE.alongX];
    carried[end] = edges[to + EDGE.x] + along * edges[to + EDGE.alongX] - inward * edges[to + EDGE.alongY];
    carried[end + 1] =
      edges[to + EDGE.y] + along * edges[to + EDGE.alongY] + inward * edges[to + EDGE.alongX];
  }
  return carried;
}
