import { describe, expect, test } from 'vitest';
import { Grid } from '../../src/steering/continuum/grid.ts';
import { CELL } from '../../src/steering/fields/conditions.ts';
import { FieldPlanner } from '../../src/steering/fields/field-planner.ts';
import { DEFAULT_FIELD_OPTIONS } from '../../src/steering/fields/options.ts';
import { fieldOf, floorOf, LATTICES, latticeOf, rectangle, targetAt, walkersAt } from './floors.ts';

function flowAt(field, x, y) {
  const flow = { x: 0, y: 0 };
  return field.flowAt(x, y, flow) ? flow : undefined;
}

test('fast marching converges to the true distance, also round the end of a wall', () => {
  const errors = [0.5, 0.25, 0.125, 0.0625].map((cellSize) => {
    const floor = floorOf(16, 16, [rectangle(7.99, -1, 8.01, 10)]);
    const grid = latticeOf(Grid, floor, { cellSize, lengthWeight: 0, discomfortWeight: 0 });
    const goal = 3 + cellSize / 2;
    const field = fieldOf(grid, targetAt(goal, goal));
    let worst = 0;
    for (let cell = 0; cell < grid.count; cell++) {
      const { x, y } = grid.squareOf(cell);
      const isHidden = x > 8 && goal + ((y - goal) * (8 - goal)) / (x - goal) < 10;
      const distance = isHidden
        ? Math.hypot(8 - goal, 10 - goal) + Math.hypot(x - 8, y - 10)
        : Math.hypot(x - goal, y - goal);
      field.reach(cell);
      worst = Math.max(worst, Math.abs(field.potential[cell] - distance));
    }
    return worst;
  });
  for (const finer of [1, 2, 3]) expect(errors[finer]).toBeLessThan(0.7 * errors[finer - 1]);
  expect(errors[3]).toBeLessThan(0.3);
});

test('a walker gives its four cells min(1 − Δx, 1 − Δy) to the power λ', () => {
  const grid = latticeOf(Grid, floorOf(2, 2), { cellSize: 1, densityExponent: 2 });
  grid.survey(walkersAt([[0.7, 0.9]]));
  [0.6, 0.2, 0.4, 0.2].forEach((share, cell) => {
    expect(grid.conditions.values[CELL.stride * cell + CELL.density]).toBeCloseTo(share ** 2, 6);
  });
});

describe.each(LATTICES)('%s', (_, Lattice) => {
  test('a walker beside a thin wall is led round it, and one walled off has no flow', () => {
    const beside = (end) =>
      flowAt(
        fieldOf(
          latticeOf(Lattice, floorOf(16, 16, [rectangle(8.05, -1, 8.1, end)]), { discomfortWeight: 0 }),
          targetAt(12, 2),
        ),
        8.02,
        2,
      );
    expect(beside(12).y).toBeGreaterThan(0.6);
    expect(beside(17)).toBeUndefined();
  });

  test('a packed crowd carries a walker at its speed, and slows one who goes against it', () => {
    const speedIn = (crowdSpeed) => {
      const rows = Array.from({ length: 64 * 8 }, (_, at) => [
        (at >> 3) / 4 + 0.125,
        (at & 7) / 4 + 0.125,
        crowdSpeed,
        0,
      ]);
      const field = fieldOf(
        latticeOf(Lattice, floorOf(16, 2), { discomfortWeight: 0 }),
        targetAt(15.75, 0.75),
        rows,
      );
      return flowAt(field, 4.25, 0.75).x;
    };
    expect(speedIn(0.8)).toBeCloseTo(0.8, 1);
    expect(speedIn(-0.8)).toBeLessThan(0.6);
    expect(speedIn(-0.8)).toBeGreaterThan(0);
  });

  test('where a walker is about to be costs more for those who meet it, but not for those who follow', () => {
    const lattice = latticeOf(Lattice, floorOf(16, 16), { lookAhead: 2, minimumLevel: 5 });
    lattice.survey(walkersAt([[6, 8, 1, 0]]), []);
    lattice.gather(8, 7.75);
    const { conditions, near } = lattice;
    expect(conditions.unitCost(near[0], 1, 0, 0)).toBeCloseTo(conditions.freeCost, 5);
    expect(conditions.unitCost(near[0], -1, 0, 0)).toBeGreaterThan(1.2 * conditions.freeCost);
  });

  test('a field spreads only as far as it is asked, with the same flow as when it has spread all over', () => {
    const make = () =>
      fieldOf(latticeOf(Lattice, floorOf(32, 32), { minimumLevel: 6 }), targetAt(3, 3), [[5, 4, -1, 0]]);
    const [lazy, whole] = [make(), make()];
    flowAt(whole, 31.9, 31.9);
    expect(flowAt(lazy, 7, 5)).toEqual(flowAt(whole, 7, 5));
    expect(lazy.work).toBeLessThan(whole.work / 10);
  });

  test('when fields are short, the targets with the most walkers get them', () => {
    const floor = floorOf(16, 16);
    const options = { ...DEFAULT_FIELD_OPTIONS, maximumFields: 2 };
    const [east, west, north] = [targetAt(15, 8), targetAt(1, 8), targetAt(8, 15)];
    const targets = [north, east, west, undefined, east, west];
    const walkers = walkersAt(targets.map((_, index) => [8, 3 + 2 * index]));
    walkers.targets.splice(0, targets.length, ...targets);
    new FieldPlanner(floor, latticeOf(Lattice, floor), options).steer(walkers, 1 / 30);
    expect([...walkers.isSteered]).toEqual([0, 1, 1, 0, 1, 1]);
    expect([1, 2, 4, 5].map((walker) => Math.sign(walkers.chosen[2 * walker]))).toEqual([1, -1, 1, -1]);
  });
});
