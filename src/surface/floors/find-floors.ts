import type { Body } from '../../common/body.ts';
import { square } from '../../common/exact-math.ts';
import { removeSlivers } from '../fuse/slivers.ts';
import type { HalfEdgeMesh } from '../half-edges.ts';
import { easeSteps } from './ease-steps.ts';
import { joinTiles } from './join-tiles.ts';
import type { Level } from './level.ts';
import { findOutlineCorners, fitOutline } from './outline.ts';
import { surveyLevel } from './survey.ts';
import { thinOut } from './thin-out.ts';

/** Square body radii. Smaller islands are dropped. */
const LEAST_ISLAND = 32;
/** Body radii. */
const THINNEST = 0.08;
/** Body radii by which a height may stray, or half a cell where that is more. An outline may stray by a cell. */
const HEIGHT_ERROR = 0.48;

/** Wherever the body can stand, in the plan. Steering keeps bodies off walls, so the outline is not inset. */
export function findFloors(level: Level, body: Body, notes: string[]): HalfEdgeMesh {
  const tiling = surveyLevel(level, body, notes);
  const joined = joinTiles(tiling, LEAST_ISLAND * square(body.radius));
  const fine = easeSteps(fitOutline(joined, tiling), tiling.step);
  const isCorner = findOutlineCorners(fine, tiling.cell);
  const heightError = Math.max(HEIGHT_ERROR * body.radius, tiling.cell / 2);
  return removeSlivers(thinOut(fine, isCorner, heightError), THINNEST * body.radius);
}
