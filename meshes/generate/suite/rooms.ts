// Closed rooms for ants, in blocks of about 25 cm: floor, walls, ceiling and furniture are one skin.
import { type Block, blockSkin } from '../geometry/blocks.ts';
import type { Span } from '../geometry/floor-tiles.ts';
import { insideOut, type Mesh } from '../geometry/mesh.ts';

const HEIGHT = 10;

/** A dining room, and through a doorway a kitchen. */
export function house(): Mesh {
  const air = [
    standing([0, 13], [0, 14], HEIGHT),
    standing([13, 14], [8, 12], 8),
    standing([14, 22], [0, 14], HEIGHT),
  ];
  const counter = standing([14, 22], [0, 3], 4);
  const wallCupboard: Block = [
    [14, 22],
    [6, 9],
    [0, 2],
  ];
  const fridge = standing([19, 22], [11, 14], 7);
  const benches = [standing([3, 9], [2, 3], 2), standing([3, 9], [11, 12], 2)];
  return insideOut(blockSkin(air, [...table([3, 9], [5, 9]), ...benches, counter, wallCupboard, fridge]));
}

export function bedroom(): Mesh {
  const bed = [standing([0, 8], [2, 8], 2), standing([0, 1], [2, 8], 4)];
  const wardrobe = standing([0, 6], [13, 16], 8);
  const desk = table([12, 18], [1, 4]);
  const chair = [standing([14, 16], [5, 8], 2), standing([14, 16], [7, 8], 4)];
  const shelves = [3, 6].map(
    (y): Block => [
      [18, 20],
      [y, y + 1],
      [9, 15],
    ],
  );
  const air = standing([0, 20], [0, 16], HEIGHT);
  return insideOut(blockSkin([air], [...bed, wardrobe, ...desk, ...chair, ...shelves]));
}

function standing(x: Span, z: Span, height: number): Block {
  return [x, [0, height], z];
}

function table(x: Span, z: Span): Block[] {
  const legSpans = ([low, high]: Span): Span[] => [
    [low, low + 1],
    [high - 1, high],
  ];
  const legs = legSpans(x).flatMap((legX) => legSpans(z).map((legZ) => standing(legX, legZ, 3)));
  return [[x, [3, 4], z], ...legs];
}
