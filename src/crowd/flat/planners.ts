import { Cigc } from '../../steering/cigc/cigc.ts';
import { Grid } from '../../steering/continuum/grid.ts';
import { FieldPlanner } from '../../steering/fields/field-planner.ts';
import type { FlatPlanner, Floor } from '../../steering/flat-planner.ts';
import type { Body } from '../../surface/body.ts';
import type { Flocking } from '../flocking/flocking.ts';
import type { CrowdOptions, FlatPlannerName } from '../options.ts';
import type { PatchFloor } from './patch-floor.ts';

type Factory<Ground, Rest extends unknown[] = []> = (
  floor: Ground,
  options: Readonly<CrowdOptions>,
  body: Body,
  ...rest: Rest
) => FlatPlanner;

export const FIELD_PLANNERS: Record<'cigc' | 'continuum', Factory<Floor>> = {
  cigc: (floor, { fields }, { radius }) => new FieldPlanner(floor, new Cigc(floor, fields, radius), fields),
  continuum: (floor, { fields }, { radius }) =>
    new FieldPlanner(floor, new Grid(floor, fields, radius), fields),
};

/** Each patch gets a planner of its own when the first agent comes to it. */
export const FLAT_PLANNERS: Record<Exclude<FlatPlannerName, 'none'>, Factory<PatchFloor, [Flocking]>> = {
  ...FIELD_PLANNERS,
  flocking: (floor, _options, _body, flocking) => flocking.plannerFor(floor),
};
