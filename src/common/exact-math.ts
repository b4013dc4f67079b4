// The language leaves the last bits of `Math.sin`, its kin and `**` to the engine, and a crowd magnifies one
// bit into another run. These use only operations that IEEE 754 rounds exactly, so every engine agrees.
// They are within about 1e-15 of the true value, and treat zeros, infinities and NaN as `Math` does.

const QUARTER_TURN = Math.PI / 2;
// A constant is split so that whole multiples of its head are exact. Its tail is what a double leaves off.
const QUARTER_TURN_HEAD = Math.fround(QUARTER_TURN);
const QUARTER_TURN_REST = QUARTER_TURN - QUARTER_TURN_HEAD;
const QUARTER_TURN_TAIL = 6.123233995736766e-17;
const LN2_HEAD = Math.fround(Math.LN2);
const LN2_TAIL = 2.3190468138462996e-17;
const LN2_REST = Math.LN2 - LN2_HEAD + LN2_TAIL;
const SQRT3 = Math.sqrt(3);
/** Radians beyond which multiples of the split quarter turn are no longer exact. */
const LARGE_ANGLE = 2 ** 24;
const LEAST_EXPONENT = -1074;
const MOST_EXPONENT = 1023;
/** Repeated squaring loses a bit or so for each doubling of the exponent. */
const MOST_SQUARED_EXPONENT = 64;

// Taylor series, each as long as its reduced range needs.
const SINE = coefficients(8, (term) => 1 / factorial(2 * term + 1));
const COSINE = coefficients(9, (term) => 1 / factorial(2 * term));
const EXPONENTIAL = coefficients(14, (term) => 1 / factorial(term));
const ARCTANGENT = coefficients(13, (term) => 1 / (2 * term + 1));

const POWERS_OF_TWO = new Float64Array(MOST_EXPONENT - LEAST_EXPONENT + 1).fill(Number.MIN_VALUE);
for (let at = 1; at < POWERS_OF_TWO.length; at++) POWERS_OF_TWO[at] = 2 * POWERS_OF_TWO[at - 1];

const bits = new DataView(new ArrayBuffer(8));

export function square(value: number): number {
  return value * value;
}

export function sin(angle: number): number {
  return angle === 0 ? angle : turnedSine(angle, 0);
}

export function cos(angle: number): number {
  return turnedSine(angle, 1);
}

export function tan(angle: number): number {
  return sin(angle) / cos(angle);
}

export function atan2(y: number, x: number): number {
  const rise = Math.abs(y);
  const run = Math.abs(x);
  let acute: number;
  if (rise === run) acute = rise === 0 ? 0 : Math.PI / 4;
  else acute = rise < run ? arctangent(rise / run) : QUARTER_TURN - arctangent(run / rise);
  const angle = isNegative(x) ? Math.PI - acute : acute;
  return isNegative(y) ? -angle : angle;
}

export function asin(sine: number): number {
  return atan2(sine, Math.sqrt((1 - sine) * (1 + sine)));
}

export function acos(cosine: number): number {
  return atan2(Math.sqrt((1 - cosine) * (1 + cosine)), cosine);
}

export function exp(value: number): number {
  const doublings = Math.floor(value * Math.LOG2E + 0.5);
  if (!(Math.abs(doublings) < 2 * MOST_EXPONENT)) return value < 0 ? 0 : value * Infinity;
  const rest = value - doublings * LN2_HEAD - doublings * LN2_REST;
  // In two halves, since the power alone may be out of range where the product is not.
  const half = doublings >> 1;
  return polynomial(EXPONENTIAL, rest) * powerOfTwo(half) * powerOfTwo(doublings - half);
}

export function log(value: number): number {
  if (value === 0) return -Infinity;
  if (!(value > 0 && value < Infinity)) return value < 0 ? Number.NaN : value;
  let doublings = floorLog2(value);
  let rest = value / powerOfTwo(doublings);
  if (rest > Math.SQRT2) {
    rest /= 2;
    doublings++;
  }
  // log x = 2 artanh((x - 1) / (x + 1)), whose series is the arctangent's without the changes of sign.
  const ratio = (rest - 1) / (rest + 1);
  return doublings * LN2_HEAD + (doublings * LN2_REST + 2 * ratio * polynomial(ARCTANGENT, ratio * ratio));
}

/** The relative error grows with the exponent and with the logarithm of the result. */
export function pow(base: number, exponent: number): number {
  const isWhole = Number.isInteger(exponent);
  if (isWhole && Math.abs(exponent) <= MOST_SQUARED_EXPONENT) {
    let result = 1;
    for (let left = Math.abs(exponent), factor = base; left > 0; left >>= 1, factor *= factor) {
      if (left & 1) result *= factor;
    }
    return exponent < 0 ? 1 / result : result;
  }
  if (base < 0 && !isWhole && Number.isFinite(base) && Number.isFinite(exponent)) return Number.NaN;
  const size = exp(exponent * log(Math.abs(base)));
  return isNegative(base) && Math.abs(exponent % 2) === 1 ? -size : size;
}

/** Two to the power of a whole number, exactly. */
export function powerOfTwo(exponent: number): number {
  if (exponent < LEAST_EXPONENT) return 0;
  return exponent <= MOST_EXPONENT ? POWERS_OF_TWO[exponent - LEAST_EXPONENT] : exponent * Infinity;
}

/** The exponent of the greatest power of two that is at most `value`. */
export function floorLog2(value: number): number {
  if (!(value > 0 && value < Infinity)) return log(value);
  bits.setFloat64(0, value);
  const biased = bits.getUint16(0) >> 4;
  // A subnormal number has no exponent of its own.
  return biased === 0 ? floorLog2(value * 2 ** 52) - 52 : biased - MOST_EXPONENT;
}

/** The exponent of the least power of two that is at least `value`. */
export function ceilLog2(value: number): number {
  const exponent = floorLog2(value);
  return powerOfTwo(exponent) < value ? exponent + 1 : exponent;
}

/** The sine of an angle plus a whole number of quarter turns. */
function turnedSine(angle: number, quarterTurns: number): number {
  const bounded = Math.abs(angle) < LARGE_ANGLE ? angle : angle % (2 * Math.PI);
  const nearest = Math.floor(bounded * (1 / QUARTER_TURN) + 0.5);
  const rest =
    bounded - nearest * QUARTER_TURN_HEAD - nearest * QUARTER_TURN_REST - nearest * QUARTER_TURN_TAIL;
  const quadrant = nearest + quarterTurns;
  const size = quadrant & 1 ? polynomial(COSINE, -rest * rest) : rest * polynomial(SINE, -rest * rest);
  return quadrant & 2 ? -size : size;
}

/** For a slope from 0 to 1. One above 15° is first turned back by 30°, so that the series is short. */
function arctangent(slope: number): number {
  const isSteep = slope > 2 - SQRT3;
  const rest = isSteep ? (SQRT3 * slope - 1) / (SQRT3 + slope) : slope;
  return (isSteep ? Math.PI / 6 : 0) + rest * polynomial(ARCTANGENT, -rest * rest);
}

/** True of negative zero too. */
function isNegative(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

function polynomial(terms: Float64Array, value: number): number {
  let sum = terms[terms.length - 1];
  for (let term = terms.length - 2; term >= 0; term--) sum = sum * value + terms[term];
  return sum;
}

function coefficients(count: number, coefficientOf: (term: number) => number): Float64Array {
  return Float64Array.from({ length: count }, (_, term) => coefficientOf(term));
}

function factorial(count: number): number {
  return count < 2 ? 1 : count * factorial(count - 1);
}
