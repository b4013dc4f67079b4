// What is drawn: an architect's model, with a solid frame and stairs, and the rest in clear sheet.
import { Color } from 'three';
import type { Rectangle } from '../../geometry/floor-tiles.ts';
import { type Mesh, merge, meshFromPolygons, type PaintedMesh, paint } from '../../geometry/mesh.ts';
import { box, cornersAt } from '../../geometry/solids.ts';
import { INTERIOR, type Plan, STORY_COUNT, STORY_HEIGHT, WALL_THICKNESS } from './plan.ts';
import { stairRails, stairSteps, topRail } from './stairs.ts';

export const OPACITY = { floors: 0.7, walls: 0.1, facade: 0.04 };

const SLAB_THICKNESS = 0.24;
const DOOR_HEIGHT = 2.3;
const SKIRTING_HEIGHT = 0.3;
const CEILING = STORY_HEIGHT - SLAB_THICKNESS;
const PLINTH_MARGIN = 4;

const COLORS = {
  plinth: '#cfcabf',
  frame: '#f6f3ec',
  rooms: '#ece6d8',
  passages: '#dcc49c',
  stairs: '#dba468',
  rails: '#66727c',
  skirting: '#9fb0bc',
  walls: '#d5e2ea',
  facade: '#9cc7dd',
};

export function buildingModel(plan: Plan): Record<string, PaintedMesh> {
  const outerWalls = outerWallFootprints();
  const innerWalls = [
    ...plan.walls.map((wall) => box(wall, [SKIRTING_HEIGHT, CEILING])),
    ...plan.doors.map((door) => box(door, [DOOR_HEIGHT, CEILING])),
  ];
  const skirting = plan.walls.map((wall) => box(wall, [0, SKIRTING_HEIGHT]));
  const slabEdges = outerWalls.map((wall) => box(wall, [-SLAB_THICKNESS, 0]));
  const sheets = (areas: Rectangle[]): Mesh[] => [meshFromPolygons(areas.map((area) => cornersAt(area, 0)))];
  const plinth = box(grown(INTERIOR, PLINTH_MARGIN), [-0.8, -0.05]);
  return {
    plinth: colored([plinth], COLORS.plinth),
    frame: colored([...stacked(slabEdges, STORY_COUNT + 1), ...columns(plan)], COLORS.frame),
    stairs: colored(stacked(plan.stairs.flatMap(stairSteps), STORY_COUNT - 1), COLORS.stairs),
    rails: colored(
      [
        ...stacked(plan.stairs.flatMap(stairRails), STORY_COUNT - 1),
        ...raised(plan.stairs.flatMap(topRail), STORY_COUNT - 1),
      ],
      COLORS.rails,
    ),
    floors: merge([
      colored(stacked(sheets(plan.rooms), STORY_COUNT), COLORS.rooms),
      colored(stacked(sheets(plan.passages), STORY_COUNT), COLORS.passages),
    ]),
    // Solid, so that the plan can be read where clear walls are hard to make out.
    skirting: colored(stacked(skirting, STORY_COUNT), COLORS.skirting),
    walls: colored(stacked(innerWalls, STORY_COUNT), COLORS.walls),
    facade: colored(
      stacked(
        outerWalls.map((wall) => box(wall, [0, CEILING])),
        STORY_COUNT,
      ),
      COLORS.facade,
    ),
  };
}

function outerWallFootprints(): Rectangle[] {
  const outside = grown(INTERIOR, WALL_THICKNESS);
  return [
    { x: outside.x, z: [outside.z[0], INTERIOR.z[0]] },
    { x: outside.x, z: [INTERIOR.z[1], outside.z[1]] },
    { x: [outside.x[0], INTERIOR.x[0]], z: INTERIOR.z },
    { x: [INTERIOR.x[1], outside.x[1]], z: INTERIOR.z },
  ];
}

/** On the long fronts, at the corners and at both sides of each stairwell. */
function columns({ stairs }: Plan): Mesh[] {
  const sides = new Set([INTERIOR, ...stairs.map(({ landing }) => landing)].flatMap(({ x }) => x));
  const fronts = grown(INTERIOR, 1.5 * WALL_THICKNESS).z;
  return [...sides].flatMap((x) =>
    fronts.map((z) =>
      box(grown({ x: [x, x], z: [z, z] }, WALL_THICKNESS), [-0.05, STORY_COUNT * STORY_HEIGHT + 0.05]),
    ),
  );
}

function grown({ x, z }: Rectangle, margin: number): Rectangle {
  return { x: [x[0] - margin, x[1] + margin], z: [z[0] - margin, z[1] + margin] };
}

/** Repeats a story's parts from the ground up. */
function stacked(parts: Mesh[], stories: number): Mesh[] {
  return Array.from({ length: stories }, (_, story) => raised(parts, story)).flat();
}

function raised(parts: Mesh[], stories: number): Mesh[] {
  return parts.map(({ vertices, faces }) => ({
    vertices: vertices.map((point) => point.clone().setY(point.y + stories * STORY_HEIGHT)),
    faces,
  }));
}

function colored(parts: Mesh[], style: string): PaintedMesh {
  const color = new Color(style);
  return merge(parts.map((part) => paint(part, () => color)));
}
