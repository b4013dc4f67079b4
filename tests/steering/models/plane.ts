// A flat world for one avoidance model, with no surface, routes or perception. Vectors are [x, y].
import { expect } from 'vitest';
import { Surroundings } from '../../../src/perception/surroundings.ts';

const STILL = [0, 0];
const vectorOf = ([x, y]) => ({ x, y });

export const minus = ([x, y], [otherX, otherY]) => [x - otherX, y - otherY];
export const distance = (from, to) => Math.hypot(...minus(to, from));
export const polar = (length, angle) => [length * Math.cos(angle), length * Math.sin(angle)];
export const near = (values) => values.map((value) => expect.closeTo(value, 4));

/** The velocity that a walker at the origin takes. Each wall is given by its nearest point. */
export function choose(model, seconds, situation) {
  const { velocity = STILL, preferred = velocity, neighbours = [], walls = [], share = 0.5 } = situation;
  const { radius = 0.25, topSpeed = 2, horizon = 2 } = situation;
  const self = Object.assign(new Surroundings(), { radius, topSpeed, horizon });
  [self.velocityX, self.velocityY, self.preferredX, self.preferredY] = [...velocity, ...preferred];
  self.shares.fill(share);
  for (const { at, moves = STILL, contact = 0.5 } of neighbours)
    self.addNeighbour(0, vectorOf(at), vectorOf(moves), vectorOf(moves), contact, 0);
  for (const [x, y] of walls) self.addWall(x / Math.hypot(x, y), y / Math.hypot(x, y), Math.hypot(x, y));
  const result = vectorOf(STILL);
  model(self, seconds, result);
  return [result.x, result.y];
}

/** Walks [start, goal] pairs at up to 1.3 m/s. Returns each one's track, and the least distance between any two. */
export function walk(model, trips, seconds) {
  let walkers = trips.map(([at, goal]) => ({ at, goal, moves: towards(at, goal) }));
  const tracks = trips.map(() => []);
  let closest = Number.POSITIVE_INFINITY;
  for (let step = 0; step < 30 * seconds; step++) {
    walkers = walkers.map(({ at, goal, moves: velocity }, index, all) => {
      const neighbours = all
        .filter((_, other) => other !== index)
        .map((other) => ({ at: minus(other.at, at), moves: other.moves }));
      closest = Math.min(closest, ...neighbours.map((other) => Math.hypot(...other.at)));
      tracks[index].push(at);
      const moves = choose(model, 1 / 30, { velocity, preferred: towards(at, goal), neighbours });
      return { at: [at[0] + moves[0] / 30, at[1] + moves[1] / 30], goal, moves };
    });
  }
  return {
    tracks,
    closest,
    furthestFromGoal: Math.max(...walkers.map(({ at, goal }) => distance(at, goal))),
  };
}

function towards(at, goal) {
  return minus(goal, at).map((part) => (1.3 * part) / Math.max(0.5, distance(at, goal)));
}
