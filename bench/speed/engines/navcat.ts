import { createFindNearestPolyResult, DEFAULT_QUERY_FILTER, findNearestPoly, type NavMesh } from 'navcat';
import { crowd as crowds, generateSoloNavMesh } from 'navcat/blocks';
import { STEP_SECONDS } from '../../../src/simulation/options.ts';
import type { Ground } from '../../common/grounds.ts';
import { navMeshSettings, type PeerAgent, type PeerCrowd } from './peer.ts';

/** Metres within which a goal finds the mesh, as in recast-navigation. */
const SEARCH_EXTENTS: [number, number, number] = [1, 1, 1];

/** Builds the navigation mesh, and returns a maker of empty crowds on it. */
export function prepareNavcat(ground: Ground): () => PeerCrowd {
  const navMesh = buildNavMesh(ground);
  const nearest = createFindNearestPolyResult();
  return () => {
    const crowd = crowds.create(ground.surface.body.radius);
    return {
      update: () => crowds.update(crowd, navMesh, STEP_SECONDS),
      add(start, settings): PeerAgent {
        const queryFilter = DEFAULT_QUERY_FILTER;
        const id = crowds.addAgent(crowd, navMesh, start.toArray(), { ...settings, queryFilter });
        return {
          sendTo(goal): void {
            findNearestPoly(nearest, navMesh, goal.toArray(), SEARCH_EXTENTS, queryFilter);
            if (!nearest.success || !crowds.requestMoveTarget(crowd, id, nearest.nodeRef, nearest.position))
              throw new Error(`navcat refused the goal ${goal.toArray()}`);
          },
          readFeet: (result) => result.fromArray(crowd.agents[id].position),
          readGoal: (result) => result.fromArray(crowd.agents[id].targetPosition),
        };
      },
    };
  };
}

/** navcat has no defaults, so the plain numbers are recast-navigation's, in navcat's units. */
function buildNavMesh({ mesh, surface }: Ground): NavMesh {
  const { cellMetres, cellHeightMetres, slopeDegrees, radius, height, climb, longestEdge } = navMeshSettings(
    surface.body,
  );
  return generateSoloNavMesh(
    { positions: mesh.positions, indices: mesh.triangles },
    {
      cellSize: cellMetres,
      cellHeight: cellHeightMetres,
      walkableSlopeAngleDegrees: slopeDegrees,
      walkableRadiusVoxels: radius,
      walkableRadiusWorld: radius * cellMetres,
      walkableHeightVoxels: height,
      walkableHeightWorld: height * cellHeightMetres,
      walkableClimbVoxels: climb,
      walkableClimbWorld: climb * cellHeightMetres,
      maxEdgeLength: longestEdge,
      borderSize: 0,
      minRegionArea: 8 ** 2,
      mergeRegionArea: 20 ** 2,
      maxSimplificationError: 1.3,
      maxVerticesPerPoly: 6,
      detailSampleDistance: 6 * cellMetres,
      detailSampleMaxError: cellHeightMetres,
    },
  ).navMesh;
}
