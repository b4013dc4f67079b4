import { type Patch, type Rectangle, tileFloor } from './floor-tiles.ts';
import { type Mesh, meshFromPolygons } from './mesh.ts';

interface Stories {
  /** The level parts of every story. */
  floors: Rectangle[];
  /** What leads from each story to the one above. Heights are from the lower floor. */
  climbs: Patch[];
  /** Level parts that only the lowest story has. */
  grounds?: Rectangle[];
  count: number;
  /** From one floor to the next. */
  height: number;
}

/** Repeats a floor plan upward. Nothing climbs from the top story. */
export function stackStories(
  { floors, climbs, grounds = [], count, height }: Stories,
  longestSide: number,
): Mesh {
  const level = (area: Rectangle): Patch => ({ ...area, heights: [0, 0] });
  const tiles = tileFloor([...grounds.map(level), ...floors.map(level), ...climbs], longestSide);
  const stories = Array.from({ length: count }, (_, story) =>
    tiles
      .slice(story === 0 ? 0 : grounds.length, tiles.length - (story === count - 1 ? climbs.length : 0))
      .flat()
      .map((quad) => quad.map((corner) => corner.clone().setY(corner.y + story * height))),
  );
  return meshFromPolygons(stories.flat());
}
