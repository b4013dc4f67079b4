import { Cigc } from '../../steering/cigc/cigc.ts';
import { Grid } from '../../steering/continuum/grid.ts';
import { FieldPlanner } from '../../steering/fields/field-planner.ts';
import type { FlatPlanner, Floor } from '../../steering/flat-planner.ts';
import type { Body } from '../../surface/body.ts';
import type { CrowdOptions, FlatPlannerName } from '../options.ts';

type Factory = (floor: Floor, options: Readonly<CrowdOptions>, body: Body) => FlatPlanner;

/** Each patch gets a planner of its own when the first agent comes to it. */
export const FLAT_PLANNERS: Record<Exclude<FlatPlannerName, 'none'>, Factory> = {
  cigc: (floor, { fields }, { radius }) => new FieldPlanner(floor, new Cigc(floor, fields, radius), fields),
  continuum: (floor, { fields }, { radius }) =>
    new FieldPlanner(floor, new Grid(floor, fields, radius), fields),
};
