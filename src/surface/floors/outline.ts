// The outline of the tiles is a staircase on the grid. It is moved to where the floor really ends, so that neither
// the area nor the width of a door depends on how the grid falls, and then its corners are picked.
import { Line3, Vector3 } from 'three';
import { readVector } from '../../common/vectors.ts';
import { type HalfEdgeMesh, nextOf, WALL } from '../half-edges.ts';
import type { JoinedTiles } from './join-tiles.ts';
import { turnOf } from './polygon.ts';
import { oppositeOf, SIDES, type Tiling } from './tiles.ts';

// Shares of a cell.
/** The outline stays this far from a wall, so that a wall with no thickness still makes a slot. */
const CLEARANCE = 0.15;
/** The most by which it moves in, which leaves a tile some width. */
const DEEPEST_INSET = 0.95;

export function fitOutline(
  { positions, corners, twins, tileSides }: JoinedTiles,
  tiling: Tiling,
): HalfEdgeMesh {
  // By coordinate: of the walls that meet at a vertex, the one that reaches least far decides.
  const reaches = new Float64Array(positions.length).fill(Number.POSITIVE_INFINITY);
  const fitted = positions.slice();
  for (let halfEdge = twins.indexOf(WALL); halfEdge >= 0; halfEdge = twins.indexOf(WALL, halfEdge + 1)) {
    const tile = tileSides[halfEdge] >> 2;
    const side = tileSides[halfEdge] & 3;
    const { outX, outY } = SIDES[side];
    for (const inward of [1, -1]) {
      const at = 3 * corners[inward > 0 ? halfEdge : nextOf(halfEdge)];
      const x = positions[at] / tiling.cell + (outX - inward * outY) / 2;
      const y = positions[at + 1] / tiling.cell + (outY + inward * outX) / 2;
      const reach = reachOf(tiling, tile, side, x, y, positions[at + 2]);
      const coordinate = at + Math.abs(outY);
      if (reach >= reaches[coordinate]) continue;
      reaches[coordinate] = reach;
      fitted[coordinate] = positions[coordinate] + (outX + outY) * reach;
    }
  }
  undoFolds(fitted, positions, corners);
  return { positions: fitted, corners, twins };
}

/** Metres by which a floor at height `z` goes on past its tile's side, into the cell round `x` and `y`. */
function reachOf(tiling: Tiling, tile: number, side: number, x: number, y: number, z: number): number {
  const { cell, step } = tiling;
  const inset = tiling.inset(tile, side);
  if (inset > CLEARANCE * cell) return -Math.min(inset, DEEPEST_INSET * cell);
  const barrier = tiling.barrierInset(Math.floor(x), Math.floor(y), z + step, oppositeOf(side));
  return barrier === undefined ? -inset : barrier - CLEARANCE * cell;
}

/** Puts the corners of faces that have turned over back on the grid. */
function undoFolds(fitted: Float64Array, onGrid: Float64Array, corners: Int32Array): void {
  for (let isChanged = true; isChanged; ) {
    isChanged = false;
    for (let first = 0; first < corners.length; first += 3) {
      if (turnOf(fitted, corners[first], corners[first + 1], corners[first + 2]) > 0) continue;
      for (const vertex of corners.subarray(first, first + 3))
        fitted.set(onGrid.subarray(3 * vertex, 3 * vertex + 3), 3 * vertex);
      isChanged = true;
    }
  }
}

/** 1 for the vertices that keep each outline within `tolerance`, seen from above, by Douglas and Peucker's method. */
export function findOutlineCorners(
  { positions, corners, twins }: HalfEdgeMesh,
  tolerance: number,
): Uint8Array {
  const isCorner = new Uint8Array(positions.length / 3);
  const following = new Int32Array(isCorner.length).fill(-1);
  twins.forEach((twin, halfEdge) => {
    if (twin === WALL) following[corners[halfEdge]] = corners[nextOf(halfEdge)];
  });
  const [chord, point, nearest] = [new Line3(), new Vector3(), new Vector3()];
  const isSeen = new Uint8Array(isCorner.length);
  const furthestBetween = (from: number, to: number, least: number): number | undefined => {
    readVector(positions, from, chord.start).setZ(0);
    readVector(positions, to, chord.end).setZ(0);
    let [furthest, most]: [number | undefined, number] = [undefined, least];
    for (let vertex = following[from]; vertex !== to; vertex = following[vertex]) {
      isSeen[vertex] = 1;
      readVector(positions, vertex, point).setZ(0);
      const distance = point.distanceTo(
        from === to ? chord.start : chord.closestPointToPoint(point, true, nearest),
      );
      if (distance > most) [furthest, most] = [vertex, distance];
    }
    return furthest;
  };
  for (let seed = 0; seed < following.length; seed++) {
    if (following[seed] < 0 || isSeen[seed]) continue;
    const first = furthestBetween(seed, seed, 0) ?? seed;
    const second = furthestBetween(first, first, 0) ?? seed;
    isCorner[first] = isCorner[second] = 1;
    // The first cut on each side is always made, or the hole round a post would close.
    const pending = [
      [first, second, 0],
      [second, first, 0],
    ];
    for (const [from, to, least] of pending) {
      const corner = furthestBetween(from, to, least);
      if (corner === undefined) continue;
      isCorner[corner] = 1;
      pending.push([from, corner, tolerance], [corner, to, tolerance]);
    }
  }
  return isCorner;
}
