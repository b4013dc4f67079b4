// One story, in metres: a corridor along X with a row of bays on each side. A bay holds rooms or a stairwell.
import type { Patch, Rectangle, Span } from '../../geometry/floor-tiles.ts';

export const STORY_COUNT = 15;
export const STORY_HEIGHT = 3.2;
export const WALL_THICKNESS = 0.2;

const BAYS = ['suite', 'stairs', 'room', 'room', 'room', 'stairs', 'suite'] as const;
/** From the middle of one wall to the middle of the next. */
const BAY_WIDTH = 6;
const DOOR_WIDTH = 1.4;
const STAIR_DOOR_WIDTH = 3;
const FLIGHT_WIDTH = 2.7;
const FORECOURT_DEPTH = 8;
const FORECOURT_WIDTH = 6;

// Distances from the corridor's centre line.
const CORRIDOR_EDGE = 1.5;
const BAY_FRONT = CORRIDOR_EDGE + WALL_THICKNESS;
const SUITE_WALL: Span = [6.6, 6.6 + WALL_THICKNESS];
const FLIGHT: Span = [5.6, 8.9];
const BAY_BACK = 11.9;

const HALF_LENGTH = (BAYS.length * BAY_WIDTH - WALL_THICKNESS) / 2;

/** Inside the outer walls. */
export const INTERIOR: Rectangle = { x: [-HALF_LENGTH, HALF_LENGTH], z: [-BAY_BACK, BAY_BACK] };

/** Leads from a story to the one above. Heights are from the lower floor. */
export interface Stair {
  lowerFlight: Patch;
  landing: Patch;
  upperFlight: Patch;
}

export interface Plan {
  /** Corridor, doorways and stair lobbies. */
  passages: Rectangle[];
  rooms: Rectangle[];
  /** Inner walls, from floor to ceiling. */
  walls: Rectangle[];
  /** Gaps in the walls, each with a lintel over it. */
  doors: Rectangle[];
  stairs: Stair[];
}

/** A way out of the ground floor. */
export interface Exit {
  name: string;
  /** The gap in the outer wall. */
  door: Rectangle;
  /** The paving outside it. */
  forecourt: Rectangle;
  /** The far end of the forecourt, where people are out. */
  street: Rectangle;
}

/** Which row of bays: the sign of its Z. */
type Row = 1 | -1;

export function storyPlan(): Plan {
  const corridor: Rectangle = { x: INTERIOR.x, z: [-CORRIDOR_EDGE, CORRIDOR_EDGE] };
  const plan: Plan = { passages: [corridor], rooms: [], walls: [], doors: [], stairs: [] };
  for (const row of [1, -1] as const) {
    for (const [bay, kind] of BAYS.entries()) {
      const left = -HALF_LENGTH + bay * BAY_WIDTH;
      const x: Span = [left, left + BAY_WIDTH - WALL_THICKNESS];
      if (bay > 0) plan.walls.push(inRow(row, [left - WALL_THICKNESS, left], [CORRIDOR_EDGE, BAY_BACK]));
      addDoorWall(
        plan,
        inRow(row, x, [CORRIDOR_EDGE, BAY_FRONT]),
        kind === 'stairs' ? STAIR_DOOR_WIDTH : DOOR_WIDTH,
      );
      if (kind === 'stairs') addStairwell(plan, row, x);
      else if (kind === 'suite') addSuite(plan, row, x);
      else plan.rooms.push(inRow(row, x, [BAY_FRONT, BAY_BACK]));
    }
  }
  return plan;
}

/** One at each end of the corridor, and as wide. */
export function exitPlan(): Exit[] {
  return [-1, 1].map((end) => {
    const beyond = (near: number, far: number, halfWidth: number): Rectangle => ({
      x: [near, far].map((depth) => end * (HALF_LENGTH + depth)).sort((a, b) => a - b) as Span,
      z: [-halfWidth, halfWidth],
    });
    return {
      name: end < 0 ? 'west exit' : 'east exit',
      door: beyond(0, WALL_THICKNESS, CORRIDOR_EDGE),
      forecourt: beyond(WALL_THICKNESS, FORECOURT_DEPTH, FORECOURT_WIDTH / 2),
      street: beyond(FORECOURT_DEPTH - 1.5, FORECOURT_DEPTH, FORECOURT_WIDTH / 2),
    };
  });
}

function inRow(row: Row, x: Span, [near, far]: Span): Rectangle {
  return { x, z: row > 0 ? [near, far] : [-far, -near] };
}

/** A wall along X with a door in its middle. */
function addDoorWall(plan: Plan, { x, z }: Rectangle, doorWidth: number): void {
  const middle = (x[0] + x[1]) / 2;
  const gap: Span = [middle - doorWidth / 2, middle + doorWidth / 2];
  plan.walls.push({ x: [x[0], gap[0]], z }, { x: [gap[1], x[1]], z });
  plan.doors.push({ x: gap, z });
  plan.passages.push({ x: gap, z });
}

/** Two rooms, one reached through the other. */
function addSuite(plan: Plan, row: Row, x: Span): void {
  plan.rooms.push(inRow(row, x, [BAY_FRONT, SUITE_WALL[0]]), inRow(row, x, [SUITE_WALL[1], BAY_BACK]));
  addDoorWall(plan, inRow(row, x, SUITE_WALL), DOOR_WIDTH);
}

/** The lobby is deep enough that people who only pass a story stay out of its corridor. */
function addStairwell(plan: Plan, row: Row, x: Span): void {
  const patch = (across: Span, depth: Span, near: number, far: number): Patch => ({
    ...inRow(row, across, depth),
    heights: row > 0 ? [near, far] : [far, near],
  });
  const halfway = STORY_HEIGHT / 2;
  plan.passages.push(inRow(row, x, [BAY_FRONT, FLIGHT[0]]));
  plan.stairs.push({
    lowerFlight: patch([x[0], x[0] + FLIGHT_WIDTH], FLIGHT, 0, halfway),
    landing: patch(x, [FLIGHT[1], BAY_BACK], halfway, halfway),
    upperFlight: patch([x[1] - FLIGHT_WIDTH, x[1]], FLIGHT, STORY_HEIGHT, halfway),
  });
}
