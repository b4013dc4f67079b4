// An evolution strategy with mirrored samples (Salimans, Ho, Chen, Sidor and Sutskever, 2017) over the table of rules.

import { randomStream } from '../../src/common/random.ts';
import { RULES } from '../../src/common/rules.ts';
import { lossOf } from './loss.ts';
import { type Changes, withRules } from './trial.ts';

/** The least and the most that each constant may be. The rest are set by what a body can do, or need large surfaces. */
const RANGES: { [Name in keyof Changes]: [number, number] } = {
  sidestep: [0.3, 0.9],
  backstep: [0, 0.2],
  horizon: [0.3, 1.5],
  crush: [0, 15],
  headway: [0.1, 0.6],
  trust: [0, 1],
  creep: [-0.1, 0.2],
  pressingCreep: [0, 0.8],
  takingTurns: [0, 2],
  sameWay: [-1, 0.5],
  elbowPush: [0.2, 1.6],
  elbowGap: [0.2, 1],
  wallPush: [0, 1.5],
  calm: [0, 1],
  deference: [0, 1],
  oncoming: [0.3, 1],
  swerveGap: [4, 12],
  swerve: [0.2, 1.6],
  blockedSwerve: [0, 4],
  blockedSwerveByWall: [0, 3],
  ownSide: [0.5, 4],
  rightBias: [0, 0.8],
  blockageMemory: [0.4, 1.6],
  blocked: [0.7, 0.98],
  yieldAside: [0.2, 1],
  yieldBack: [0.2, 1],
};
const PAIRS = 6;
/** As shares of a range: how far a sample lies from the mean, and the most that one round moves it, on average. */
const SPREAD = 0.14;
const STRIDE = 0.14;

/** Starts from the table as it is, and yields the mean after each round. Each pair of samples has a seed of its own. */
export function* searchRules(rounds: number, seed: number): Generator<{ loss: number; rules: Changes }> {
  const random = randomStream(seed);
  const ranges = Object.entries(RANGES) as [keyof Changes, [number, number]][];
  const rulesAt = (shares: number[]): Changes =>
    Object.fromEntries(
      ranges.map(([name, [least, most]], at) => [name, least + clamp(shares[at]) * (most - least)]),
    );
  let mean = ranges.map(([name, [least, most]]) => (RULES[name] - least) / (most - least));
  for (let round = 0; round < rounds; round++) {
    const pairs = Array.from({ length: PAIRS }, () => {
      const signs = mean.map(() => (random() < 0.5 ? -1 : 1));
      const options = { seed: Math.floor(1e6 * random()) };
      const [ahead, behind] = [SPREAD, -SPREAD].map((spread) =>
        withRules(rulesAt(mean.map((share, at) => share + spread * signs[at])), () => lossOf(options)),
      );
      return { signs, gain: behind - ahead, loss: (ahead + behind) / 2 };
    });
    const total = pairs.reduce((sum, { gain }) => sum + Math.abs(gain), Number.MIN_VALUE);
    mean = mean.map((share, at) =>
      clamp(pairs.reduce((moved, { signs, gain }) => moved + (STRIDE * signs[at] * gain) / total, share)),
    );
    yield { loss: pairs.reduce((sum, { loss }) => sum + loss / PAIRS, 0), rules: rulesAt(mean) };
  }
}

function clamp(share: number): number {
  return Math.max(0, Math.min(1, share));
}
