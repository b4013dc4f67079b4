import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PUBLISHED_MODELS } from '../../../src/steering/models/published.ts';
import { choose, minus, near, polar, walk } from './plane.ts';

const orca = PUBLISHED_MODELS.rvo;
const chosen = (situation) => choose(orca, 0.1, situation);

describe('ORCA, by hand', () => {
  it('takes the preferred velocity at once, up to the top speed', () => {
    expect(chosen({ preferred: [0.6, -0.8] })).toEqual(near([0.6, -0.8]));
    expect(chosen({ preferred: [3, 4] })).toEqual(near([1.2, 1.6]));
  });

  // The gap is 2.5 - 0.5 = 2 m, and a walker may close its share of that within the horizon.
  it.each([
    [2, 0.5, 0.5],
    [4, 0.5, 0.25],
    [2, 1, 1],
    [2, 0, 1.3],
  ])('with a horizon of %d s and a share of %d, nears one who stands at %d m/s', (horizon, share, speed) => {
    const situation = { preferred: [1.3, 0.2], neighbours: [{ at: [2.5, 0] }], horizon, share };
    expect(chosen(situation)).toEqual(near([speed, 0.2]));
  });

  // The cone's leg runs along (0.8, 0.6), with the normal (-0.6, 0.8). The relative velocity (2, 0.5) is 0.8 inside.
  it.each([1, -1])('goes half way to the nearer leg of the cone, on side %d', (side) => {
    const neighbours = [{ at: [1, 0], moves: [-1, 0], contact: 0.6 }];
    expect(chosen({ velocity: [1, 0.5 * side], neighbours })).toEqual(near([0.76, 0.82 * side]));
  });

  it('undoes half of an overlap of 0.1 m in one step', () => {
    expect(chosen({ neighbours: [{ at: [0.4, 0] }] })).toEqual(near([-0.5, 0]));
  });

  it('closes a gap of 0.3 m to a wall in no less than 0.5 s, and keeps its speed along it', () => {
    expect(chosen({ preferred: [0.7, 1], walls: [[0, 0.55]] })).toEqual(near([0.7, 0.6]));
  });

  it('stays out of a wall even when a neighbour leaves it no other way', () => {
    expect(chosen({ neighbours: [{ at: [0.4, 0] }], walls: [[-0.25, 0]] })[0]).toBeCloseTo(0, 4);
  });
});

describe('ORCA, as its authors prove and show', () => {
  const vectors = (least, most) =>
    fc
      .tuple(fc.integer({ min: 100 * least, max: 100 * most }), fc.integer({ min: 0, max: 628 }))
      .map(([length, angle]) => polar(length / 100, angle / 100));

  it('keeps any two apart for the whole horizon, though each chooses alone', () => {
    const velocities = fc.record({ velocity: vectors(0, 2), preferred: vectors(0, 2) });
    const keepApart = (at, first, second) => {
      const facing = (self, other, offset) =>
        chosen({ ...self, topSpeed: 10, neighbours: [{ at: offset, moves: other.velocity }] });
      const [x, y] = minus(facing(first, second, at), facing(second, first, minus([0, 0], at)));
      const nearestTime = Math.min(2, Math.max(0, (at[0] * x + at[1] * y) / (x * x + y * y || 1)));
      return Math.hypot(at[0] - nearestTime * x, at[1] - nearestTime * y) > 0.5 - 1e-6;
    };
    fc.assert(fc.property(vectors(0.75, 3), velocities, velocities, keepApart), { numRuns: 500, seed: 1 });
  });

  it('takes eight across a circle without a touch', () => {
    // Uneven, since in perfect symmetry ORCA comes to a standstill.
    const trips = [0, 0.7, 1.6, 2.3, 3.2, 4, 4.6, 5.5].map((angle, index) => [
      polar(4 + 0.2 * index, angle),
      polar(-4, angle + 0.1),
    ]);
    const { closest, furthestFromGoal } = walk(orca, trips, 20);
    expect(closest).toBeGreaterThan(0.499);
    expect(furthestFromGoal).toBeLessThan(0.01);
  });
});
