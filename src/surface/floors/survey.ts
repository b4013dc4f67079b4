// As in Mononen's Recast, a floor is the top of a column of the level that is gentle and has head room. Here the
// columns are the squares of a quadtree, which divides only where a floor ends or bends. So the work follows the
// length of the walls, and neither the level's extent nor its number of storeys has a limit of its own.

import type { Body } from '../../common/body.ts';
import { InputError } from '../../common/input-error.ts';
import { FIT } from '../fit/carve.ts';
import { type Level, type Plane, planeOf, STEEP } from './level.ts';
import { Shards } from './shards.ts';
import { type Square, Tiling } from './tiles.ts';

/** The highest step, as a share of the body's height. */
const STEP_HEIGHT = 0.28;
/** The widths of a cell to choose from, in body radii. Cracks narrower than a cell are walked over. */
const CELLS = [0.4, 0.8, 1.6, 3.2];
/** The share of a cell's width by which a tile may miss the floor. */
const FLATNESS = 0.4;
/** The share of a square that its floor must cover, which leaves room only for rounding. */
const COVERED = 1 - 1e-9;
/** Bounds on memory and on time. The coarsest grid is the last resort, and may have twice the tiles. */
const MAXIMUM_TILES = 600_000;
const MAXIMUM_SHARDS = 10_000_000;
const SHARDS_PER_TRIANGLE = 40;
/** A level over this many cells across is first surveyed with cells `ROUGHNESS` times as wide as the coarsest. */
const WIDE = 4000;
const ROUGHNESS = 4;

/** Covers the level's floors with tiles, on the finest grid that the bounds allow. */
export function surveyLevel(level: Level, body: Body, notes: string[]): Tiling {
  const shards = new Shards(level);
  const cells = CELLS.map((radii) => radii * body.radius);
  const coarsest = Math.max(...cells);
  // Tiles multiply about as fast as cells shrink, so a rough survey of a wide level rules grids out cheaply.
  const rough = new Survey(level, shards, body, ROUGHNESS * coarsest, (2 * MAXIMUM_TILES) / ROUGHNESS);
  if (level.size.length() > WIDE * cells[0]) rough.run();
  for (const cell of cells) {
    const maximumTiles = (cell === coarsest ? 2 : 1) * MAXIMUM_TILES;
    if (rough.tiling.count * rough.tiling.cell > maximumTiles * cell) continue;
    const survey = new Survey(level, shards, body, cell, maximumTiles);
    if (!survey.run()) continue;
    if (cell > cells[0])
      notes.push(
        `The level is so large that its floors are found to within ${cell} m, so narrow ways may be lost.`,
      );
    return survey.tiling;
  }
  const extent = level.size.toArray().map(Math.round).join(' by ');
  throw new InputError(
    `The level is ${extent} m, too large to find its floors. Check its scale, or open a part of it or its navmesh.`,
  );
}

class Survey {
  readonly tiling: Tiling;
  private readonly level: Level;
  private readonly shards: Shards;
  private readonly headRoom: number;
  private readonly maximumTiles: number;
  /** Square metres by deck. All 0 between uses. */
  private readonly cover: Float64Array;
  private shardCount = 0;

  constructor(level: Level, shards: Shards, body: Body, cell: number, maximumTiles: number) {
    // On a coarse grid, the steepest slope climbs more than a step in each cell.
    const step = Math.max(STEP_HEIGHT * body.height, 1.1 * cell);
    this.tiling = new Tiling(cell, step, Math.max(level.size.x, level.size.y));
    this.level = level;
    this.shards = shards;
    this.headRoom = FIT * body.height;
    this.maximumTiles = maximumTiles;
    this.cover = new Float64Array(level.decks.length);
  }

  /** Returns false if it went past the bounds. */
  run(): boolean {
    this.visit(this.tiling.root, this.shards.whole, false);
    return !this.isSpent;
  }

  private get isSpent(): boolean {
    return (
      this.tiling.count > this.maximumTiles ||
      this.shardCount > MAXIMUM_SHARDS + SHARDS_PER_TRIANGLE * this.shards.whole.length
    );
  }

