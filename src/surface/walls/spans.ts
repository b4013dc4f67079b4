import { atan2 } from '../../common/exact-math.ts';
import { magnitude, type Vector2D } from '../../common/plane.ts';
import { offsetToSegment, SEGMENT, sideOfSegment } from '../../common/segments.ts';
import { type Atlas, cornerAngle, EDGE } from '../atlas.ts';
import { faceOf } from '../half-edges.ts';
import type { Tracer } from '../walk/tracer.ts';
import { startAtCorner, type WallCorner } from './wall-corners.ts';
import { buildWallMap, type WallMap } from './walls.ts';

/** A straight line from a corner across the walkable surface. */
export interface Span {
  corner: WallCorner;
  angle: number;
  /** Metres. */
  length: number;
}

/** Radians by which a gap may lean out of the directions for which its corner is the nearest wall. */
const LEAN_TOLERANCE = 0.05;
/** Share of a wall by which a span misses the wall's ends, so that it surely hits the wall. */
const END_MARGIN = 1e-4;

/** The straight ways, under `reach` metres, from a jutting corner to walls that face it. Narrowest first. */
export function spansToWalls(
  atlas: Atlas,
  walls: WallMap,
  tracer: Tracer,
  corner: WallCorner,
  reach: number,
): Span[] {
  return facingSpans(atlas, walls, corner, reach)
    .filter(({ angle, length }) => {
      const isClear = startAtCorner(atlas, tracer, corner, angle).trace(1.01 * length);
      return !isClear && tracer.travelled > 0.99 * length;
    })
    .sort((first, second) => first.length - second.length);
}

function facingSpans(atlas: Atlas, { starts, segments }: WallMap, corner: WallCorner, reach: number): Span[] {
  const spans: Span[] = [];
  const offset: Vector2D = { x: 0, y: 0 };
  corner.spokes.forEach((spoke, index) => {
    const [x, y, alongX, alongY] = atlas.edges.subarray(EDGE.stride * spoke);
    for (let wall = starts[faceOf(spoke)]; wall < starts[faceOf(spoke) + 1]; wall++) {
      const at = SEGMENT.stride * wall;
      if (offsetToSegment(segments, at, x, y, offset) >= reach * reach) continue;
      if (sideOfSegment(segments, at, x, y) < 1e-9) continue;
      offset.x += END_MARGIN * ((segments[at + SEGMENT.x] + segments[at + SEGMENT.endX]) / 2 - x - offset.x);
      offset.y += END_MARGIN * ((segments[at + SEGMENT.y] + segments[at + SEGMENT.endY]) / 2 - y - offset.y);
      const turn = atan2(alongX * offset.y - alongY * offset.x, alongX * offset.x + alongY * offset.y);
      const angle = corner.spokeAngles[index] + turn;
      const isInFace = turn > -1e-6 && turn < cornerAngle(atlas, spoke) + 1e-6;
      const isSquareOn = Math.min(angle, corner.angle - angle) > Math.PI / 2 - LEAN_TOLERANCE;
      if (isInFace && isSquareOn) spans.push({ corner, angle, length: magnitude(offset.x, offset.y) });
    }
  });
  return spans;
}

/** The wall map that `spansToWalls` needs for these corners, and no more. */
export function mapWallsAround(atlas: Atlas, corners: WallCorner[], reach: number): WallMap {
  const isWanted = new Uint8Array(atlas.faceCount);
  for (const { spokes } of corners) for (const spoke of spokes) isWanted[faceOf(spoke)] = 1;
  return buildWallMap(atlas, reach, isWanted);
}
