import { ShapeUtils, Vector2, Vector3 } from 'three';

/** A corner is on an edge when it is off it by less than this share of the edge's length. */
const STRAIGHT_TOLERANCE = 1e-6;

const first = new Vector3();
const toSecond = new Vector3();
const firstHalf = new Vector3();
const secondHalf = new Vector3();

/**
 * Appends triangles that cover a polygon, concave or not, wound as it is. Corners along a straight
 * side are kept, since the neighbouring polygons meet this one there.
 */
export function triangulate(positions: Float64Array, corners: number[], triangles: number[]): void {
  if (corners.length === 4) {
    const [a, b, c, d] = corners;
    const takeOther = !isInnerDiagonal(positions, a, b, c, d) && isInnerDiagonal(positions, b, c, d, a);
    if (takeOther) triangles.push(a, b, d, b, c, d);
    else triangles.push(a, b, c, a, c, d);
    return;
  }
  const outline = flatten(positions, corners);
  let pieces = withoutNeedles(outline, cutEars(outline));
  if (pieces.length < 3 * (corners.length - 2)) pieces = splitAtSkippedCorners(outline, pieces);
  for (const corner of pieces) triangles.push(corners[corner]);
}

/** The normal of a triangle, twice its area long. */
function areaNormal(positions: Float64Array, a: number, b: number, c: number, result: Vector3): Vector3 {
  first.fromArray(positions, 3 * a);
  toSecond.fromArray(positions, 3 * b).sub(first);
  return result.crossVectors(toSecond, result.fromArray(positions, 3 * c).sub(first));
}

/** Whether cutting a quad from `a` to `c` leaves two real triangles that face the same way. */
function isInnerDiagonal(positions: Float64Array, a: number, b: number, c: number, d: number): boolean {
  areaNormal(positions, a, b, c, firstHalf);
  areaNormal(positions, a, c, d, secondHalf);
  return firstHalf.dot(secondHalf) > STRAIGHT_TOLERANCE * (firstHalf.lengthSq() + secondHalf.lengthSq());
}

/** x, y per corner, anticlockwise. Dropping an axis, unlike rotating, keeps straight sides exact. */
function flatten(positions: Float64Array, corners: number[]): number[] {
  const normal = new Vector3();
  for (let corner = 2; corner < corners.length; corner++) {
    normal.add(areaNormal(positions, corners[0], corners[corner - 1], corners[corner], firstHalf));
  }
  const sizes = normal.toArray().map(Math.abs);
  const dropped = Math.max(0, sizes.indexOf(Math.max(...sizes)));
  const turn = normal.getComponent(dropped) > 0 ? 1 : 2;
  const [across, up] = [(dropped + turn) % 3, (dropped + 2 * turn) % 3];
  return corners.flatMap((vertex) => [positions[3 * vertex + across], positions[3 * vertex + up]]);
}

/** Earcut, as Three.js exports it. */
function cutEars(outline: number[]): number[] {
  const points = Array.from({ length: outline.length / 2 }, (_, corner) =>
    new Vector2().fromArray(outline, 2 * corner),
  );
  return ShapeUtils.triangulateShape(points, []).flat();
}

/** Rounding bends a straight side just enough for earcut to cut triangles of no real area from it. */
function withoutNeedles(outline: number[], pieces: number[]): number[] {
  const kept: number[] = [];
  for (let at = 0; at < pieces.length; at += 3) {
    const [a, b, c] = pieces.slice(at, at + 3);
    if (liesBetween(outline, a, b, c) || liesBetween(outline, b, c, a) || liesBetween(outline, c, a, b))
      continue;
    kept.push(a, b, c);
  }
  return kept;
}

/** A corner that a triangle's edge runs straight past would leave a crack in the surface. */
function splitAtSkippedCorners(outline: number[], pieces: number[]): number[] {
  const count = outline.length / 2;
  const edges = new Set(pieces.map((from, at) => from * count + pieces[at % 3 === 2 ? at - 2 : at + 1]));
  const skippedCorner = (from: number, to: number): number => {
    if (edges.has(to * count + from)) return -1;
    for (let corner = (from + 1) % count; corner !== to; corner = (corner + 1) % count) {
      if (liesBetween(outline, from, corner, to)) return corner;
    }
    return -1;
  };
  const result: number[] = [];
  const waiting = [...pieces];
  // The count bounds the work on an outline that crosses itself.
  let missing = count - 2 - pieces.length / 3;
  while (waiting.length > 0) {
    const piece = waiting.splice(-3);
    const skipped = piece.map((from, side) =>
      missing > 0 ? skippedCorner(from, piece[(side + 1) % 3]) : -1,
    );
    const side = skipped.findIndex((corner) => corner >= 0);
    if (side < 0) {
      result.push(...piece);
      continue;
    }
    const [from, to, apex] = [piece[side], piece[(side + 1) % 3], piece[(side + 2) % 3]];
    waiting.push(from, skipped[side], apex, skipped[side], to, apex);
    edges.add(skipped[side] * count + apex).add(apex * count + skipped[side]);
    missing--;
  }
  return result;
}

function liesBetween(outline: number[], from: number, corner: number, to: number): boolean {
  const edgeX = outline[2 * to] - outline[2 * from];
  const edgeY = outline[2 * to + 1] - outline[2 * from + 1];
  const x = outline[2 * corner] - outline[2 * from];
  const y = outline[2 * corner + 1] - outline[2 * from + 1];
  const lengthSquared = edgeX * edgeX + edgeY * edgeY;
  const along = x * edgeX + y * edgeY;
  const across = Math.abs(x * edgeY - y * edgeX);
  return along > 0 && along < lengthSquared && across <= STRAIGHT_TOLERANCE * lengthSquared;
}
