import { type Buckets, groupByKey } from '../../common/buckets.ts';
import { magnitude } from '../../common/plane.ts';
import { EDGE } from '../../surface/atlas.ts';
import { faceOf, nextOf, previousOf, WALL } from '../../surface/half-edges.ts';
import { markOf } from '../../surface/left-out.ts';
import type { Surface } from '../../surface/surface.ts';

/** A way under a level, or behind its walls, is often the shortest. It counts this many times as long, since nobody is seen there. */
const OUT_OF_SIGHT = 4;

/**
 * One-way links between vertices: along each edge, and straight across each pair of faces. With edges
 * alone some directions measure 8% too long or more, enough to send a walker the long way round a corner.
 * `items` holds the vertex that each link leads to.
 */
export interface SearchGraph extends Buckets {
  /** Metres, or more out of sight. */
  lengths: Float32Array;
  /** For a link across two faces, the vertex that it passes nearest to; otherwise its end. */
  vias: Int32Array;
}

export function buildSearchGraph({ positions, corners, twins, edges, parts }: Surface): SearchGraph {
  // Each half-edge gives itself, and one more link: across it, or else back along a wall.
  const from = new Int32Array(2 * corners.length).fill(-1);
  const [to, vias, lengths] = [from.slice(), from.slice(), new Float32Array(from.length)];
  const hidden = [markOf('back'), markOf('void')];
  const link = (slot: number, start: number, via: number, end: number, length: number): void => {
    from[slot] = start;
    vias[slot] = via;
    to[slot] = end;
    lengths[slot] = hidden.includes(parts.marks[faceOf(slot >> 1)]) ? OUT_OF_SIGHT * length : length;
  };
  twins.forEach((twin, halfEdge) => {
    const [start, end] = [corners[halfEdge], corners[nextOf(halfEdge)]];
    const length = edges[EDGE.stride * halfEdge + EDGE.length];
    link(2 * halfEdge, start, end, end, length);
    if (twin === WALL) {
      link(2 * halfEdge + 1, end, start, start, length);
      return;
    }
    const near = apexOver(edges, halfEdge);
    const far = apexOver(edges, twin);
    const drift = length - far.along - near.along;
    const crossing = (near.along + (drift * near.height) / (near.height + far.height)) / length;
    if (crossing < 0.1 || crossing > 0.9) return;
    const across = magnitude(drift, near.height + far.height);
    link(
      2 * halfEdge + 1,
      corners[previousOf(halfEdge)],
      crossing < 0.5 ? start : end,
      corners[previousOf(twin)],
      across,
    );
  });
  const { starts, items } = groupByKey(from, positions.length / 3);
  return {
    starts,
    items: items.map((slot) => to[slot]),
    vias: items.map((slot) => vias[slot]),
    lengths: new Float32Array(items.length).map((_, at) => lengths[items[at]]),
  };
}

/** Where the third corner of a face lies, along one of its half-edges and above it. */
function apexOver(edges: Float64Array, halfEdge: number): { along: number; height: number } {
  const [at, apex] = [EDGE.stride * halfEdge, EDGE.stride * previousOf(halfEdge)];
  const x = edges[apex + EDGE.x] - edges[at + EDGE.x];
  const y = edges[apex + EDGE.y] - edges[at + EDGE.y];
  const [alongX, alongY] = [edges[at + EDGE.alongX], edges[at + EDGE.alongY]];
  return { along: x * alongX + y * alongY, height: y * alongX - x * alongY };
}
