// As in Mononen's Recast, a floor is the top of a column of the level that is gentle and has head room. Here the
// columns are the squares of a quadtree, which divides only where a floor ends or bends. So the work follows the
// length of the walls, and neither the level's extent nor its number of storeys has a limit of its own.
import { InputError } from '../../common/input-error.ts';
import type { Body } from '../body.ts';
import { FIT } from '../fit/carve.ts';
import { heightOn, type Level, type Plane, planeOf, STEEP } from './level.ts';
import { halve, type Shard, stacksOf, wholeShards } from './shards.ts';
import { Square, type Tile, type Tiling } from './tiles.ts';

/** The highest step, as a share of the body's height. */
const STEP_HEIGHT = 0.28;
/** The widths of a cell to choose from, in body radii. Cracks narrower than a cell are walked over. */
const CELLS = [0.4, 0.8, 1.6];
/** The share of a cell's width by which a tile may miss the floor. */
const FLATNESS = 0.4;
/** The share of a square that its floor must cover, which leaves room only for rounding. */
const COVERED = 1 - 1e-9;
/** Bounds on memory and on time. */
const MAXIMUM_TILES = 600_000;
const MAXIMUM_SHARDS = 40_000_000;
/** A level over this many cells across is first surveyed with cells the next many times as wide as the coarsest. */
const WIDE = 4000;
const ROUGHNESS = 8;

/** Covers the level's floors with tiles, on the finest grid that the bounds allow. */
export function surveyLevel(level: Level, body: Body): Tiling {
  const shards = wholeShards(level);
  const [finest, coarsest] = [CELLS[0] * body.radius, CELLS[CELLS.length - 1] * body.radius];
  // Tiles multiply at least as fast as cells shrink, so a rough survey of a wide level rules grids out cheaply.
  const rough = new Survey(level, body, ROUGHNESS * coarsest, MAXIMUM_TILES / ROUGHNESS);
  if (level.size.length() > WIDE * finest) rough.visit(rough.root, shards, false);
  for (const cell of CELLS.map((radii) => radii * body.radius)) {
    if (rough.tiles.length * rough.cell > MAXIMUM_TILES * cell) continue;
    const survey = new Survey(level, body, cell, MAXIMUM_TILES);
    if (survey.visit(survey.root, shards, false)) return survey;
  }
  const extent = level.size.toArray().map(Math.round).join(' by ');
  throw new InputError(
    `The level is ${extent} m, too large to find its floors. Check its scale, or open a part of it or its navmesh.`,
  );
}

class Survey implements Tiling {
  readonly cell: number;
  readonly step: number;
  readonly root: Square;
  readonly tiles: Tile[] = [];
  private readonly level: Level;
  private readonly headRoom: number;
  private readonly maximumTiles: number;
  /** Square metres by deck. All 0 between uses. */
  private readonly cover: Float64Array;
  private shardCount = 0;

  constructor(level: Level, body: Body, cell: number, maximumTiles: number) {
    this.maximumTiles = maximumTiles;
    this.level = level;
    this.cell = cell;
    // On a coarse grid, the steepest slope climbs more than a step in each cell.
    this.step = Math.max(STEP_HEIGHT * body.height, 1.1 * cell);
    this.headRoom = FIT * body.height;
    this.cover = new Float64Array(level.decks.length);
    this.root = new Square(0, 0, 2 ** Math.ceil(Math.log2(1 + Math.max(level.size.x, level.size.y) / cell)));
  }

  /** `isTopTiled` says that a larger tile lies on the highest shards. Returns false once past the bounds. */
  visit(square: Square, shards: Shard[], isTopTiled: boolean): boolean {
    this.shardCount += shards.length;
    if (this.tiles.length > this.maximumTiles || this.shardCount > MAXIMUM_SHARDS) return false;
    const stacks = stacksOf(shards, this.headRoom);
    return stacks.every((stack, at) =>
      this.visitStack(square, stack, isTopTiled && at === stacks.length - 1),
    );
  }

