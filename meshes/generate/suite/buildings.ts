// Places for 1,000 people, in metres, each of about 10,000 m². Walls are gaps, and stairs are ramps.
import { type Patch, tileFloor } from '../geometry/floor-tiles.ts';
import { type Mesh, meshFromPolygons } from '../geometry/mesh.ts';
import { stackStories } from '../geometry/stories.ts';

const STORY_HEIGHT = 4;
const STAIR_WIDTH = 3;
/** Longer than any side, which leaves as few triangles as the plan allows. */
const WHOLE_TILES = 100;

/** The grounds round a U-shaped building, with steps up to a terrace between its wings. */
export function buildingExterior(): Mesh {
  const patches: Patch[] = [
    { x: [0, 120], z: [0, 30], heights: [0, 0] },
    { x: [0, 30], z: [30, 80], heights: [0, 0] },
    { x: [90, 120], z: [30, 80], heights: [0, 0] },
    { x: [0, 120], z: [80, 100], heights: [0, 0] },
    { x: [54, 66], z: [30, 36], heights: [0, 2] },
    { x: [45, 75], z: [36, 60], heights: [2, 2] },
  ];
  return meshFromPolygons(tileFloor(patches, 25).flat());
}

/** Three open halls, four switchback stairs at the back, and one 6 m exit to a forecourt. */
export function buildingWithExit(): Mesh {
  const halfway = STORY_HEIGHT / 2;
  const climbs = [3, 17, 36, 50].flatMap((left): Patch[] => {
    const right = left + 2 * STAIR_WIDTH + 1;
    return [
      { x: [left, left + STAIR_WIDTH], z: [44, 48], heights: [0, halfway] },
      { x: [left, right], z: [48, 48 + STAIR_WIDTH], heights: [halfway, halfway] },
      { x: [right - STAIR_WIDTH, right], z: [44, 48], heights: [STORY_HEIGHT, halfway] },
    ];
  });
  return stackStories(
    {
      floors: [{ x: [0, 60], z: [0, 44] }],
      climbs,
      grounds: [
        { x: [27, 33], z: [-1, 0] },
        { x: [0, 60], z: [-31, -1] },
      ],
      count: 3,
      height: STORY_HEIGHT,
    },
    WHOLE_TILES,
  );
}

/** Four galleries round an atrium, which four ramps cross between each pair, two each way. */
export function atriumBuilding(): Mesh {
  const climbs = [18, 28, 39, 49].map(
    (left, ramp): Patch => ({
      x: [left, left + STAIR_WIDTH],
      z: [12, 36],
      heights: ramp % 2 === 0 ? [0, STORY_HEIGHT] : [STORY_HEIGHT, 0],
    }),
  );
  return stackStories(
    {
      floors: [
        { x: [0, 70], z: [0, 12] },
        { x: [0, 70], z: [36, 48] },
        { x: [0, 14], z: [12, 36] },
        { x: [56, 70], z: [12, 36] },
      ],
      climbs,
      count: 4,
      height: STORY_HEIGHT,
    },
    WHOLE_TILES,
  );
}
