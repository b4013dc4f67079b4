import type { Triple } from '../../common/vectors.ts';
import type { PatchFloor } from '../../simulation/flat/patch-floor.ts';
import type { GoalRegion } from '../../simulation/navigation/goals.ts';
import { CELL } from '../../steering/fields/conditions.ts';
import { Field } from '../../steering/fields/field.ts';
import { FieldPlanner } from '../../steering/fields/field-planner.ts';
import type { Frame } from '../../surface/patches/patch.ts';
import type { SurfaceCrowd } from '../surface-crowd.ts';

/**
 * Offsets in `FieldPicture.cells`: a square's centre and side in the frame; walkers per m²; painted and wall
 * discomfort; the cost to the target, in metres of free walking or else infinite; and the flow, in preferred speeds.
 */
export const PICTURE_CELL = {
  x: 0,
  y: 1,
  size: 2,
  density: 3,
  discomfort: 4,
  potential: 5,
  flowX: 6,
  flowY: 7,
  stride: 8,
} as const;

/** One field on one patch, as plain data. */
export interface FieldPicture {
  frame: Record<keyof Frame, Triple>;
  /** The index of the goal region that the field leads to. Undefined for a portal, and if nobody uses a field. */
  goal: number | undefined;
  cells: Float32Array;
}

/** For each patch on which a field planner has run: its field to that goal, or else its busiest. It changes no run. */
export function pictureFields(crowd: SurfaceCrowd, goal?: number): FieldPicture[] {
  const { simulation } = crowd.live;
  // Finding the patches takes a while, and is not worth it without a planner.
  if (crowd.flatPlanner === 'none') return [];
  const { planners, floors } = simulation.flat;
  return planners.flatMap((planner, patch) =>
    planner instanceof FieldPlanner
      ? pictureOf(floors[patch], planner, simulation.navigation.goals.regions, goal)
      : [],
  );
}

function pictureOf(
  floor: PatchFloor,
  { lattice, targets }: FieldPlanner,
  goals: readonly GoalRegion[],
  wanted?: number,
): FieldPicture {
  const goalOf = (index: number): number => goals.findIndex((goal) => floor.leadsTo(targets[index], goal));
  const shown = Math.max(
    0,
    targets.findIndex((_, index) => goalOf(index) === wanted),
  );
  // A field of its own, since work on the planner's would delay their next refresh.
  const field = new Field(lattice);
  field.start(targets[shown]?.seeds ?? []);
  const { values, freeCost } = lattice.conditions;
  const cells = new Float32Array(PICTURE_CELL.stride * lattice.count);
  let at = 0;
  for (let cell = 0; cell < lattice.count; cell++) {
    const square = lattice.squareOf(cell);
    if (!square) continue;
    field.reach(cell);
    cells[at + PICTURE_CELL.x] = square.x;
    cells[at + PICTURE_CELL.y] = square.y;
    cells[at + PICTURE_CELL.size] = square.size;
    cells[at + PICTURE_CELL.density] = values[CELL.stride * cell + CELL.density];
    cells[at + PICTURE_CELL.discomfort] = values[CELL.stride * cell + CELL.discomfort];
    cells[at + PICTURE_CELL.potential] = field.potential[cell] / freeCost;
    cells[at + PICTURE_CELL.flowX] = field.flow[2 * cell];
    cells[at + PICTURE_CELL.flowY] = field.flow[2 * cell + 1];
    at += PICTURE_CELL.stride;
  }
  const { origin, xAxis, yAxis, normal } = floor.patch.frame;
  return {
    frame: {
      origin: origin.toArray(),
      xAxis: xAxis.toArray(),
      yAxis: yAxis.toArray(),
      normal: normal.toArray(),
    },
    goal: goalOf(shown) < 0 ? undefined : goalOf(shown),
    cells: cells.slice(0, at),
  };
}