  private visitStack(square: Square, stack: Shard[], wasTopTiled: boolean): boolean {
    let highest: Shard | undefined;
    let lowest = Number.POSITIVE_INFINITY;
    let top = Number.NEGATIVE_INFINITY;
    for (const shard of stack) {
      top = Math.max(top, shard.high);
      if (this.isSteep(shard)) continue;
      lowest = Math.min(lowest, shard.low);
      if (!highest || shard.high > highest.high) highest = shard;
    }
    if (!highest) return true;
    const plane = wasTopTiled ? undefined : this.planeOver(square, stack, highest);
    if (plane) this.addTile(square, plane);
    const isTopTiled = wasTopTiled || plane !== undefined;
    if (isTopTiled && top - lowest < this.headRoom) return true;
    if (square.width > 1) return this.divide(square, stack, isTopTiled);

    if (!isTopTiled && top - highest.high <= this.step) {
      const treads = stack.filter((shard) => !this.isSteep(shard) && top - shard.high <= this.step);
      this.addTile(square, { height: top, slopeX: 0, slopeY: 0 }, this.insetsOf(square, treads));
    }
    const walls = stack.filter((shard) => this.isSteep(shard) && shard.high - lowest > this.step);
    if (walls.length > 0) {
      square.barriers ??= [];
      square.barriers.push({ low: lowest, high: top, insets: this.insetsOf(square, walls) });
    }
    return true;
  }

  private divide(square: Square, stack: Shard[], isTopTiled: boolean): boolean {
    const half = square.width / 2;
    return halve(stack, 0, (square.x + half) * this.cell).every((strip, column) =>
      halve(strip, 1, (square.y + half) * this.cell).every(
        (shards, row) => shards.length === 0 || this.visit(square.quarter(column, row), shards, isTopTiled),
      ),
    );
  }

  /** The plane of the highest gentle shard, if one deck covers the square there and nothing rises above it. */
  private planeOver(square: Square, stack: Shard[], highest: Shard): Plane | undefined {
    const { cover, cell } = this;
    const { positions, triangles, decks } = this.level;
    const plane = planeOf(positions, triangles, highest.triangle);
    let most = 0;
    for (const shard of stack) {
      const { points, triangle } = shard;
      let above = 0;
      let below = 0;
      for (let at = 0; at < points.length; at += 3) {
        const rise = points[at + 2] - heightOn(plane, points[at], points[at + 1]);
        above = Math.max(above, rise);
        below = Math.max(below, -rise);
      }
      if (above > FLATNESS * cell) {
        most = 0;
        break;
      }
      if (below > FLATNESS * cell || this.isSteep(shard)) continue;
      cover[decks[triangle]] += shard.area;
      most = Math.max(most, cover[decks[triangle]]);
    }
    for (const shard of stack) if (!this.isSteep(shard)) cover[decks[shard.triangle]] = 0;
    return most >= COVERED * (square.width * cell) ** 2 ? plane : undefined;
  }

  private addTile(square: Square, { height, slopeX, slopeY }: Plane, insets?: number[]): void {
    const { x, y, width } = square;
    const tile = { index: this.tiles.length, x, y, width, height, slopeX, slopeY, insets };
    this.tiles.push(tile);
    if (square.tiles) square.tiles.push(tile);
    else square.tiles = [tile];
  }

  private insetsOf({ x, y }: Square, shards: Shard[]): number[] {
    const { cell } = this;
    const insets = [cell, cell, cell, cell];
    for (const { south, east, north, west } of shards) {
      insets[0] = Math.min(insets[0], south - y * cell);
      insets[1] = Math.min(insets[1], (x + 1) * cell - east);
      insets[2] = Math.min(insets[2], (y + 1) * cell - north);
      insets[3] = Math.min(insets[3], west - x * cell);
    }
    return insets;
  }

  private isSteep({ triangle }: Shard): boolean {
    return this.level.decks[triangle] === STEEP;
  }
}
