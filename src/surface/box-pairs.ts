// Finds overlapping boxes by halving space until few are left in each cell.
import { square } from '../common/exact-math.ts';

/** Offsets in an array of boxes. The axis is added to each. */
const BOX = { low: 0, high: 3, stride: 6 } as const;
const LEAF_SIZE = 24;
/** A cut must save at least this share of the comparisons. */
const LEAST_SAVING = 0.02;
/** Comparisons allowed: a floor, and a share for each box. Sound meshes need under half of it. */
const LEAST_BUDGET = 100_000_000;
const BUDGET_PER_BOX = 1500;
/** A visit counts as this many comparisons. */
const VISIT_COST = 40;

/** The box round each run of `cornerCount` vertices, widened by `margin`. */
export function boxesAround(
  positions: ArrayLike<number>,
  corners: ArrayLike<number>,
  cornerCount: number,
  margin = 0,
): Float64Array {
  const count = corners.length / cornerCount;
  const boxes = new Float64Array(BOX.stride * count);
  for (let box = 0; box < count; box++) {
    for (let axis = 0; axis < 3; axis++) {
      let low = Number.POSITIVE_INFINITY;
      let high = Number.NEGATIVE_INFINITY;
      for (let corner = cornerCount * box; corner < cornerCount * (box + 1); corner++) {
        const coordinate = positions[3 * corners[corner] + axis];
        if (coordinate < low) low = coordinate;
        if (coordinate > high) high = coordinate;
      }
      boxes[BOX.stride * box + BOX.low + axis] = low - margin;
      boxes[BOX.stride * box + BOX.high + axis] = high + margin;
    }
  }
  return boxes;
}

/**
 * Visits each pair of overlapping boxes once, the lower number first, for as long as `visit` returns true.
 * Returns false if it stopped early, as it also does when nearly every box overlaps every other.
 */
export function forEachOverlap(
  boxes: Float64Array,
  visit: (first: number, second: number) => boolean,
): boolean {
  const count = boxes.length / BOX.stride;
  let budget = LEAST_BUDGET + BUDGET_PER_BOX * count;
  const floor = new Float64Array(3).fill(Number.NEGATIVE_INFINITY);
  const charge = (first: number, second: number): boolean => {
    budget -= VISIT_COST;
    return budget > 0 && visit(first, second);
  };
  const search = (members: Int32Array): boolean => {
    const cut = members.length > LEAF_SIZE ? findCut(boxes, members) : undefined;
    if (!cut) {
      budget -= square(members.length) / 2;
      return budget > 0 && compareAll(boxes, members, floor, charge);
    }
    if (!search(cut.below)) return false;
    const before = floor[cut.axis];
    floor[cut.axis] = Math.max(before, cut.level);
    const isComplete = search(cut.above);
    floor[cut.axis] = before;
    return isComplete;
  };
  return search(new Int32Array(count).map((_, box) => box));
}

interface Cut {
  axis: number;
  level: number;
  below: Int32Array;
  above: Int32Array;
}

/** Cuts through the mean of the boxes' middles, along the axis where that parts them best. */
function findCut(boxes: Float64Array, members: Int32Array): Cut | undefined {
  let best = { axis: 0, level: 0, belowCount: 0, aboveCount: 0 };
  let leastCost = (1 - LEAST_SAVING) * square(members.length);
  for (let axis = 0; axis < 3; axis++) {
    let level = 0;
    for (let at = 0; at < members.length; at++) {
      const box = BOX.stride * members[at] + axis;
      level += boxes[box + BOX.low] + boxes[box + BOX.high];
    }
    level /= 2 * members.length;
    let belowCount = 0;
    let aboveCount = 0;
    for (let at = 0; at < members.length; at++) {
      const box = BOX.stride * members[at] + axis;
      if (boxes[box + BOX.low] < level) belowCount++;
      if (boxes[box + BOX.high] >= level) aboveCount++;
    }
    const cost = square(belowCount) + square(aboveCount);
    if (cost >= leastCost || Math.max(belowCount, aboveCount) === members.length) continue;
    leastCost = cost;
    best = { axis, level, belowCount, aboveCount };
  }
  if (best.belowCount === 0) return undefined;
  const { axis, level } = best;
  const [below, above] = [new Int32Array(best.belowCount), new Int32Array(best.aboveCount)];
  for (let at = 0, belowAt = 0, aboveAt = 0; at < members.length; at++) {
    const box = BOX.stride * members[at] + axis;
    if (boxes[box + BOX.low] < level) below[belowAt++] = members[at];
    if (boxes[box + BOX.high] >= level) above[aboveAt++] = members[at];
  }
  return { axis, level, below, above };
}

/** A pair can lie in several cells. It belongs to the one that holds the low corner of its overlap. */
function compareAll(
  boxes: Float64Array,
  members: Int32Array,
  floor: Float64Array,
  visit: (first: number, second: number) => boolean,
): boolean {
  for (let at = 0; at < members.length; at++) {
    const first = BOX.stride * members[at];
    for (let later = at + 1; later < members.length; later++) {
      const second = BOX.stride * members[later];
      const overlaps =
        overlapsAbove(boxes, first, second, floor[0]) &&
        overlapsAbove(boxes, first + 1, second + 1, floor[1]) &&
        overlapsAbove(boxes, first + 2, second + 2, floor[2]);
      if (overlaps && !visit(members[at], members[later])) return false;
    }
  }
  return true;
}

function overlapsAbove(boxes: Float64Array, first: number, second: number, floor: number): boolean {
  const firstLow = boxes[first + BOX.low];
  const secondLow = boxes[second + BOX.low];
  return (
    firstLow <= boxes[second + BOX.high] &&
    secondLow <= boxes[first + BOX.high] &&
    (firstLow >= floor || secondLow >= floor)
  );
}
