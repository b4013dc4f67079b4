import type { LeftOut } from './left-out.ts';

/** What each repair counts, for one and for several. */
const REPAIR_WORDS = {
  weldedVertices: ['vertex welded to another', 'vertices welded to others'],
  degenerateTriangles: ['triangle without area dropped', 'triangles without area dropped'],
  repeatedTriangles: ['repeated triangle dropped', 'repeated triangles dropped'],
  stitchedJunctions: ['T-junction stitched', 'T-junctions stitched'],
  mergedTriangles: ['tiny triangle merged into others', 'tiny triangles merged into others'],
  nonManifoldEdges: ['edge of over two triangles sorted out', 'edges of over two triangles sorted out'],
  flippedTriangles: ['triangle turned over', 'triangles turned over'],
  fusedParts: ['part fused where it cuts through itself', 'parts fused'],
  buriedParts: ['piece inside a solid dropped', 'pieces inside solids dropped'],
} as const;

export type RepairName = keyof typeof REPAIR_WORDS;
export type Repairs = Record<RepairName, number>;

/** What was read, repaired and guessed on the way from a mesh to a surface. */
export interface SurfaceReport {
  /** As read. */
  triangles: number;
  /** As read, in square file units. */
  area: number;
  /** False if a walker can get to the other side of the surface without crossing a rim. */
  orientable: boolean;
  /** Regions that are large enough to walk in, and that the body cannot cross between. */
  parts: number;
  /** Of the walkable area. */
  largestPartPercent: number;
  /** How the surface was made from the model. */
  fit: 'exact' | 'wrap' | 'floors';
  /** All that is not walked on or gets no starts, largest first. */
  leftOut: LeftOut[];
  /** Whether the model looks like a level or a building, so that people could walk on its floors. */
  looksLikeLevel: boolean;
  repairs: Repairs;
  /** Sentences on what was guessed, or could not be done. */
  notes: string[];
}

export function noRepairs(): Repairs {
  return Object.fromEntries(Object.keys(REPAIR_WORDS).map((name) => [name, 0])) as Repairs;
}

/** A phrase for each repair that was made. */
export function describeRepairs(repairs: Repairs): string[] {
  return Object.entries(REPAIR_WORDS).flatMap(([name, [one, several]]) => {
    const count = repairs[name as RepairName];
    return count === 0 ? [] : [`${count.toLocaleString('en-US')} ${count === 1 ? one : several}`];
  });
}
