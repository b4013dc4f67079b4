import { Vector3 } from 'three';
import { areaVector, centroidOf, connectedFaces, type HalfEdgeMesh, keepFaces } from '../half-edges.ts';
import { Obstacles } from '../obstacles.ts';

const RAYS = 20;
/** A piece is buried if more than this share of its rays leave a solid. Open shells let some escape. */
const BURIED_SHARE = 0.6;
/** Rays skim the ground: steeper ones would take the back of the floor above for the inside of a solid. */
const RISE = 0.02;
/** How far rays start above a face, as a share of the model's diagonal. */
const RAY_LIFT = 2e-6;
/** Square body radii. Nobody stands on a smaller piece, so it is not worth its rays. */
const LEAST_AREA = 4;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Drops the connected pieces that lie inside `solids`. `radius` is the body's, in the units of both. */
export function dropBuried(
  mesh: HalfEdgeMesh,
  solids: HalfEdgeMesh,
  radius: number,
): { mesh: HalfEdgeMesh; buriedParts: number } {
  const { labels, faces, count } = connectedFaces(mesh.twins);
  if (count < 2) return { mesh, buriedParts: 0 };
  const obstacles = new Obstacles(solids.positions, solids.corners);
  const isBuried = Array.from({ length: count }, (_, piece) =>
    liesInside(mesh, faces.items.subarray(faces.starts[piece], faces.starts[piece + 1]), obstacles, radius),
  );
  const buriedParts = isBuried.filter(Boolean).length;
  // If every piece is inside another, the windings mean nothing.
  if (buriedParts === 0 || buriedParts === count) return { mesh, buriedParts: 0 };
  return { mesh: keepFaces(mesh, (face) => !isBuried[labels[face]]), buriedParts };
}

const [normal, origin, direction] = [new Vector3(), new Vector3(), new Vector3()];

function liesInside(mesh: HalfEdgeMesh, faces: Int32Array, obstacles: Obstacles, radius: number): boolean {
  const { positions, corners } = mesh;
  const areas = Float64Array.from(faces, (face) => areaVector(positions, corners, face, normal).length());
  const total = areas.reduce((sum, area) => sum + area, 0);
  if (total < LEAST_AREA * radius * radius) return false;
  let inside = 0;
  for (let ray = 0, at = 0, passed = areas[0]; ray < RAYS; ray++) {
    while (passed < ((ray + 0.5) / RAYS) * total) passed += areas[++at];
    areaVector(positions, corners, faces[at], normal).normalize();
    centroidOf(mesh, faces[at], origin);
    direction
      .fromArray(positions, 3 * corners[3 * faces[at]])
      .sub(origin)
      .normalize();
    direction
      .applyAxisAngle(normal, (ray + 1) * GOLDEN_ANGLE)
      .addScaledVector(normal, RISE)
      .normalize();
    if (obstacles.leavesSolid(origin.addScaledVector(normal, RAY_LIFT * obstacles.size), direction)) inside++;
  }
  return inside > BURIED_SHARE * RAYS;
}
