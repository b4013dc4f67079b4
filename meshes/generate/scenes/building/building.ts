import { type Patch, tileFloor } from '../../geometry/floor-tiles.ts';
import { type Mesh, meshFromPolygons } from '../../geometry/mesh.ts';
import type { GeneratedScene } from '../../scene.ts';
import { buildingModel, OPACITY } from './model.ts';
import { type Plan, STORY_COUNT, STORY_HEIGHT, storyPlan } from './plan.ts';

/** Metres. */
const LONGEST_TILE = 1.5;

export function buildingScene(): GeneratedScene {
  const plan = storyPlan();
  return {
    title: 'People in a 15-story building',
    body: 'person',
    scale: 1,
    side: 'front',
    surface: walkableFloors(plan),
    render: buildingModel(plan),
    opacity: OPACITY,
  };
}

/** Walls are gaps in the floor, and flights are ramps. No stair leads up from the top story. */
function walkableFloors({ passages, rooms, stairs }: Plan): Mesh {
  const level = [...passages, ...rooms].map((area): Patch => ({ ...area, heights: [0, 0] }));
  const climbing = stairs.flatMap(({ lowerFlight, landing, upperFlight }) => [
    lowerFlight,
    landing,
    upperFlight,
  ]);
  const tiles = tileFloor([...level, ...climbing], LONGEST_TILE);
  const stories = Array.from({ length: STORY_COUNT }, (_, story) =>
    (story < STORY_COUNT - 1 ? tiles : tiles.slice(0, level.length))
      .flat()
      .map((quad) => quad.map((corner) => corner.clone().setY(corner.y + story * STORY_HEIGHT))),
  );
  return meshFromPolygons(stories.flat());
}
