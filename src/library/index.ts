// The `surface-crowd` entry point. Whatever is exported here is a promise to users.
export { InputError } from '../common/input-error.ts';
export type { Agent, AgentState } from './agent.ts';
export type { AvoidanceFunction, Neighbour, Neighbourhood, Wall } from './avoidance.ts';
export {
  createNavSurface,
  type LoadNavSurfaceOptions,
  loadNavSurface,
  type NavSurfaceOptions,
} from './create-surface.ts';
export type { NavSurface, PointLike, RandomPointOptions, SurfacePoint } from './nav-surface.ts';
export type { Obstacle, ObstacleOptions } from './obstacle.ts';
export { type AgentOptions, SurfaceCrowd, type SurfaceCrowdOptions } from './surface-crowd.ts';
export type { Triangles } from './triangles.ts';
