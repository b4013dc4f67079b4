import { type Buckets, groupByKey } from './buckets.ts';
import { distanceBetween, type HalfEdgeMesh, nextOf, WALL } from './half-edges.ts';

/** The mesh's edges as one-way links. `items` holds the vertex that each link leads to. */
export interface VertexGraph extends Buckets {
  /** Metres, per link. */
  lengths: Float32Array;
}

export function buildVertexGraph({ positions, corners, twins }: HalfEdgeMesh): VertexGraph {
  const from = Array.from(corners);
  const to = from.map((_, halfEdge) => corners[nextOf(halfEdge)]);
  twins.forEach((twin, halfEdge) => {
    if (twin !== WALL) return;
    from.push(to[halfEdge]);
    to.push(from[halfEdge]);
  });
  const { starts, items } = groupByKey(from, positions.length / 3);
  return {
    starts,
    items: items.map((link) => to[link]),
    lengths: new Float32Array(items.length).map((_, at) =>
      distanceBetween(positions, from[items[at]], to[items[at]]),
    ),
  };
}
