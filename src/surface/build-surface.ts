import { Vector3 } from 'three';
import { InputError } from '../mesh/input-error.ts';
import type { TriangleMesh } from '../mesh/triangle-mesh.ts';
import { buildAtlas } from './atlas.ts';
import { BODIES, type Body, type BodyName } from './body.ts';
import { fitBody } from './fit-body.ts';
import { areaVector, distanceBetween, type HalfEdgeMesh, nextOf } from './half-edges.ts';
import { Obstacles } from './obstacles.ts';
import { orient, type Side } from './orient.ts';
import { findParts } from './parts.ts';
import { flipSlivers, splitLongEdges } from './refine.ts';
import { automaticScale } from './scale.ts';
import { type Surface, WALL_REACH } from './surface.ts';
import { buildUpVectors } from './up-vectors.ts';
import { buildWallMap } from './walls.ts';
import { weld } from './weld.ts';

export interface SurfaceOptions {
  body: BodyName;
  /** Metres per file unit. */
  scale: number | 'auto';
  side: Side;
  /** The crowd's size, which an automatic scale makes room for. */
  agents: number;
}

/** The longest edge, in body radii. */
const EDGE_LIMIT = 10;
/** On a vast surface edges stay longer, so that it holds about this many squares of their length. */
const MAXIMUM_SQUARES = 100_000;
/** Metres. Beyond this, a body is lost in the rounding of a mesh's coordinates. */
const MAXIMUM_DIAGONAL = 100_000;

export function buildSurface(mesh: TriangleMesh, options: SurfaceOptions): Surface {
  const body = BODIES[options.body];
  const welded = weld(mesh);
  if (welded.triangles.length === 0) throw new InputError('The mesh has no triangle with any area.');
  const obstacles = new Obstacles(welded);
  const sheets = orient(welded, options.side, obstacles);
  if (sheets.corners.length === 0) throw new InputError(`The mesh has no ${options.side} side to walk on.`);

  const diagonal = welded.bounds.getSize(new Vector3()).length();
  const scale =
    options.scale === 'auto'
      ? automaticScale(options.body, areaOf(sheets), diagonal, options.agents)
      : options.scale;
  const size = `At scale ${Number(scale.toPrecision(4))} the mesh is ${Number((scale * diagonal).toPrecision(3))} m across`;
  if (!(scale > 0 && scale * diagonal <= MAXIMUM_DIAGONAL)) {
    throw new InputError(`${size}; it must be above 0 and at most ${MAXIMUM_DIAGONAL} m.`);
  }
  obstacles.scale = scale;
  const scaled = { ...sheets, positions: sheets.positions.map((coordinate) => coordinate * scale) };

  const atlas = fitBody(buildAtlas(evenOut(scaled, body)), body, obstacles);
  const parts = findParts(atlas, body);
  const area = parts.areaBefore[atlas.faceCount];
  if (area === 0) {
    throw new InputError(
      `${size}, and no part has room for the ${options.body} to walk. Try a larger scale.`,
    );
  }
  const ups = buildUpVectors(atlas, body.height / 2);
  const walls = buildWallMap(atlas, WALL_REACH * body.radius);
  return { ...atlas, body, scale, area, ups, walls, parts, obstacles };
}

/** Edges end up short enough for good routes, and at creases for leaning within about a body length. */
function evenOut(mesh: HalfEdgeMesh, body: Body): HalfEdgeMesh {
  const limit = Math.max(EDGE_LIMIT * body.radius, Math.sqrt(areaOf(mesh) / MAXIMUM_SQUARES));
  const coarsening = limit / (EDGE_LIMIT * body.radius);
  // Splitting a sliver all the way at once would multiply its thinness; flips in between undo it.
  let even = flipSlivers(mesh);
  for (let bound = longestEdgeLength(mesh) / 2; bound > 2 * limit; bound /= 2) {
    even = flipSlivers(splitLongEdges(even, () => bound));
  }
  return splitLongEdges(even, () => limit, coarsening * Math.max(body.height, 3 * body.radius));
}

function longestEdgeLength({ positions, corners }: HalfEdgeMesh): number {
  return corners.reduce(
    (longest, vertex, halfEdge) =>
      Math.max(longest, distanceBetween(positions, vertex, corners[nextOf(halfEdge)])),
    0,
  );
}

function areaOf({ positions, corners }: HalfEdgeMesh): number {
  const vector = new Vector3();
  let area = 0;
  for (let face = 0; face < corners.length / 3; face++)
    area += areaVector(positions, corners, face, vector).length();
  return area;
}
