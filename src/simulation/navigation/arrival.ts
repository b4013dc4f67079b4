import { Vector3 } from 'three';
import { dotOf, readVector } from '../../common/vectors.ts';
import { axisGap, placeOf } from '../../perception/bodies.ts';
import { faceNormal, type Place } from '../../surface/atlas.ts';
import { feetInSpace } from '../../surface/footing.ts';
import { StraightWalk } from '../../surface/walk/straight-walk.ts';
import { type Agents, NONE, STATUS } from '../agents.ts';
import type { Stages } from '../step/stages.ts';
import type { Goals } from './goals.ts';

// Distances are in radii.
/** Within this a goal is reached, and two goals are the same. */
const REACH = 2;
/** The reach of a place in an area, from outside it. It is for areas so small that a step would cross them. */
const REACH_FROM_OUTSIDE = 0.25;
/** Over half of the longest step, so that nobody who walks right up to a goal steps across it. */
const EXACT_REACH = 0.2;
/** With more route left than this, a goal is surely out of reach. */
const APPROACH = 8;
/** An agent joins an arrived cluster within this many times the contact distance of one that rests there. */
const CLUSTER_GAP = 1.5;
/** Blockages from which it is enough to be within `REACH`, beside an arrived cluster, and near an obstacle. */
const HINDERED = 0.25;
const SETTLING = 0.4;
const HELD_UP = 0.6;

const [goal, point, feet, normal] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];
const place: Place = { face: 0, x: 0, y: 0 };

/** A quick test that most agents fail in most steps. */
export function mayHaveArrived({ remaining, radius, goalRegion, blockage }: Agents, agent: number): boolean {
  return (
    remaining[agent] < APPROACH * radius[agent] || goalRegion[agent] !== NONE || blockage[agent] > SETTLING
  );
}

/** Judges whether an agent has come to its goal, or as near as it can. */
export class Arrival {
  private readonly stages: Stages;
  private readonly goals: Goals;
  private readonly walk: StraightWalk;

  constructor(stages: Stages, goals: Goals) {
    this.stages = stages;
    this.goals = goals;
    this.walk = new StraightWalk(stages.surface);
  }

  isAtEnd(agent: number): boolean {
    const { goalPoint, cursor, routeLength, blockage } = this.stages.agents;
    if (this.goals.isOutdated(agent)) return false;
    readVector(goalPoint, agent, goal);
    // Being near in space is not enough: the goal may be on the other side of a sheet.
    if (cursor[agent] === routeLength[agent] && this.isWithinReach(agent)) return true;
    if (!this.stages.routing.roadblocks.isEmpty && this.meetsRoadblock(agent)) return true;
    return this.goals.stays(agent) && blockage[agent] > SETTLING && this.meetsArrivedCluster(agent);
  }

  private isWithinReach(agent: number): boolean {
    const { surface, agents } = this.stages;
    const distance = readVector(agents.point, agent, point).distanceTo(goal);
    // One that was sent to a place goes on to the very spot, where nothing hinders it.
    if (agents.journey[agent] === NONE && !isHindered(agents, agent))
      return distance <= EXACT_REACH * surface.body.radius;
    return distance <= (this.goals.isOutsideArea(agent) ? REACH_FROM_OUTSIDE : REACH) * agents.radius[agent];
  }

  /** Whether the agent has come up against an obstacle that stands on its goal. */
  private meetsRoadblock(agent: number): boolean {
    const { surface, agents, routing } = this.stages;
    // On curved ground an obstacle can overhang, and keep a walker off from afar.
    const reach =
      agents.radius[agent] + (agents.blockage[agent] > HELD_UP ? APPROACH : 1) * surface.body.radius;
    feetInSpace(surface, this.goals.placeOf(agent), point);
    faceNormal(surface, agents.goalFace[agent], normal);
    return routing.roadblocks.keepsFrom(point, normal, readVector(agents.position, agent, feet), reach);
  }

  /** Whether the agent has come up against another that rests at the same goal, with no wall between them. */
  private meetsArrivedCluster(agent: number): boolean {
    const { surface, agents, grid } = this.stages;
    const count = grid.gatherWithin(agent, agents.radius[agent]);
    for (let index = 0; index < count; index++) {
      const other = grid.found[index];
      if (agents.status[other] !== STATUS.resting || !this.sharesGoal(agent, other)) continue;
      if (axisGap(agents, agent, other) >= CLUSTER_GAP * (agents.radius[agent] + agents.radius[other]))
        continue;
      faceNormal(surface, agents.face[other], normal);
      if (this.walk.reaches(placeOf(agents, agent, place), readVector(agents.point, other, point), normal))
        return true;
    }
    return false;
  }

  private sharesGoal(agent: number, other: number): boolean {
    const { goalRegion, goalPoint, radius } = this.stages.agents;
    if (goalRegion[agent] !== NONE)
      return goalRegion[agent] === goalRegion[other] && !this.goals.isOutdated(other);
    return readVector(goalPoint, other, point).distanceTo(goal) <= REACH * radius[agent];
  }
}

/** Blockage lingers, so it must also be making little progress now. */
function isHindered(
  { blockage, velocity, preferredVelocity, preferredSpeed }: Agents,
  agent: number,
): boolean {
  const progress = dotOf(velocity, 3 * agent, preferredVelocity, 3 * agent);
  return blockage[agent] > HINDERED && progress < HINDERED * preferredSpeed[agent] ** 2;
}
