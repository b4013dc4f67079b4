import { Memory } from './memory.ts';

/** Steps a counter through all 32-bit values before it repeats. */
const GOLDEN_STEP = 0x9e3779b9;

/** One random stream per agent, so that the order in which agents are visited cannot change a run. */
export class RandomStreams {
  private readonly keys: Uint32Array;
  private readonly draws: Uint32Array;
  private current = 0;
  private readonly nextOfCurrent = (): number => this.next(this.current);

  constructor(count: number, seed: number, memory = new Memory()) {
    this.keys = new Uint32Array(count).map((_, agent) =>
      scramble(scramble(seed) + Math.imul(agent, GOLDEN_STEP)),
    );
    this.draws = memory.share('draws', () => new Uint32Array(count));
  }

  /** The agent's next number, from 0 up to 1. */
  next(agent: number): number {
    return scramble(this.keys[agent] ^ scramble(++this.draws[agent] + GOLDEN_STEP)) / 2 ** 32;
  }

  /** The agent's stream as a function, without allocating one. It holds until the next call. */
  streamOf(agent: number): () => number {
    this.current = agent;
    return this.nextOfCurrent;
  }
}

/** MurmurHash3's finaliser, in which each bit of the input flips half of the output's. */
function scramble(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return (second ^ (second >>> 16)) >>> 0;
}
