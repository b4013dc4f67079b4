// Floors for the field planners, in 2D and with no mesh.
import { Cigc } from '../../src/steering/cigc/cigc.ts';
import { Grid } from '../../src/steering/continuum/grid.ts';
import { Field } from '../../src/steering/fields/field.ts';
import { DEFAULT_FIELD_OPTIONS } from '../../src/steering/fields/options.ts';
import { Walkers } from '../../src/steering/flat-planner.ts';

export const LATTICES = [
  ['CIG-C', Cigc],
  ['Continuum Crowds', Grid],
];

export const sidesOf = (polygon) =>
  polygon.map((corner, index) => [...corner, ...polygon[(index + 1) % polygon.length]]);

export const rectangle = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];

/** A rectangle with holes, each an anticlockwise polygon. */
export const floorOf = (width, depth, holes = []) => ({
  width,
  depth,
  walls: Float64Array.from(
    [rectangle(0, 0, width, depth), ...holes.map((hole) => hole.toReversed())].flatMap(sidesOf).flat(),
  ),
  portals: [],
  heightAt: () => 0,
  strokes: [],
});

export const targetAt = (x, y) => ({ seeds: [{ x, y, cost: 0, onwardX: 0, onwardY: 0 }] });

/** From rows of x, y, and perhaps a velocity. All have a preferred speed of 1 m/s. */
export function walkersAt(rows) {
  const walkers = new Walkers(rows.length);
  walkers.count = rows.length;
  walkers.position.set(rows.flatMap((row) => row.slice(0, 2)));
  walkers.velocity.set(rows.flatMap(([, , x = 0, y = 0]) => [x, y]));
  walkers.preferredSpeed.fill(1);
  return walkers;
}

export const latticeOf = (Lattice, floor, options = {}) =>
  new Lattice(floor, { ...DEFAULT_FIELD_OPTIONS, ...options }, 0.25);

export function fieldOf(lattice, target, rows = []) {
  lattice.survey(walkersAt(rows), [target]);
  const field = new Field(lattice);
  field.start(target.seeds);
  return field;
}
