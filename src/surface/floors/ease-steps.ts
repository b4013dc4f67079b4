// Bodies stand upright, so two that are a body's width apart along a steep face overlap. Steps are spread into slopes.
import { type Buckets, groupByKey } from '../../common/buckets.ts';
import { square } from '../../common/exact-math.ts';
import { type HalfEdgeMesh, nextOf, previousOf } from '../half-edges.ts';
import { STEEPEST_SLOPE } from './level.ts';
import { squaredDistance } from './polygon.ts';

/** Metres. A smaller change is not passed on. */
const SETTLED = 1e-3;

/** Sets heights midway between the walkable surfaces just under and just over the floor. Ramps stay as they are. */
export function easeSteps(mesh: HalfEdgeMesh, step: number): HalfEdgeMesh {
  const { positions, corners } = mesh;
  const steep = new Set<number>();
  for (let halfEdge = 0; halfEdge < corners.length; halfEdge++) {
    const from = corners[halfEdge];
    const to = corners[nextOf(halfEdge)];
    const rise = positions[3 * to + 2] - positions[3 * from + 2];
    if (square(rise) > square(STEEPEST_SLOPE) * squaredDistance(positions, from, to)) steep.add(from).add(to);
  }
  if (steep.size === 0) return mesh;
  const spokes = groupByKey(corners, positions.length / 3);
  const [cuts, fills] = [1, -1].map((sign) => findCuts(mesh, spokes, [...steep], sign, step));
  const eased = positions.slice();
  for (let vertex = 0; vertex < cuts.length; vertex++)
    eased[3 * vertex + 2] += (fills[vertex] - cuts[vertex]) / 2;
  return { ...mesh, positions: eased };
}

/** How far to lower each vertex, up to `deepest`, so that no edge is too steep. With a `sign` of -1, to raise it. */
function findCuts(
  { positions, corners }: HalfEdgeMesh,
  { starts, items }: Buckets,
  pending: number[],
  sign: number,
  deepest: number,
): Float64Array {
  const cuts = new Float64Array(positions.length / 3);
  const relax = (from: number, to: number): void => {
    const rise = sign * (positions[3 * to + 2] - positions[3 * from + 2]) + cuts[from];
    const cut = Math.min(deepest, rise - STEEPEST_SLOPE * Math.sqrt(squaredDistance(positions, from, to)));
    if (cut < cuts[to] + SETTLED) return;
    cuts[to] = cut;
    pending.push(to);
  };
  for (const vertex of pending) {
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) {
      relax(vertex, corners[nextOf(items[at])]);
      relax(vertex, corners[previousOf(items[at])]);
    }
  }
  return cuts;
}
