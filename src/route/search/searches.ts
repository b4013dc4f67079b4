import type { Memory } from '../../common/memory.ts';
import type { Place } from '../../surface/atlas.ts';
import type { Surface } from '../../surface/surface.ts';
import { findCells } from './cells.ts';
import { Landmarks } from './landmarks.ts';
import { buildSearchGraph, type SearchGraph } from './search-graph.ts';
import { Traffic } from './traffic.ts';
import { VertexSearch } from './vertex-search.ts';

export const SEARCH_NAMES = ['weighted-astar', 'astar', 'dijkstra', 'refined'] as const;
export type SearchName = (typeof SEARCH_NAMES)[number];

/** More is quicker, but starts to pick the longer way round cubes and cylinders. */
const GREED = 1.1;
const ESTIMATE_WEIGHTS: Record<SearchName, number> = {
  'weighted-astar': GREED,
  astar: 1,
  dijkstra: 0,
  refined: GREED,
};
/** A weighted search's patience, in vertices: what a crowd shares, and the least that each agent gets. */
const CROWD_PATIENCE = 70_000;
const LEAST_PATIENCE = 70;
/** A batch has a slot for each so many agents, up to the next. Its searches cannot make room for each other. */
const AGENTS_PER_SLOT = 500;
const MOST_SLOTS = 32;
/** Vertices that a slot holds. A longer path is searched for again when it is taken. */
const SLOT_SIZE = 2048;
const NO_PATH = -1;

/**
 * A batch of searches that any threads may run, in any order. All see the same congestion costs, and its size depends
 * on the crowd alone, so the number of threads cannot change a route.
 */
export class Searches {
  readonly slotCount: number;
  readonly graph: SearchGraph;
  readonly traffic: Traffic;
  /** Whether a search is cut short by greed, or may have to sweep the surface. */
  readonly isGreedy: boolean;
  /** Vertices expanded for the paths taken so far. */
  work = 0;
  readonly search: VertexSearch;
  /** Per slot: face, x and y of the start and then of the goal; the path's length, its vertices and its work. */
  private readonly slots: { places: Float64Array; lengths: Int32Array; paths: Int32Array; work: Int32Array };
  private readonly start: Place = { face: 0, x: 0, y: 0 };
  private readonly goal: Place = { face: 0, x: 0, y: 0 };
  private readonly path: number[] = [];

  constructor(
    surface: Surface,
    { search, agents = 1 }: { search: SearchName; agents?: number },
    memory: Memory,
  ) {
    const graph = memory.share('search graph', () => buildSearchGraph(surface));
    const weight = ESTIMATE_WEIGHTS[search];
    const count = Math.min(MOST_SLOTS, Math.ceil(agents / AGENTS_PER_SLOT));
    this.slotCount = count;
    this.graph = graph;
    this.isGreedy = weight > 1;
    this.traffic = new Traffic(
      surface,
      memory.share('cells', () => findCells(surface, graph)),
      memory,
    );
    const patience = this.isGreedy
      ? Math.max(LEAST_PATIENCE, CROWD_PATIENCE / agents)
      : Number.POSITIVE_INFINITY;
    this.search = new VertexSearch(
      surface,
      graph,
      new Landmarks(surface, graph, memory),
      { weight, patience },
      this.traffic,
    );
    this.slots = memory.share('searches', () => ({
      places: new Float64Array(6 * count),
      lengths: new Int32Array(count),
      paths: new Int32Array(SLOT_SIZE * count),
      work: new Int32Array(count),
    }));
  }

  ask(slot: number, start: Place, goal: Place): void {
    writePlace(this.slots.places, 6 * slot, start);
    writePlace(this.slots.places, 6 * slot + 3, goal);
  }

  run(slot: number): void {
    const { slots, search, path } = this;
    const before = search.work;
    const isFound = this.find(slot, path);
    slots.work[slot] = search.work - before;
    slots.lengths[slot] = isFound ? path.length : NO_PATH;
    for (let at = 0; at < Math.min(path.length, SLOT_SIZE); at++)
      slots.paths[SLOT_SIZE * slot + at] = path[at];
  }

  /** Fills `path` with what the slot's search found, and says whether it found any. */
  take(slot: number, path: number[]): boolean {
    const { lengths, paths, work } = this.slots;
    this.work += work[slot];
    if (lengths[slot] > SLOT_SIZE) return this.find(slot, path);
    path.length = 0;
    for (let at = 0; at < lengths[slot]; at++) path.push(paths[SLOT_SIZE * slot + at]);
    return lengths[slot] !== NO_PATH;
  }

  private find(slot: number, path: number[]): boolean {
    const { places } = this.slots;
    return this.search.find(
      readPlace(places, 6 * slot, this.start),
      readPlace(places, 6 * slot + 3, this.goal),
      path,
    );
  }
}

function writePlace(values: Float64Array, at: number, { face, x, y }: Place): void {
  values[at] = face;
  values[at + 1] = x;
  values[at + 2] = y;
}

function readPlace(values: Float64Array, at: number, result: Place): Place {
  result.face = values[at] | 0;
  result.x = values[at + 1];
  result.y = values[at + 2];
  return result;
}
