import { Vector3 } from 'three';
import { faceArea, faceNormal } from '../../surface/atlas.ts';
import type { Surface } from '../../surface/surface.ts';

/** Metres of height that count as one level. */
const BAND = 0.25;
const LEVEL_COSINE = 0.995;
/** A level is a story if it has this share of the largest one's area, which stair landings do not. */
const STORY_SHARE = 0.2;
/** Of the whole surface, for it to count as a building. */
const LEAST_LEVEL_SHARE = 0.4;

/** The heights of a building's floors in metres, from the bottom up; none unless there are several. */
export function findStories(surface: Surface): number[] {
  const axis = surface.up === 'z' ? 2 : 1;
  const normal = new Vector3();
  const levels = new Map<number, { height: number; area: number }>();
  let levelArea = 0;
  for (let face = 0; face < surface.faceCount; face++) {
    if (faceNormal(surface, face, normal).getComponent(axis) < LEVEL_COSINE) continue;
    const height = (surface.footing?.feet ?? surface.positions)[3 * surface.corners[3 * face] + axis];
    const level = levels.get(Math.round(height / BAND)) ?? { height, area: 0 };
    levels.set(Math.round(height / BAND), level);
    level.area += faceArea(surface, face);
    levelArea += faceArea(surface, face);
  }
  const bySize = [...levels.values()].sort((first, second) => second.area - first.area);
  const stories: number[] = [];
  for (const { height, area } of bySize) {
    if (area < STORY_SHARE * bySize[0].area) break;
    if (stories.every((other) => Math.abs(other - height) > surface.body.height)) stories.push(height);
  }
  const isBuilding = stories.length > 1 && levelArea >= LEAST_LEVEL_SHARE * surface.area;
  return isBuilding ? stories.sort((first, second) => first - second) : [];
}
