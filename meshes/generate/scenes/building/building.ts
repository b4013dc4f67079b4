import type { Mesh } from '../../geometry/mesh.ts';
import { stackStories } from '../../geometry/stories.ts';
import type { GeneratedScene } from '../../scene.ts';
import { buildingModel, OPACITY } from './model.ts';
import { type Exit, type Plan, STORY_COUNT, STORY_HEIGHT, storyPlan } from './plan.ts';

/** Metres. */
const LONGEST_TILE = 1.5;

export function buildingScene(exits: Exit[] = []): GeneratedScene {
  const plan = storyPlan();
  return {
    title: 'People in a 15-story building',
    body: 'person',
    scale: 1,
    side: 'front',
    surface: walkableFloors(plan, exits),
    render: buildingModel(plan, exits),
    opacity: OPACITY,
  };
}

/** Walls are gaps in the floor, and flights are ramps. */
export function walkableFloors({ passages, rooms, stairs }: Plan, exits: Exit[] = []): Mesh {
  const climbs = stairs.flatMap(({ lowerFlight, landing, upperFlight }) => [
    lowerFlight,
    landing,
    upperFlight,
  ]);
  const grounds = exits.flatMap(({ door, forecourt }) => [door, forecourt]);
  return stackStories(
    { floors: [...passages, ...rooms], climbs, grounds, count: STORY_COUNT, height: STORY_HEIGHT },
    LONGEST_TILE,
  );
}
