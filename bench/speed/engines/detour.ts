import { Crowd, init } from 'recast-navigation';
import { generateSoloNavMesh } from 'recast-navigation/generators';
import { STEP_SECONDS } from '../../../src/simulation/options.ts';
import type { Ground } from '../../common/grounds.ts';
import { navMeshSettings, type PeerAgent, type PeerCrowd } from './peer.ts';

/** Builds the navigation mesh, and returns a maker of empty crowds on it. */
export async function prepareDetour({ mesh, surface }: Ground): Promise<(agents: number) => PeerCrowd> {
  await init();
  const settings = navMeshSettings(surface.body);
  const built = generateSoloNavMesh(mesh.positions, mesh.triangles, {
    cs: settings.cellMetres,
    ch: settings.cellHeightMetres,
    walkableSlopeAngle: settings.slopeDegrees,
    walkableRadius: settings.radius,
    walkableHeight: settings.height,
    walkableClimb: settings.climb,
    maxEdgeLen: settings.longestEdge,
  });
  if (!built.success) throw new Error(`Recast built no navigation mesh: ${built.error}`);

  return (maxAgents) => {
    const crowd = new Crowd(built.navMesh, { maxAgents, maxAgentRadius: surface.body.radius });
    return {
      update: () => crowd.update(STEP_SECONDS),
      add(start, agentSettings): PeerAgent {
        const agent = crowd.addAgent(start, agentSettings);
        return {
          sendTo(goal): void {
            if (!agent.requestMoveTarget(goal)) throw new Error(`Detour refused the goal ${goal.toArray()}`);
          },
          readFeet: (result) => result.copy(agent.position()),
          readGoal: (result) => result.copy(agent.target()),
        };
      },
    };
  };
}
