import { Vector3 } from 'three';
import { cos, sin } from '../../common/exact-math.ts';
import { GOLDEN_ANGLE } from '../../common/plane.ts';
import { readVector } from '../../common/vectors.ts';
import { areaVector, centroidOf, type HalfEdgeMesh } from '../half-edges.ts';
import { Occluders } from '../occluders.ts';
import { dropFailingPieces, findPieces, pieceAreas, wallLengths } from '../pieces.ts';

/** Rays skim the ground: steeper ones would take the back of the floor above for the inside of a solid. */
const RISE = 0.02;
/** How far rays start above a face, as a share of the model's diagonal. */
const RAY_LIFT = 2e-6;
/** Square body radii. Nobody stands on a smaller piece. */
const LEAST_AREA = 4;
/** Body radii. Ground with a face this near above it is covered, even if by no solid. */
const COVER = 0.6;
/** An offcut's walls are nearly all cuts, and it has under `OFFCUT_SHARE` of the area. */
const CUT_SHARE = 0.8;
const OFFCUT_SHARE = 0.5;

interface Hints {
  /** Where the mesh's vertices are among the solids, if not where it says. */
  positions?: Float64Array;
  /** An offcut with a face within that depth behind it has only swollen through, as a crate's bottom does through a floor. */
  isOffcut?: (face: number) => boolean;
  offcutDepth?: number;
}

/**
 * Drops the connected pieces that lie inside `solids`: those from which most rays come out through the
 * back of a face. Open shells let a few escape. `radius` is the body's, in the units of `solids`.
 */
export function dropBuried(
  mesh: HalfEdgeMesh,
  solids: HalfEdgeMesh,
  radius: number,
  { positions = mesh.positions, isOffcut, offcutDepth = 0 }: Hints = {},
): { mesh: HalfEdgeMesh; buriedParts: number } {
  const { corners } = mesh;
  const [normal, origin, below, direction, left] = Array.from({ length: 5 }, () => new Vector3());
  let occluders: Occluders | undefined;
  const outside = dropFailingPieces(mesh, LEAST_AREA * radius * radius, (face, sample) => {
    occluders ??= new Occluders(solids.positions, solids.corners);
    areaVector(positions, corners, face, normal).normalize();
    readVector(positions, corners[3 * face], direction)
      .sub(centroidOf({ positions, corners }, face, origin))
      .normalize();
    const turn = (sample + 1) * GOLDEN_ANGLE;
    left.crossVectors(normal, direction);
    direction
      .multiplyScalar(cos(turn))
      .addScaledVector(left, sin(turn))
      .addScaledVector(normal, RISE)
      .normalize();
    const lift = RAY_LIFT * occluders.size;
    below.copy(origin).addScaledVector(normal, -lift);
    if (isOffcut?.(face) && occluders.blocks(below, normal.clone().negate(), offcutDepth)) return true;
    origin.addScaledVector(normal, lift);
    return occluders.blocks(origin, normal, COVER * radius) || occluders.leavesSolid(origin, direction);
  });
  return { mesh: outside.mesh, buriedParts: outside.dropped };
}

/** Tells whether a face is in a lesser piece that ends where it passes behind others. */
export function findOffcuts(mesh: HalfEdgeMesh, isCut: (wall: number) => boolean): (face: number) => boolean {
  const pieces = findPieces(mesh.twins);
  const areas = pieceAreas(mesh, pieces);
  const [walls, cuts] = [wallLengths(mesh, pieces), wallLengths(mesh, pieces, isCut)];
  const largest = OFFCUT_SHARE * areas.reduce((sum, area) => sum + area, 0);
  return (face) => {
    const piece = pieces.labels[face];
    return cuts[piece] > CUT_SHARE * walls[piece] && areas[piece] < largest;
  };
}
