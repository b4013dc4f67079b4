// A body steps over a crack between two parts, or a groove too narrow to enter. Such gaps are zipped shut
// from their ends, a thin triangle at a time.
import { Triangle, Vector3 } from 'three';
import type { Body } from '../../common/body.ts';
import { powerOfTwo } from '../../common/exact-math.ts';
import { EditableMesh } from '../editable-mesh.ts';
import { areaVector, faceOf, type HalfEdgeMesh, nextOf, WALL } from '../half-edges.ts';
import type { Occluders } from '../occluders.ts';
import { removeSlivers } from './slivers.ts';

// Lengths are in body radii.
export const WIDEST_CRACK = 0.6;
/** A crack this narrow has no side that faces up, and closes altogether. */
const HAIRLINE = 0.1;
/** A corner of a gap that is blunter than 100 degrees is bridged only by a short edge. */
const BLUNT_COSINE = -0.17;
/** Bridges are made in rounds of ever longer edges, so that a zip takes its two sides in turn. */
const FIRST_REACH = WIDEST_CRACK;
const ROUNDS = 6;
/** A zip can snag on hairline faces, and go on once they are tidied away. */
const PASSES = 3;

/** Returns the mesh itself where there is nothing to bridge. It is in metres. */
export function bridgeCracks(source: HalfEdgeMesh, body: Body, occluders: Occluders): HalfEdgeMesh {
  let mesh = source;
  for (let pass = 0; pass < PASSES; pass++) {
    const before = mesh;
    mesh = zip(before, body, occluders);
    if (mesh === before) break;
  }
  return mesh;
}

function zip(source: HalfEdgeMesh, body: Body, occluders: Occluders): HalfEdgeMesh {
  if (!source.twins.includes(WALL)) return source;
  const mesh = new EditableMesh(source);
  // A vertex has one fan, so at most one wall leaves it and one arrives.
  const [leaving, arriving] = [new Map<number, number>(), new Map<number, number>()];
  const noteWall = (wall: number): void => {
    leaving.set(mesh.corners[wall], wall);
    arriving.set(mesh.corners[nextOf(wall)], wall);
  };
  for (let halfEdge = 0; halfEdge < mesh.twins.length; halfEdge++)
    if (mesh.twins[halfEdge] === WALL) noteWall(halfEdge);

  for (let round = 0; round < ROUNDS; round++) {
    const reach = FIRST_REACH * powerOfTwo(round) * body.radius;
    const pending = [...leaving.keys()];
    for (let vertex = pending.pop(); vertex !== undefined; vertex = pending.pop()) {
      const [before, after] = [arriving.get(vertex) ?? WALL, leaving.get(vertex) ?? WALL];
      if (before === WALL || mesh.twins[before] !== WALL || mesh.twins[after] !== WALL) continue;
      const [start, end] = [mesh.corners[before], mesh.corners[nextOf(after)]];
      if (start === end) mesh.link(before, after);
      else if (canBridge(mesh, [before, after], reach, body, occluders)) {
        const added = mesh.addFace(vertex, start, end, faceOf(before));
        mesh.link(added, before);
        mesh.link(added + 2, after);
        noteWall(added + 1);
        pending.push(start, end);
      }
    }
  }
  const isUnchanged =
    mesh.twins.length === source.twins.length && source.twins.every((twin, at) => twin === mesh.twins[at]);
  return isUnchanged ? source : removeSlivers(mesh.finish(), HAIRLINE * body.radius);
}

const ear = new Triangle();
const [back, onward, above, normal, middle] = Array.from({ length: 5 }, () => new Vector3());

/** Whether the corner between two walls is the end of a narrow gap, with room for a body above it. */
function canBridge(
  { positions, corners }: EditableMesh,
  [before, after]: [number, number],
  reach: number,
  { radius, height }: Body,
  occluders: Occluders,
): boolean {
  ear.a.fromArray(positions, 3 * corners[after]);
  back.subVectors(ear.b.fromArray(positions, 3 * corners[before]), ear.a);
  onward.subVectors(ear.c.fromArray(positions, 3 * corners[nextOf(after)]), ear.a);
  const span = ear.b.distanceTo(ear.c);
  const width = (2 * ear.getArea()) / Math.max(span, back.length(), onward.length());
  const cosine = back.dot(onward) / (back.length() * onward.length());
  if (span > reach || width > WIDEST_CRACK * radius) return false;
  if (cosine < BLUNT_COSINE && span > WIDEST_CRACK * radius) return false;
  // Open air is off the faces, and back along them: the sides of a groove face only each other.
  areaVector(positions, corners, faceOf(before), normal).normalize();
  above.crossVectors(back, normal).normalize().add(normal);
  areaVector(positions, corners, faceOf(after), normal).normalize();
  above.add(middle.crossVectors(normal, onward).normalize()).add(normal);
  // At a spike of ground, as opposed to a gap, the triangle would lie face down on that ground.
  if (ear.getNormal(normal).dot(above) <= 0) return width < HAIRLINE * radius && cosine > 0;
  ear.getMidpoint(middle).addScaledVector(normal, (WIDEST_CRACK * radius) / 2);
  return !occluders.blocks(middle, normal, height - WIDEST_CRACK * radius);
}
