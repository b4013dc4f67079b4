import { quote } from './quote.ts';

/** A shorter fragment is part of too many names to point at one. */
const SHORTEST_FRAGMENT = 4;

/** The name that `given` is most likely a slip for, or undefined if none is plausibly meant. */
export function nearestName(given: string, names: readonly string[]): string | undefined {
  const typed = plain(given);
  let nearest: string | undefined;
  let least = Infinity;
  for (const name of names) {
    const cost = costOfSlip(typed, plain(name));
    if (cost < least) [nearest, least] = [name, cost];
  }
  return nearest;
}

/** To append to a complaint about `given`: ` (did you mean "title"?)`, or nothing. */
export function didYouMean(given: string, names: readonly string[]): string {
  const nearest = nearestName(given, names);
  return nearest === undefined ? '' : ` (did you mean ${quote(nearest)}?)`;
}

/** Without case, accents or separators. */
function plain(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}\s_.-]/gu, '');
}

/** Up to a third of the letters may be wrong. Failing that, one name may be a part of the other. */
function costOfSlip(typed: string, name: string): number {
  const [short, long] = typed.length < name.length ? [typed, name] : [name, typed];
  const allowed = Math.floor(long.length / 3);
  const surplus = long.length - short.length;
  const edits = surplus > allowed ? Infinity : editDistance(short, long);
  if (edits <= allowed) return edits;
  const isFragment = short.length >= SHORTEST_FRAGMENT && (long.startsWith(short) || long.endsWith(short));
  return isFragment ? surplus : Infinity;
}

/** The fewest letters to add, drop, change or swap with their neighbour (optimal string alignment). */
function editDistance(from: string, to: string): number {
  let older: number[] = [];
  let last = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 1; row <= from.length; row++) {
    const next = [row];
    for (let column = 1; column <= to.length; column++) {
      const changed = last[column - 1] + (from[row - 1] === to[column - 1] ? 0 : 1);
      const isSwap = from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      const swapped = isSwap ? older[column - 2] + 1 : Infinity;
      next.push(Math.min(last[column] + 1, next[column - 1] + 1, changed, swapped));
    }
    [older, last] = [last, next];
  }
  return last[to.length];
}
