// Mononen's Recast finds floors: it turns the level into columns of voxels, keeps the tops on which a body
// can stand and step, and outlines them. Steering keeps bodies off walls, so the outline is not inset.
import * as recast from '@recast-navigation/core';
import { Vector3 } from 'three';
import { InputError } from '../../common/input-error.ts';
import type { TriangleMesh } from '../../mesh/triangle-mesh.ts';
import type { Body } from '../body.ts';
import { boundsOf, type HalfEdgeMesh } from '../half-edges.ts';

/** Degrees. */
const STEEPEST_SLOPE = 46;
/** The highest step, as a share of the body's height. */
const STEP_HEIGHT = 0.28;
// Lengths are in body radii.
const FINEST_CELL = 0.4;
const COARSEST_CELL = 2;
const LAYER_HEIGHT = 0.1;
/** How far apart heights are sampled, and how far the floor may stray from them. */
const HEIGHT_SPACING = 2;
const HEIGHT_ERROR = 0.4;
const LONGEST_WALL = 40;
/** Square body radii: smaller islands are dropped, and smaller regions merged. */
const LEAST_ISLAND = 32;
const LEAST_REGION = 600;
/** Cells by which an outline may stray. */
const OUTLINE_ERROR = 1.3;
/** Cells grow on a level that would need more columns than this. */
const MAXIMUM_COLUMNS = 6_000_000;
/** Recast counts heights in 13 bits. */
const MAXIMUM_LAYERS = 8000;
const POLYGON_CORNERS = 6;

/** The floors of a level that is in metres, has y up and lies near the origin. */
export async function findFloors(level: HalfEdgeMesh, body: Body): Promise<TriangleMesh> {
  await recast.init();
  const context = new recast.RecastBuildContext(false);
  const heights = recast.allocHeightfield();
  const open = recast.allocCompactHeightfield();
  const contours = recast.allocContourSet();
  const polygons = recast.allocPolyMesh();
  const detail = recast.allocPolyMeshDetail();
  try {
    const grid = layGrid(context, heights, level, body);
    const inCells = (radii: number): number => (radii * body.radius) / grid.cell;
    const squareCells = (squareRadii: number): number => Math.ceil(squareRadii * inCells(1) ** 2);
    rasterize(context, heights, level, grid.step);
    recast.filterLowHangingWalkableObstacles(context, grid.step, heights);
    recast.filterLedgeSpans(context, grid.headRoom, grid.step, heights);
    recast.filterWalkableLowHeightSpans(context, grid.headRoom, heights);
    check(recast.buildCompactHeightfield(context, grid.headRoom, grid.step, heights, open));
    check(recast.buildDistanceField(context, open));
    check(recast.buildRegions(context, open, 0, squareCells(LEAST_ISLAND), squareCells(LEAST_REGION)));
    check(recast.buildContours(context, open, OUTLINE_ERROR, Math.ceil(inCells(LONGEST_WALL)), contours));
    check(recast.buildPolyMesh(context, contours, POLYGON_CORNERS, polygons));
    const spacing = Math.max(HEIGHT_SPACING * body.radius, 2 * grid.cell);
    check(recast.buildPolyMeshDetail(context, polygons, open, spacing, HEIGHT_ERROR * body.radius, detail));
    return readTriangles(detail, grid.layer);
  } finally {
    recast.freePolyMeshDetail(detail);
    recast.freePolyMesh(polygons);
    recast.freeContourSet(contours);
    recast.freeCompactHeightfield(open);
    recast.freeHeightfield(heights);
    context.destroy();
  }
}

function check(isDone: boolean): void {
  if (!isDone)
    throw new InputError('The level is too intricate to find its floors. Open a part of it, or its navmesh.');
}

/** A voxel's width and height in metres, and the body's step and height in layers. */
interface Grid {
  cell: number;
  layer: number;
  step: number;
  headRoom: number;
}

function layGrid(
  context: recast.RecastBuildContext,
  heights: recast.RecastHeightfield,
  { positions, corners }: HalfEdgeMesh,
  body: Body,
): Grid {
  const bounds = boundsOf(positions, corners);
  const size = bounds.getSize(new Vector3()).addScalar(2 * body.height);
  const cell = Math.max(FINEST_CELL * body.radius, Math.sqrt((size.x * size.z) / MAXIMUM_COLUMNS));
  const layer = Math.max(LAYER_HEIGHT * body.radius, size.y / MAXIMUM_LAYERS);
  if (cell > COARSEST_CELL * body.radius || layer > (STEP_HEIGHT * body.height) / 2) {
    const extent = [size.x, size.z, size.y]
      .map((length) => Math.round(length - 2 * body.height))
      .join(' by ');
    throw new InputError(
      `The level is ${extent} m, too large to find its floors. Check its scale, or open its navmesh.`,
    );
  }
  const low = bounds.min.subScalar(body.height);
  const [columns, rows] = [Math.ceil(size.x / cell), Math.ceil(size.z / cell)];
  check(
    recast.createHeightfield(
      context,
      heights,
      columns,
      rows,
      low.toArray(),
      size.add(low).toArray(),
      cell,
      layer,
    ),
  );
  return {
    cell,
    layer,
    // On a coarse grid, the steepest slope climbs more than a step in each cell.
    step: Math.ceil(Math.max(STEP_HEIGHT * body.height, 2 * cell) / layer),
    headRoom: Math.floor(body.height / layer) - 1,
  };
}

function rasterize(
  context: recast.RecastBuildContext,
  heights: recast.RecastHeightfield,
  { positions, corners }: HalfEdgeMesh,
  step: number,
): void {
  const [points, triangles, areas] = [
    new recast.FloatArray(),
    new recast.IntArray(),
    new recast.UnsignedCharArray(),
  ];
  const [vertexCount, faceCount] = [positions.length / 3, corners.length / 3];
  try {
    points.copy(Float32Array.from(positions));
    triangles.copy(corners);
    areas.resize(faceCount);
    recast.markWalkableTriangles(context, STEEPEST_SLOPE, points, vertexCount, triangles, faceCount, areas);
    check(
      recast.rasterizeTriangles(context, points, vertexCount, triangles, areas, faceCount, heights, step),
    );
  } finally {
    for (const array of [points, triangles, areas]) array.destroy();
  }
}

/** Recast rounds heights up, and then adds a layer; both are taken off again, on average. */
function readTriangles(detail: recast.RecastPolyMeshDetail, layer: number): TriangleMesh {
  const positions = new Float64Array(3 * detail.nverts()).map(
    (_, at) => detail.verts(at) - (at % 3 === 1 ? 1.5 * layer : 0),
  );
  const triangles: number[] = [];
  for (let polygon = 0; polygon < detail.nmeshes(); polygon++) {
    const [firstVertex, , first, count] = [0, 1, 2, 3].map((field) => detail.meshes(4 * polygon + field));
    for (let triangle = first; triangle < first + count; triangle++) {
      for (let k = 0; k < 3; k++) triangles.push(firstVertex + detail.tris(4 * triangle + k));
    }
  }
  return { positions, triangles: Uint32Array.from(triangles) };
}
