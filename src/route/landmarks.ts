import type { Surface } from '../surface/surface.ts';
import { MinHeap } from './min-heap.ts';
import type { SearchGraph } from './search-graph.ts';

const LANDMARKS = 8;

/**
 * Walking distances from a few far-apart vertices. Two vertices are at least as far apart as their
 * distances to any landmark differ, which tells a search what a straight line cannot: that the floor
 * above, or the other side of a sheet, is a long way off.
 */
export class Landmarks {
  /** `LANDMARKS` entries per vertex, in metres. Zero outside the part with the most faces. */
  private readonly distances: Float32Array;

  constructor({ parts, corners }: Surface, graph: SearchGraph) {
    const vertexCount = graph.starts.length - 1;
    const { starts, items } = parts.faces;
    let largest = 0;
    for (let part = 1; part < parts.count; part++) {
      if (starts[part + 1] - starts[part] > starts[largest + 1] - starts[largest]) largest = part;
    }
    this.distances = new Float32Array(LANDMARKS * vertexCount);
    const toNearest = distancesFrom(graph, corners[3 * items[starts[largest]]]);
    for (let landmark = 0; landmark < LANDMARKS; landmark++) {
      const furthest = toNearest.reduce(
        (best, distance, vertex) => (distance > toNearest[best] ? vertex : best),
        0,
      );
      distancesFrom(graph, furthest).forEach((distance, vertex) => {
        this.distances[LANDMARKS * vertex + landmark] = Math.max(0, distance);
        toNearest[vertex] = landmark === 0 ? distance : Math.min(toNearest[vertex], distance);
      });
    }
  }

  /** Metres that a walk between two vertices takes at least. */
  lowerBound(first: number, second: number): number {
    const { distances } = this;
    let bound = 0;
    for (let landmark = 0; landmark < LANDMARKS; landmark++) {
      const difference = Math.abs(
        distances[LANDMARKS * first + landmark] - distances[LANDMARKS * second + landmark],
      );
      if (difference > bound) bound = difference;
    }
    return bound;
  }
}

/** Dijkstra's search to every vertex. Those out of reach get -1. */
function distancesFrom({ starts, items, lengths }: SearchGraph, source: number): Float64Array {
  const distances = new Float64Array(starts.length - 1).fill(-1);
  const isSettled = new Uint8Array(distances.length);
  const open = new MinHeap();
  distances[source] = 0;
  for (open.push(source, 0); open.size > 0; ) {
    const vertex = open.pop();
    if (isSettled[vertex]) continue;
    isSettled[vertex] = 1;
    for (let link = starts[vertex]; link < starts[vertex + 1]; link++) {
      const next = items[link];
      const distance = distances[vertex] + lengths[link];
      if (distances[next] >= 0 && distance >= distances[next]) continue;
      distances[next] = distance;
      open.push(next, distance);
    }
  }
  return distances;
}
