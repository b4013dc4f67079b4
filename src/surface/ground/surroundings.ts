// What an artist puts round a model so that it has a horizon: a sky, and a plane to stand on.
import { Box3, Vector3 } from 'three';
import { groupByKey } from '../../common/buckets.ts';
import { areaVector, boundsOfFaces } from '../half-edges.ts';
import { facesOf } from '../pieces.ts';
import { type Assembly, diagonalOf, type Shape, shapeOf, shapeOfPiece } from './shapes.ts';

/** Only so many of a model's widest pieces can be its surroundings. */
const MOST_CANDIDATES = 6;
/** A sky is at least this many times as wide as what it surrounds. */
const DWARFING = 3;
/** A backdrop is this many times as wide as what stands on it, and has `LARGER` times its area. */
const WIDER = 1.5;
const LARGER = 5;
/** A box holds 0.068 of its area to the power 3/2, and a ball or a dome 0.094. A hall or a corridor holds less. */
const BOX_FULLNESS = 0.06;
const ROUND_FULLNESS = 0.08;
/** A closed sky is clear of the model by this share of its own size, unlike a room with things on its floor. */
const CLEARANCE = 0.01;
/** A dome's area vectors add up to over this share of its area. */
const OPEN = 0.1;
/** The ground under a dome is level to within this share of the dome's height. */
const LEVEL = 0.001;
/** A plane is no thicker than this share of its width, and fills `LEAST_COVER` of its bounds, as a disc does. */
const THICKNESS = 0.05;
const LEAST_COVER = 0.7;

interface Candidate extends Shape {
  piece: number;
}

export interface Surroundings {
  sky: number[];
  /** The uppermost first. It covers the others, as an island does the sea. */
  backdrop: number[];
  /** The axis that the backdrop faces. */
  axis: 'y' | 'z';
  /** Of all the other pieces. */
  subject: Box3;
}

/** Makes a piece of its own of the flat ground that the widest piece has, if the rest of that is a dome over it. */
export function partDomeFromGround(assembly: Assembly): Assembly {
  const sizes = sizesOf(assembly);
  const faces = facesOf(assembly, sizes.indexOf(sizes.reduce((most, size) => Math.max(most, size))));
  const { min, max } = boundsOfFaces(assembly, faces);
  const { positions, corners } = assembly;
  for (const axis of [1, 2]) {
    const level = min.getComponent(axis) + LEVEL * (max.getComponent(axis) - min.getComponent(axis));
    const isRaised = (face: number): boolean =>
      [0, 1, 2].some((k) => positions[3 * corners[3 * face + k] + axis] > level);
    const ground = faces.filter((face) => !isRaised(face));
    if (ground.length === 0) continue;
    const { area, opening, volume } = shapeOf(assembly, faces.filter(isRaised));
    if (opening.length() <= OPEN * area || -volume <= ROUND_FULLNESS * area * Math.sqrt(area)) continue;
    const [labels, count] = [assembly.labels.slice(), assembly.count + 1];
    for (const face of ground) labels[face] = assembly.count;
    return { ...assembly, labels, count, faces: groupByKey(labels, count) };
  }
  return assembly;
}

function sizesOf(assembly: Assembly): Float64Array {
  return new Float64Array(assembly.count).map((_, piece) =>
    diagonalOf(boundsOfFaces(assembly, facesOf(assembly, piece))),
  );
}

/** A shell that faces out could be a solid with something buried in it, so it is a sky only if `eitherWayRound`. */
export function findSurroundings(assembly: Assembly, eitherWayRound: boolean): Surroundings {
  const sizes = sizesOf(assembly);
  const bySize = [...sizes.keys()].sort((first, second) => sizes[second] - sizes[first]);
  const candidates: Candidate[] = bySize
    .slice(0, Math.min(MOST_CANDIDATES, assembly.count - 1))
    .map((piece) => ({ piece, ...shapeOfPiece(assembly, piece) }));
  const [subject, vector] = [new Box3(), new Vector3()];
  let [subjectTriangles, subjectArea] = [0, 0];
  const include = (piece: number): void => {
    subject.union(boundsOfFaces(assembly, facesOf(assembly, piece)));
    for (const face of facesOf(assembly, piece))
      subjectArea += areaVector(assembly.positions, assembly.corners, face, vector).length();
    subjectTriangles += facesOf(assembly, piece).length;
  };
  bySize.slice(candidates.length).forEach(include);
  // The narrowest joins the subject, until all that are wider surround it.
  for (; candidates.length > 0; include((candidates.pop() as Candidate).piece)) {
    const isSky = (shell: Candidate): boolean =>
      (shell.volume < 0 || eitherWayRound || subjectTriangles > 4 * facesOf(assembly, shell.piece).length) &&
      isSkyOver(shell, subject);
    const sky = candidates.filter(isSky);
    const planes = candidates.filter((candidate) => !sky.includes(candidate));
    const axis = (['y', 'z'] as const).find((each) =>
      planes.every((plane) => isBackdropOf(plane, subject, subjectArea, each)),
    );
    if (axis)
      return {
        sky: sky.map(({ piece }) => piece),
        backdrop: planes
          .toSorted((first, second) => second.bounds.max[axis] - first.bounds.max[axis])
          .map(({ piece }) => piece),
        axis,
        subject,
      };
  }
  return { sky: [], backdrop: [], axis: 'y', subject };
}

function isSkyOver({ area, bounds, opening, volume }: Shape, subject: Box3): boolean {
  const fullness = Math.abs(volume) / (area * Math.sqrt(area));
  const [size, inner] = [bounds.getSize(new Vector3()), subject.getSize(new Vector3())];
  const isLofty = volume < 0 && Math.min(inner.y / size.y, inner.z / size.z) < 0.5;
  if (!isLofty && size.length() < DWARFING * inner.length()) return false;
  if (opening.length() > OPEN * area) {
    const isUnder = bounds
      .clone()
      .expandByScalar(CLEARANCE * size.length())
      .containsPoint(subject.getCenter(inner));
    return fullness > ROUND_FULLNESS && isUnder && diagonalOf(subject) < 1.5 * size.length();
  }
  return (
    fullness > BOX_FULLNESS &&
    bounds
      .clone()
      .expandByScalar(-CLEARANCE * size.length())
      .containsBox(subject)
  );
}

function isBackdropOf(
  { area, bounds, opening }: Shape,
  subject: Box3,
  subjectArea: number,
  up: 'y' | 'z',
): boolean {
  const depth = up === 'y' ? 'z' : 'y';
  const [size, inner] = [bounds.getSize(new Vector3()), subject.getSize(new Vector3())];
  const [width, innerWidth] = [Math.min(size.x, size[depth]), Math.max(...inner)];
  const isPlane = size[up] < THICKNESS * width && area > LEAST_COVER * size.x * size[depth];
  // Hills that are higher than what stands on them are the model. The height of a closed slab is only its thickness.
  if (Math.abs(opening[up]) > area / 2 && size[up] > inner[up]) return false;
  const level = bounds.max[up];
  const isStoodOn =
    inner[up] > 0 &&
    bounds.min[up] < subject.min[up] + inner[up] / 2 &&
    level > subject.min[up] - THICKNESS * innerWidth &&
    bounds.containsPoint(subject.getCenter(new Vector3()).setComponent(up === 'y' ? 1 : 2, level));
  return isPlane && isStoodOn && width > WIDER * innerWidth && size.x * size[depth] > LARGER * subjectArea;
}
