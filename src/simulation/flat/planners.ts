import { Cigc } from '../../steering/cigc/cigc.ts';
import { Grid } from '../../steering/continuum/grid.ts';
import { FieldPlanner } from '../../steering/fields/field-planner.ts';
import type { FieldOptions } from '../../steering/fields/options.ts';
import type { Floor } from '../../steering/flat-planner.ts';

const LATTICES = { cigc: Cigc, continuum: Grid };

export type FieldPlannerName = keyof typeof LATTICES;

/** `radius` is that of a typical body, in metres. */
export function fieldPlannerFor(
  name: FieldPlannerName,
  floor: Floor,
  options: FieldOptions,
  radius: number,
): FieldPlanner {
  return new FieldPlanner(floor, new LATTICES[name](floor, options, radius), options);
}
