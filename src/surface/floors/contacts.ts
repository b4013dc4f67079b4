import { type Buckets, groupByKey } from '../../common/buckets.ts';
import { UnionFind } from '../../common/union-find.ts';
import { NO_TILE, oppositeOf, SIDES, type Tiling } from './tiles.ts';

/** Where tiles touch, within a step. Entries `2 * n` and `2 * n + 1` are one contact as its two tiles have it. */
export interface Contacts {
  /** `4 * tile + side`. */
  tileSides: Int32Array;
  /** Cells from the start of that side. */
  offsets: Int32Array;
  byTileSide: Buckets;
  /** The sets of tiles that contacts join. */
  islands: UnionFind;
}

export function findContacts(tiling: Tiling): Contacts {
  const tileSides = new Int32Array(2 * SIDES.length * tiling.count);
  const offsets = new Int32Array(tileSides.length);
  const islands = new UnionFind(tiling.count);
  let count = 0;
  for (let tile = 0; tile < tiling.count; tile++) {
    const width = tiling.width(tile);
    for (let side = 0; side < SIDES.length; side++) {
      const other = tiling.neighbourOf(tile, side);
      // Each contact is found from its smaller tile, or else from its earlier one.
      if (other === NO_TILE || (other < tile && tiling.width(other) === width)) continue;
      const { outX, outY, cornerX, cornerY } = SIDES[oppositeOf(side)];
      const spare = tiling.width(other) - width;
      tileSides[count++] = 4 * tile + side;
      offsets[count] =
        outX * (tiling.y(tile) - tiling.y(other) - cornerY * spare) -
        outY * (tiling.x(tile) - tiling.x(other) - cornerX * spare);
      tileSides[count++] = 4 * other + oppositeOf(side);
      islands.merge(other, tile);
    }
  }
  const found = tileSides.subarray(0, count);
  return { tileSides: found, offsets, byTileSide: groupByKey(found, 4 * tiling.count), islands };
}
