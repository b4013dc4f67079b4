/** Steps a counter through all 32-bit values before it repeats. */
const GOLDEN_STEP = 0x9e3779b9;

/** The number, from 0 up to 1, that one of a seed's streams gives at that draw. Draws count from 1. */
export function randomAt(seed: number, stream: number, draw: number): number {
  const key = scramble(scramble(seed) + Math.imul(stream, GOLDEN_STEP));
  return scramble(key ^ scramble(draw + GOLDEN_STEP)) / 2 ** 32;
}

/** One of a seed's streams, as a function that gives its next number. */
export function randomStream(seed: number, stream = 0): () => number {
  let draws = 0;
  return () => randomAt(seed, stream, ++draws);
}

/** MurmurHash3's finaliser, in which each bit of the input flips half of the output's. */
function scramble(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return (second ^ (second >>> 16)) >>> 0;
}
