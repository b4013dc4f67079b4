import { Box2, Vector2, Vector3 } from 'three';
import { atan2, cos, sin, square } from '../../common/exact-math.ts';
import { magnitude, type Vector2D } from '../../common/plane.ts';
import { faceArea } from '../atlas.ts';
import type { Surface } from '../surface.ts';
import { type Frame, NO_PATCH, type Patch, type Patches, pointFromFrame, vectorFromFrame } from './patch.ts';
import { type Region, RegionGrower } from './regions.ts';
import { cutUp, findRim, legsOf, lengthOf, lineOf } from './rim.ts';

/** Square body radii. A flight of stairs is smaller, and a wide landing larger. */
const LEAST_AREA = 256;
/** Body radii of area per length of portal. A facet of a curved surface has less: it is nearly all rim. */
const LEAST_INTERIOR = 10;
/** Body radii. A wider opening is several portals, so that walkers leave near where their routes do. */
const WIDEST_PORTAL = 32;

/** Finds the flat regions, at any orientation, that are large enough to plan on. */
export function findPatches(surface: Surface): Patches {
  const { faceCount, body } = surface;
  const patches: Patches = { list: [], labels: new Int32Array(faceCount).fill(NO_PATCH) };
  const grower = new RegionGrower(surface, patches.labels);
  const isTried = new Uint8Array(faceCount);
  const areas = Float64Array.from(isTried, (_, face) => faceArea(surface, face));
  const isLarge = ({ area }: Region): boolean => area >= LEAST_AREA * square(body.radius);
  // Large faces have the most reliable normals.
  for (const seed of Int32Array.from(areas.keys()).sort((first, second) => areas[second] - areas[first])) {
    if (isTried[seed]) continue;
    const grown = grower.grow(seed);
    for (const face of grown.faces) isTried[face] = 1;
    if (!isLarge(grown)) continue;
    const region = grower.withoutOverlaps(grown);
    const patch = isLarge(region) ? layOut(surface, region) : undefined;
    if (!patch) continue;
    for (const face of region.faces) patches.labels[face] = patches.list.length;
    patches.list.push(patch);
  }
  return patches;
}

function layOut(surface: Surface, { faces, frame: plane, area }: Region): Patch | undefined {
  const { radius } = surface.body;
  const rim = findRim(surface, faces);
  const linesIn = (frame: Frame, stretches = rim): Vector2D[][] =>
    stretches.map((stretch) => lineOf(surface, stretch, frame));
  const frame = alignedWith(linesIn(plane), plane);
  const bounds = new Box2().setFromPoints(
    linesIn(frame).flatMap((line) => line.map(({ x, y }) => new Vector2(x, y))),
  );
  frame.origin = pointFromFrame(frame, bounds.min.x, bounds.min.y, new Vector3());
  const walls = linesIn(
    frame,
    rim.filter(({ isWall }) => isWall),
  );
  const openings = linesIn(
    frame,
    rim.filter(({ isWall }) => !isWall),
  );
  if (area < LEAST_INTERIOR * radius * openings.reduce((sum, line) => sum + lengthOf(line), 0))
    return undefined;
  const { x: width, y: depth } = bounds.getSize(new Vector2());
  const portals = openings
    .flatMap((line) => cutUp(line, WIDEST_PORTAL * radius))
    .map((line) => segmentsOf([line]));
  return { frame, width, depth, area, walls: segmentsOf(walls), portals };
}

/** Turns the frame so that most of the rim runs along its axes, as cells do. */
function alignedWith(lines: Vector2D[][], frame: Frame): Frame {
  let [sumX, sumY] = [0, 0];
  for (const [start, end] of lines.flatMap(legsOf)) {
    const [x, y] = [end.x - start.x, end.y - start.y];
    // Times four, directions at right angles are the same.
    sumX += magnitude(x, y) * cos(4 * atan2(y, x));
    sumY += magnitude(x, y) * sin(4 * atan2(y, x));
  }
  const angle = atan2(sumY, sumX) / 4;
  const xAxis = vectorFromFrame(frame, cos(angle), sin(angle), new Vector3());
  return { ...frame, xAxis, yAxis: frame.normal.clone().cross(xAxis) };
}

function segmentsOf(lines: Vector2D[][]): Float64Array {
  return Float64Array.from(lines.flatMap(legsOf).flatMap(([start, end]) => [start.x, start.y, end.x, end.y]));
}
