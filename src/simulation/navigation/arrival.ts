import { Vector3 } from 'three';
import { dotOf, readVector } from '../../common/vectors.ts';
import { axisGap, placeOf } from '../../perception/bodies.ts';
import type { ProximityGrid } from '../../perception/proximity-grid.ts';
import type { Roadblocks } from '../../route/roadblocks.ts';
import { faceNormal, type Place } from '../../surface/atlas.ts';
import { feetInSpace } from '../../surface/footing.ts';
import type { Surface } from '../../surface/surface.ts';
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
/** An agent this many times the contact distance from one that rests at its goal is as near as it can get. */
const CLUSTER_GAP = 1.5;
/** The blockages at which an agent settles for being within reach, for the edge of an arrived cluster, and for an obstacle nearby. */
const HINDERED = 0.25;
const SETTLING = 0.4;
const HELD_UP = 0.6;

/** Judges whether an agent has come to its goal, or as near as it can. */
export class Arrival {
  private readonly surface: Surface;
  private readonly agents: Agents;
  private readonly goals: Goals;
  private readonly grid: ProximityGrid;
  private readonly roadblocks: Roadblocks;
  private readonly walk: StraightWalk;
  private readonly place: Place = { face: 0, x: 0, y: 0 };
  private readonly goalFeet = new Vector3();
  private readonly goal = new Vector3();
  private readonly point = new Vector3();
  private readonly normal = new Vector3();

  constructor({ surface, agents, grid }: Stages, goals: Goals, roadblocks: Roadblocks) {
    this.surface = surface;
    this.agents = agents;
    this.goals = goals;
    this.grid = grid;
    this.roadblocks = roadblocks;
    this.walk = new StraightWalk(surface);
  }

  /** A quick test that most agents fail in most steps. */
  isPossible(agent: number): boolean {
    const { remaining, radius, goalRegion, blockage } = this.agents;
    return (
      remaining[agent] < APPROACH * radius[agent] || goalRegion[agent] !== NONE || blockage[agent] > SETTLING
    );
  }

  isAtEnd(agent: number): boolean {
    const { goals, agents } = this;
    if (goals.isOutdated(agent)) return false;
    readVector(agents.goalPoint, agent, this.goal);
    // Being near in space is not enough: the goal may be on the other side of a sheet.
    if (agents.cursor[agent] === agents.routeLength[agent] && this.isWithinReach(agent)) return true;
    if (this.meetsRoadblock(agent)) return true;
    return goals.stays(agent) && this.agents.blockage[agent] > SETTLING && this.meetsArrivedCluster(agent);
  }

  private isWithinReach(agent: number): boolean {
    const { goals } = this;
    const distance = readVector(this.agents.point, agent, this.point).distanceTo(this.goal);
    // One that was sent to a place goes on to the very spot, where nothing hinders it.
    if (this.agents.journey[agent] === NONE && !this.isHindered(agent))
      return distance <= EXACT_REACH * this.surface.body.radius;
    return distance <= (goals.isOutsideArea(agent) ? REACH_FROM_OUTSIDE : REACH) * this.agents.radius[agent];
  }

  /** Blockage lingers, so it must also be making little progress now. */
  private isHindered(agent: number): boolean {
    const { blockage, velocity, preferredVelocity, preferredSpeed } = this.agents;
    return (
      blockage[agent] > HINDERED &&
      dotOf(velocity, 3 * agent, preferredVelocity, 3 * agent) < HINDERED * preferredSpeed[agent] ** 2
    );
  }

  /** Whether the agent has come up against an obstacle that stands on its goal. */
  private meetsRoadblock(agent: number): boolean {
    const { goals, roadblocks } = this;
    if (roadblocks.isEmpty) return false;
    const { position, radius, blockage } = this.agents;
    // On curved ground an obstacle can overhang, and keep a walker off from afar.
    const gap = (blockage[agent] > HELD_UP ? APPROACH : 1) * this.surface.body.radius;
    const place = goals.placeOf(agent);
    const up = faceNormal(this.surface, place.face, this.normal);
    const goal = feetInSpace(this.surface, place, this.goalFeet);
    return roadblocks.keepsFrom(goal, up, readVector(position, agent, this.point), radius[agent] + gap);
  }

  /** Whether the agent has come up against others that rest at the same goal. */
  private meetsArrivedCluster(agent: number): boolean {
    const { agents } = this;
    const { grid } = this;
    const count = grid.gatherWithin(agent, agents.radius[agent]);
    for (let index = 0; index < count; index++) {
      const other = grid.found[index];
      if (agents.status[other] !== STATUS.resting) continue;
      const isClose =
        axisGap(agents, agent, other) < CLUSTER_GAP * (agents.radius[agent] + agents.radius[other]);
      if (isClose && this.sharesGoal(agent, other) && this.hasNoWallBetween(agent, other)) return true;
    }
    return false;
  }

  private sharesGoal(agent: number, other: number): boolean {
    const { goals } = this;
    const { goalRegion, goalPoint, radius } = this.agents;
    if (goalRegion[agent] !== NONE)
      return goalRegion[agent] === goalRegion[other] && !goals.isOutdated(other);
    return readVector(goalPoint, other, this.point).distanceTo(this.goal) <= REACH * radius[agent];
  }

  private hasNoWallBetween(agent: number, other: number): boolean {
    const { agents } = this;
    return this.walk.reaches(
      placeOf(agents, agent, this.place),
      readVector(agents.point, other, this.point),
      faceNormal(this.surface, agents.face[other], this.normal),
    );
  }
}
