import { groupByKey } from '../../common/buckets.ts';
import { nextOf } from '../half-edges.ts';

/**
 * Visits each set of triangle edges that join the same two vertices. Edge `3 * triangle + k` starts at
 * corner k. The list is reused between visits.
 */
export function forEachEdge(
  triangles: Int32Array,
  vertexCount: number,
  visit: (edges: number[]) => void,
): void {
  const lower = new Int32Array(triangles.length);
  const higher = new Int32Array(triangles.length);
  for (let edge = 0; edge < triangles.length; edge++) {
    lower[edge] = Math.min(triangles[edge], triangles[nextOf(edge)]);
    higher[edge] = Math.max(triangles[edge], triangles[nextOf(edge)]);
  }
  const { starts, items } = groupByKey(lower, vertexCount);
  // Round one lower vertex at a time, edges are chained by their higher one.
  const firstTo = new Int32Array(vertexCount).fill(-1);
  const following = lower;
  const edges: number[] = [];
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (let at = starts[vertex + 1] - 1; at >= starts[vertex]; at--) {
      following[items[at]] = firstTo[higher[items[at]]];
      firstTo[higher[items[at]]] = items[at];
    }
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) {
      const end = higher[items[at]];
      if (firstTo[end] < 0) continue;
      let count = 0;
      for (let edge = firstTo[end]; edge >= 0; edge = following[edge]) edges[count++] = edge;
      if (edges.length !== count) edges.length = count;
      firstTo[end] = -1;
      visit(edges);
    }
  }
}
