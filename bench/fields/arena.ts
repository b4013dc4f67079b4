import { BODIES } from '../../src/common/body.ts';
import { magnitude, type Vector2D } from '../../src/common/plane.ts';
import { randomStream } from '../../src/common/random.ts';
import { SpatialHash } from '../../src/common/spatial-hash.ts';
import { Surroundings } from '../../src/perception/surroundings.ts';
import { STEP_SECONDS } from '../../src/simulation/options.ts';
import { type FlatPlanner, type Target, Walkers } from '../../src/steering/flat-planner.ts';
import { DEPTH, type Test, WIDTH } from './cases.ts';

const { radius, speed } = BODIES.person;
/** Metres within which units may have to be kept apart. */
const RANGE = 3 * radius;
/** The goals go round the middle: metres from it, and radians a second. */
const ORBIT = DEPTH / 3;
const ORBIT_RATE = 0.02;
const STILL: Vector2D = { x: 0, y: 0 };

/** Units that chase moving goals over the open floor, with no mesh and no routes, as in the thesis. */
export class Arena {
  readonly walkers: Walkers;
  private readonly goals: Target[];
  private readonly hash: SpatialHash;
  private readonly surroundings = Object.assign(new Surroundings(), { radius, topSpeed: speed });
  private readonly vector: Vector2D = { x: 0, y: 0 };

  /** The units start apart, at random. */
  constructor({ units, goals }: Test) {
    const walkers = new Walkers(units);
    this.walkers = walkers;
    this.goals = Array.from({ length: goals }, () => ({ seeds: [] }));
    this.hash = new SpatialHash(units, RANGE);
    walkers.preferredSpeed.fill(speed);
    const random = randomStream(1);
    while (walkers.count < units) {
      const [x, y] = [WIDTH, DEPTH].map((length) => radius + (length - 2 * radius) * random());
      if (this.hash.gather(x, y, 0) > 0) continue;
      this.hash.insert(walkers.count, x, y, 0);
      walkers.position.set([x, y], 2 * walkers.count);
      walkers.targets[walkers.count] = this.goals[walkers.count % goals];
      walkers.count++;
    }
  }

  placeGoals(seconds: number): void {
    this.goals.forEach((goal, index) => {
      const angle = ORBIT_RATE * seconds + (2 * Math.PI * index) / this.goals.length;
      const [x, y] = [WIDTH / 2 + ORBIT * Math.cos(angle), DEPTH / 2 + ORBIT * Math.sin(angle)];
      goal.seeds = [{ x, y, cost: 0, onwardX: 0, onwardY: 0 }];
    });
  }

  /** Keeps the units apart, and moves them. */
  move(planner: FlatPlanner): void {
    const { count, position, velocity, chosen, isSteered } = this.walkers;
    const { hash, vector } = this;
    hash.clear();
    for (let unit = 0; unit < count; unit++) hash.insert(unit, position[2 * unit], position[2 * unit + 1], 0);
    for (let unit = 0; unit < count; unit++) {
      this.lookRound(unit);
      vector.x = isSteered[unit] * chosen[2 * unit];
      vector.y = isSteered[unit] * chosen[2 * unit + 1];
      planner.enforce(this.surroundings, vector);
      velocity[2 * unit] = vector.x;
      velocity[2 * unit + 1] = vector.y;
      position[2 * unit] += vector.x * STEP_SECONDS;
      position[2 * unit + 1] += vector.y * STEP_SECONDS;
    }
  }

  /** The units' mean speed towards their goals, in metres per second. */
  progress(): number {
    const { count, position, velocity } = this.walkers;
    let total = 0;
    for (let unit = 0; unit < count; unit++) {
      const [goal] = this.goals[unit % this.goals.length].seeds;
      const [x, y] = [goal.x - position[2 * unit], goal.y - position[2 * unit + 1]];
      total += (x * velocity[2 * unit] + y * velocity[2 * unit + 1]) / magnitude(x, y);
    }
    return total / count;
  }

  private lookRound(unit: number): void {
    const { hash, surroundings, vector } = this;
    const { points, found } = hash;
    surroundings.neighbourCount = 0;
    for (let index = hash.gather(points[3 * unit], points[3 * unit + 1], 0) - 1; index >= 0; index--) {
      if (found[index] === unit) continue;
      vector.x = points[3 * found[index]] - points[3 * unit];
      vector.y = points[3 * found[index] + 1] - points[3 * unit + 1];
      surroundings.addNeighbour(found[index], vector, STILL, STILL, 2 * radius, 0);
    }
  }
}
