// Which way up a model is, and whether it is a place that people could walk about in.
import { Vector3 } from 'three';
import { square } from '../../common/exact-math.ts';
import { areaVector, type HalfEdgeMesh, WALL } from '../half-edges.ts';
import type { UpAxis } from '../options.ts';
import { findPieces } from '../pieces.ts';
import type { WeldedMesh } from '../repair/weld.ts';
import { shapeOf } from './shapes.ts';

/** A model may lie flat with z up when this share of its area, seen along the axes, faces z. */
const LYING_FLAT = 2 / 3;
/** Walls outweigh the floor of a level, so `FLOOR_SHARE` is enough where z spans under this share of x and of y. */
const SQUAT = 1 / 3;
const FLOOR_SHARE = 0.15;
/** A figure is flat too, but its outline fills less of its bounds than a floor does. */
const FLOOR_COVER = 0.6;
/** Metres. A glTF that lies flat is ground, against its specification, only if it is too large for a picture on a wall. */
const LEAST_GROUND = 20;
/** A model rests on a plane through the origin, or is centred on it, to within these shares of its size. */
const RESTING = 0.005;
const CENTRED = 0.15;

/** The sums over all triangles of the area, of the area vectors, and of their components without sign. */
function sumFaces({ positions, triangles }: WeldedMesh): { net: Vector3; facing: Vector3 } {
  const [vector, net, facing] = [new Vector3(), new Vector3(), new Vector3()];
  for (let face = 0; face < triangles.length / 3; face++) {
    net.add(areaVector(positions, triangles, face, vector));
    facing.add(vector.set(Math.abs(vector.x), Math.abs(vector.y), Math.abs(vector.z)));
  }
  return { net, facing };
}

/** Y, unless there is evidence for z. Adds a note if there is. */
export function guessUp(mesh: WeldedMesh, isMetricYUp: boolean, notes: string[]): UpAxis {
  const { min, max } = mesh.bounds;
  const size = mesh.bounds.getSize(new Vector3());
  const { net, facing } = sumFaces(mesh);
  const width = Math.min(size.x, size.y);
  const isSquat = size.z < SQUAT * width;
  const isFlat = facing.z >= (isSquat ? FLOOR_SHARE : LYING_FLAT) * facing.manhattanLength();
  // A solid shows its outline from above and again from below.
  const isGround = (up: UpAxis, depth: UpAxis): boolean =>
    Math.abs(net[up]) > facing[up] / 2 || facing[up] / 2 > FLOOR_COVER * size.x * size[depth];
  const standsOn = (up: UpAxis, depth: UpAxis): boolean =>
    Math.abs(min[up]) < RESTING * size[up] &&
    Math.abs(min.x + max.x) < 2 * CENTRED * size.x &&
    Math.abs(min[depth] + max[depth]) < 2 * CENTRED * size[depth];

  if (
    isFlat &&
    isGround('z', 'y') &&
    !standsOn('y', 'z') &&
    (!isMetricYUp || (isSquat && width > LEAST_GROUND))
  ) {
    notes.push('Z is taken as up, since the model lies flat that way.');
    return 'z';
  }
  if (isMetricYUp || !standsOn('z', 'y') || (size.y < SQUAT * size.z && isGround('y', 'z'))) return 'y';
  notes.push('Z is taken as up, since the model stands on the plane z = 0.');
  return 'z';
}

/** Metres across, at least, and from floor to top. */
const LEAST_LEVEL = { width: 4, height: 2 };
/** Faces within about 10° of level, or of upright, are floors or walls. */
const PLUMB = 0.17;
/** Floors make up this share of a level, and with its walls `LEAST_BUILT`. */
const LEAST_FLOORS = 0.15;
const LEAST_BUILT = 0.55;
/** They also come to this share of the ground within its bounds. */
const LEAST_FOOTPRINT = 0.25;

/** Whether the model is mostly floors and walls, at a size for people. `scale` is the one that people would get. */
export function looksLikeLevel(mesh: WeldedMesh, up: UpAxis, scale: number): boolean {
  const size = mesh.bounds.getSize(new Vector3()).multiplyScalar(scale);
  if (Math.min(size.x, size[up === 'y' ? 'z' : 'y']) < LEAST_LEVEL.width || size[up] < LEAST_LEVEL.height)
    return false;
  const vector = new Vector3();
  let [total, floors, walls] = [0, 0, 0];
  for (let face = 0; face < mesh.triangles.length / 3; face++) {
    const area = areaVector(mesh.positions, mesh.triangles, face, vector).length();
    const rise = Math.abs(vector[up]) / area;
    total += area;
    if (rise < PLUMB) walls += area;
    else if (rise * rise > 1 - PLUMB * PLUMB) floors += area;
  }
  const footprint = (size.x * size.y * size.z) / size[up] / square(scale);
  return (
    floors > Math.max(LEAST_FLOORS * total, LEAST_FOOTPRINT * footprint) &&
    floors + walls > LEAST_BUILT * total
  );
}

/** A machined or printed part is all floors and walls too, but is one closed solid. */
export function isOneSolid(sheets: HalfEdgeMesh): boolean {
  if (sheets.twins.includes(WALL)) return false;
  const { count, faces } = findPieces(sheets.twins);
  return count === 1 && shapeOf(sheets, faces.items).volume > 0;
}
