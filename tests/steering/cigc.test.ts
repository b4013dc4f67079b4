import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Cigc } from '../../src/steering/cigc/cigc.ts';
import { LEAF } from '../../src/steering/cigc/quadtree.ts';
import { fieldOf, floorOf, latticeOf, rectangle, sidesOf, targetAt, walkersAt } from './floors.ts';

const [WIDTH, DEPTH] = [15.3, 11.1];
// Irrational steps keep corners off the cells' centres and diagonals, where either answer would be right.
const between = (least, most) =>
  fc.nat(9999).map((draw) => least + (most - least) * (((draw + 1) * Math.SQRT2) % 1));
const point = fc.tuple(between(0, WIDTH), between(0, DEPTH));
/** A turned bar, often thinner than the smallest cell. */
const bar = (x) =>
  fc
    .tuple(between(4, 7), between(0.5, 3), between(0.02, 0.8), between(0, 3))
    .map(([y, long, wide, turn]) =>
      rectangle(-long, -wide, long, wide).map(([u, v]) => [
        x + u * Math.cos(turn) - v * Math.sin(turn),
        y + u * Math.sin(turn) + v * Math.cos(turn),
      ]),
    );
const crowd = fc.array(point, { maxLength: 80, size: 'max' });

/** Checks trees that have been built twice, so that leftovers from the first would show. */
function forRandomTrees(check) {
  fc.assert(
    fc.property(
      bar(4),
      bar(11),
      crowd,
      crowd,
      point,
      fc.nat(3),
      (first, second, earlier, walkers, goal, minimumLevel) => {
        const lattice = latticeOf(Cigc, floorOf(WIDTH, DEPTH, [first, second]), { minimumLevel });
        lattice.survey(walkersAt(earlier), []);
        lattice.survey(walkersAt(walkers), [targetAt(...goal)]);
        const squares = Array.from({ length: lattice.count }, (_, cell) => lattice.squareOf(cell));
        check({ lattice, squares, holes: [first, second], walkers, goal, minimumLevel });
      },
    ),
    { seed: 11, numRuns: 12 },
  );
}

const side = ([x, y, endX, endY], pointX, pointY) => (endX - x) * (pointY - y) - (endY - y) * (pointX - x);
const isIn = (polygon, x, y) => sidesOf(polygon).every((edge) => side(edge, x, y) > 0);
const isOnFloor = (holes, x, y) => x < WIDTH && y < DEPTH && !holes.some((hole) => isIn(hole, x, y));
const straddles = (line, [x, y, endX, endY]) => side(line, x, y) * side(line, endX, endY) < 0;
const crossesWall = (holes, from, to) => {
  const link = [from.x, from.y, to.x, to.y];
  return holes.flatMap(sidesOf).some((wall) => straddles(wall, link) && straddles(link, wall));
};
const holds = ({ x, y, size }, [pointX, pointY]) =>
  Math.max(Math.abs(pointX - x), Math.abs(pointY - y)) < size / 2;
const neighboursOf = ({ active }, cell) => [
  ...active.neighbours.subarray(active.starts[cell], active.starts[cell + 1]),
];

test('the active list covers each smallest cell on the floor once, and no other (seed 11)', () => {
  forRandomTrees(({ squares, holes }) => {
    const middles = Array.from({ length: 32 * 32 }, (_, cell) => [
      (cell % 32) / 2 + 0.25,
      (cell >> 5) / 2 + 0.25,
    ]);
    expect(middles.map((middle) => squares.filter((square) => holds(square, middle)).length)).toEqual(
      middles.map((middle) => (isOnFloor(holes, ...middle) ? 1 : 0)),
    );
  });
});

test('cells are split by occupancy, to the minimum level, and to full depth at a goal (seed 11)', () => {
  forRandomTrees(({ squares, walkers, goal, minimumLevel }) => {
    const coarse = squares.filter(({ size }) => size > 0.5);
    expect(coarse.length).toBeGreaterThan(0);
    expect(coarse.filter(({ size }) => size > 16 / 2 ** minimumLevel)).toEqual([]);
    expect(coarse.filter((square) => holds(square, goal))).toEqual([]);
    expect(coarse.filter((square) => walkers.filter((walker) => holds(square, walker)).length > 2)).toEqual(
      [],
    );
  });
});

test('neighbours are those that a brute-force search finds touching, with no wall between (seed 11)', () => {
  let blocked = 0;
  forRandomTrees(({ lattice, squares, holes }) => {
    const expected = squares.map((square, cell) => {
      const touching = [...squares.keys()].filter((index) => {
        const { x, y, size } = squares[index];
        return (
          index !== cell &&
          Math.max(Math.abs(x - square.x), Math.abs(y - square.y)) <= (size + square.size) / 2
        );
      });
      const open = touching.filter((other) => !crossesWall(holes, square, squares[other]));
      blocked += touching.length - open.length;
      return open.join();
    });
    expect(
      squares.map((_, cell) =>
        neighboursOf(lattice, cell)
          .sort((a, b) => a - b)
          .join(),
      ),
    ).toEqual(expected);
  });
  expect(blocked).toBeGreaterThan(100);
});

test('no link crosses a wall that lies on the seam between two large cells', () => {
  const wall = rectangle(8, 4, 8.01, 12);
  const lattice = latticeOf(Cigc, floorOf(16, 16, [wall]), { minimumLevel: 0 });
  lattice.survey(walkersAt([]), []);
  const links = Array.from({ length: lattice.count }, (_, cell) =>
    neighboursOf(lattice, cell).map((other) => [lattice.squareOf(cell), lattice.squareOf(other)]),
  ).flat();
  expect(links.filter(([from, to]) => from.x < 8 && to.x > 8).length).toBeGreaterThan(0);
  expect(links.filter(([from, to]) => crossesWall([wall], from, to))).toEqual([]);
});

test('the tree holds only the cells in use, and gives them back when the crowd has gone', () => {
  const lattice = latticeOf(Cigc, floorOf(1024, 1024), { minimumLevel: 0 });
  lattice.survey(walkersAt([]), [targetAt(100.1, 100.1)]);
  expect(lattice.count).toBe(1 + 3 * 11);
  lattice.survey(walkersAt([]), []);
  expect(lattice.tree.children[0]).toBe(LEAF);
});

test('on an even tree the potential is the distance by straight and diagonal moves', () => {
  const lattice = latticeOf(Cigc, floorOf(16, 16), { minimumLevel: 5, discomfortWeight: 0 });
  const field = fieldOf(lattice, targetAt(4.25, 6.25));
  for (let cell = 0; cell < lattice.count; cell++) {
    const { x, y } = lattice.squareOf(cell);
    const [less, more] = [Math.abs(x - 4.25), Math.abs(y - 6.25)].sort((a, b) => a - b);
    field.reach(cell);
    expect(field.potential[cell] / 2).toBeCloseTo(more + (Math.SQRT2 - 1) * less, 4);
  }
});
