// What is drawn: an architect's model, with a solid frame and stairs, and the rest in clear sheet.
import type { Rectangle } from '../../geometry/floor-tiles.ts';
import { type Mesh, merge, meshFromPolygons, type PaintedMesh } from '../../geometry/mesh.ts';
import { box, colored, cornersAt, grown } from '../../geometry/solids.ts';
import { type Exit, INTERIOR, type Plan, STORY_COUNT, STORY_HEIGHT, WALL_THICKNESS } from './plan.ts';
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
  exits: '#2fa866',
};

export function buildingModel(plan: Plan, exits: Exit[]): Record<string, PaintedMesh> {
  const outerWalls = outerWallFootprints();
  const innerWalls = [
    ...plan.walls.map((wall) => box(wall, [SKIRTING_HEIGHT, CEILING])),
    ...plan.doors.map((door) => box(door, [DOOR_HEIGHT, CEILING])),
  ];
  const skirting = plan.walls.map((wall) => box(wall, [0, SKIRTING_HEIGHT]));
  const slabEdges = outerWalls.map((wall) => box(wall, [-SLAB_THICKNESS, 0]));
  const sheets = (areas: Rectangle[]): Mesh[] => [meshFromPolygons(areas.map((area) => cornersAt(area, 0)))];
  const site = grown(INTERIOR, PLINTH_MARGIN);
  const ends = [site, ...exits.map(({ forecourt }) => grown(forecourt, 1))].flatMap(({ x }) => x);
  const plinth = box({ x: [Math.min(...ends), Math.max(...ends)], z: site.z }, [-0.8, -0.05]);
  const facade = outerWalls.map((wall) => box(wall, [0, CEILING]));
  const groundFacade = outerWalls.flatMap((wall) => wallWithExit(wall, exits));
  return {
    plinth: colored([plinth], COLORS.plinth),
    frame: colored([...stacked(slabEdges, STORY_COUNT + 1), ...columns(plan)], COLORS.frame),
    ...(exits.length > 0 && { exits: merge(exits.map(exitModel)) }),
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
    facade: colored([...groundFacade, ...raised(stacked(facade, STORY_COUNT - 1), 1)], COLORS.facade),
  };
}

function wallWithExit(wall: Rectangle, exits: Exit[]): Mesh[] {
  const door = exits.find((exit) => exit.door.x[0] === wall.x[0] && exit.door.x[1] === wall.x[1])?.door;
  if (!door) return [box(wall, [0, CEILING])];
  return [
    box({ x: wall.x, z: [wall.z[0], door.z[0]] }, [0, CEILING]),
    box({ x: wall.x, z: [door.z[1], wall.z[1]] }, [0, CEILING]),
    box(door, [DOOR_HEIGHT, CEILING]),
  ];
}

/** A green portal, and a path that ends in a green strip. */
function exitModel({ door, forecourt, street }: Exit): PaintedMesh {
  const portal = grown(door, WALL_THICKNESS);
  const posts = [0, 1].map((side) =>
    box({ x: portal.x, z: side === 0 ? [portal.z[0], door.z[0]] : [door.z[1], portal.z[1]] }, [
      -0.05,
      DOOR_HEIGHT,
    ]),
  );
  return merge([
    colored([box(forecourt, [-0.05, 0])], COLORS.passages),
    colored(
      [...posts, box(portal, [DOOR_HEIGHT, DOOR_HEIGHT + 0.4]), box(grown(street, 0.05), [-0.05, 0.03])],
      COLORS.exits,
    ),
  ]);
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