  /** `isTopTiled` says that a larger tile lies on the highest shards. */
  private visit(square: Square, within: number[], isTopTiled: boolean): void {
    this.shardCount += within.length;
    if (this.isSpent) return;
    const piles = this.shards.piles(within, this.headRoom);
    for (let at = 0; at < piles.length; at++)
      this.visitPile(square, piles[at], isTopTiled && at === piles.length - 1);
  }

  private visitPile(square: Square, pile: number[], wasTopTiled: boolean): void {
    const { shards, tiling } = this;
    let highest = -1;
    let lowest = Number.POSITIVE_INFINITY;
    let top = Number.NEGATIVE_INFINITY;
    for (const shard of pile) {
      top = Math.max(top, shards.high(shard));
      if (this.deckOf(shard) === STEEP) continue;
      lowest = Math.min(lowest, shards.low(shard));
      if (highest < 0 || shards.high(shard) > shards.high(highest)) highest = shard;
    }
    if (highest < 0) return;
    const plane = wasTopTiled ? undefined : this.planeOver(square, pile, highest);
    if (plane) tiling.addTile(square, plane);
    const isTopTiled = wasTopTiled || plane !== undefined;
    if (isTopTiled && top - lowest < this.headRoom) return;
    if (square.width > 1) {
      this.divide(square, pile, isTopTiled);
      return;
    }
    const treads = isTopTiled ? undefined : this.insetsOf(square, pile, 'gentle', top - tiling.step);
    if (treads) tiling.addTile(square, { height: top, slopeX: 0, slopeY: 0 }, treads);
    const walls = this.insetsOf(square, pile, 'steep', lowest + tiling.step);
    if (walls) tiling.addBarrier(square, lowest, top, walls);
  }

  private divide(square: Square, pile: number[], isTopTiled: boolean): void {
    const { shards, tiling } = this;
    const { used } = shards;
    const middleX = (square.x + square.width / 2) * tiling.cell;
    const middleY = (square.y + square.width / 2) * tiling.cell;
    for (let column = 0; column < 2; column++) {
      const strip = shards.half(pile, 0, middleX, 2 * column - 1);
      for (let row = 0; row < 2; row++) {
        const within = shards.half(strip, 1, middleY, 2 * row - 1);
        if (within.length > 0) this.visit(tiling.quarterOf(square, column, row), within, isTopTiled);
      }
      shards.used = used;
    }
  }

  /** The plane of the highest gentle shard, if one deck covers the square there and nothing rises above it. */
  private planeOver(square: Square, pile: number[], highest: number): Plane | undefined {
    const { cover, shards, level } = this;
    const { cell } = this.tiling;
    const plane = planeOf(level.positions, level.triangles, shards.triangle(highest));
    for (const shard of pile) if (shards.straysFrom(shard, plane, 1, FLATNESS * cell)) return undefined;
    let most = 0;
    for (const shard of pile) {
      const deck = this.deckOf(shard);
      if (deck === STEEP || shards.straysFrom(shard, plane, -1, FLATNESS * cell)) continue;
      cover[deck] += shards.area(shard);
      most = Math.max(most, cover[deck]);
    }
    for (const shard of pile) if (this.deckOf(shard) !== STEEP) cover[this.deckOf(shard)] = 0;
    const side = square.width * cell;
    return most >= COVERED * side * side ? plane : undefined;
  }

  /** How far from each side of a cell the shards of one kind that reach above a height are, if there are any. */
  private insetsOf(
    { x, y }: Square,
    pile: number[],
    kind: 'gentle' | 'steep',
    height: number,
  ): number[] | undefined {
    const { shards } = this;
    const { cell } = this.tiling;
    let insets: number[] | undefined;
    for (const shard of pile) {
      if ((this.deckOf(shard) === STEEP) !== (kind === 'steep') || shards.high(shard) < height) continue;
      insets ??= [cell, cell, cell, cell];
      insets[0] = Math.min(insets[0], shards.least(shard, 1) - y * cell);
      insets[1] = Math.min(insets[1], (x + 1) * cell - shards.most(shard, 0));
      insets[2] = Math.min(insets[2], (y + 1) * cell - shards.most(shard, 1));
      insets[3] = Math.min(insets[3], shards.least(shard, 0) - x * cell);
    }
    return insets;
  }

  private deckOf(shard: number): number {
    return this.level.decks[this.shards.triangle(shard)];
  }
}
