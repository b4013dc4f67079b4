import { Vector3 } from 'three';
import type { Body } from '../../../src/common/body.ts';
import { millisecondsOf } from '../../common/crowd.ts';
import type { Engine, People } from './engine.ts';

/** Metres. */
const CELL_SIZE = 0.125;
const CELL_HEIGHT = 0.1;

/** For both peers. What the body does not decide is as in Repeople's demo. Lengths are in cells unless marked. */
export function navMeshSettings({ radius, height }: Body): Record<NavMeshSetting, number> {
  return {
    cellMetres: CELL_SIZE,
    cellHeightMetres: CELL_HEIGHT,
    slopeDegrees: 45,
    radius: Math.round(radius / CELL_SIZE),
    height: Math.round(height / CELL_HEIGHT),
    climb: Math.round(0.4 / CELL_HEIGHT),
    longestEdge: Math.round(12 / CELL_SIZE),
  };
}

type NavMeshSetting =
  'cellMetres' | 'cellHeightMetres' | 'slopeDegrees' | 'radius' | 'height' | 'climb' | 'longestEdge';

/** Under the names that both peers use. */
interface AgentSettings {
  radius: number;
  height: number;
  maxSpeed: number;
  maxAcceleration: number;
  collisionQueryRange: number;
  separationWeight: number;
  updateFlags: number;
}

/** Anticipate turns, avoid obstacles, separate, and optimise visibility and topology. */
const ALL_UPDATE_FLAGS = 0b11111;

export interface PeerAgent {
  /** Throws if the goal is refused: an agent left standing would spoil the peer's figures. */
  sendTo(goal: Vector3): void;
  readFeet(result: Vector3): void;
  /** The goal as it lies on the peer's own navigation mesh. */
  readGoal(result: Vector3): void;
}

export interface PeerCrowd {
  add(start: Vector3, settings: AgentSettings): PeerAgent;
  update(): void;
}

/** Fills an empty crowd with these people. */
export function peerEngine(crowd: PeerCrowd, { radius, height }: Body, people: People): Engine {
  const agents = people.starts.map((start, agent) =>
    crowd.add(start, {
      radius,
      height,
      maxSpeed: people.preferredSpeeds[agent],
      maxAcceleration: 8,
      collisionQueryRange: 3,
      separationWeight: 0.5,
      updateFlags: ALL_UPDATE_FLAGS,
    }),
  );
  const walkers = agents.map((agent, index) => {
    const walker = { feet: new Vector3(), up: new Vector3(0, 1, 0), goal: new Vector3() };
    agent.sendTo(people.drawGoal(index));
    agent.readFeet(walker.feet);
    agent.readGoal(walker.goal);
    return walker;
  });
  return {
    walkers,
    step(arrived: readonly number[]): number {
      const goals = arrived.map(people.drawGoal);
      const ms = millisecondsOf(() => {
        for (const [index, agent] of arrived.entries()) agents[agent].sendTo(goals[index]);
        crowd.update();
      });
      for (const agent of arrived) agents[agent].readGoal(walkers[agent].goal);
      return ms;
    },
    read(): void {
      for (const [index, agent] of agents.entries()) agent.readFeet(walkers[index].feet);
    },
  };
}
