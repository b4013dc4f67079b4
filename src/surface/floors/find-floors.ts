import type { Body } from '../body.ts';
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
/** Cells by which an outline may stray, and a height. */
const OUTLINE_ERROR = 1;
const HEIGHT_ERROR = 1.2;

/** Wherever the body can stand, in the plan. Steering keeps bodies off walls, so the outline is not inset. */
export function findFloors(level: Level, body: Body): HalfEdgeMesh {
  const tiling = surveyLevel(level, body);
  const joined = joinTiles(tiling, LEAST_ISLAND * body.radius ** 2);
  const fine = easeSteps(fitOutline(joined, tiling), tiling.step);
  const isCorner = findOutlineCorners(fine, OUTLINE_ERROR * tiling.cell);
  return removeSlivers(thinOut(fine, isCorner, HEIGHT_ERROR * tiling.cell), THINNEST * body.radius);
}
