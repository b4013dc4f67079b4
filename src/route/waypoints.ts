import { Vector3 } from 'three';
import { type Place, pointInSpace } from '../surface/atlas.ts';
import type { Surface } from '../surface/surface.ts';
import { upAt } from '../surface/up-vectors.ts';

/**
 * Every point that routes on a surface can lead through. The first waypoints are the mesh's vertices,
 * by the same numbers; the lanes of gates follow.
 */
export interface Waypoints {
  vertexCount: number;
  /** x, y, z per waypoint. */
  points: Float64Array;
  /** The surface's unit normal, per waypoint. */
  normals: Float64Array;
  /** The unit direction in which a lane leads through its gate, counted from the first lane. */
  forwards: Float64Array;
}

/** Waypoints that stand on their vertices, with room after them for `laneCount` lanes. */
export function createWaypoints(surface: Surface, laneCount: number): Waypoints {
  const points = new Float64Array(surface.positions.length + 3 * laneCount);
  const normals = new Float64Array(points.length);
  points.set(surface.positions);
  normals.set(surface.ups);
  return {
    vertexCount: surface.positions.length / 3,
    points,
    normals,
    forwards: new Float64Array(3 * laneCount),
  };
}

const scratch = new Vector3();

/** Moves a waypoint to a place on the surface. */
export function setWaypoint(surface: Surface, waypoints: Waypoints, waypoint: number, place: Place): void {
  pointInSpace(surface, place, scratch).toArray(waypoints.points, 3 * waypoint);
  upAt(surface, surface.ups, place, scratch).toArray(waypoints.normals, 3 * waypoint);
}
