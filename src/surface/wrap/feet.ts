// Agents walk on the wrap and are seen on the model. Each vertex has a foot there, and faces blend their corners' feet.
import { Vector3 } from 'three';
import { readVector } from '../../common/vectors.ts';
import { type Atlas, buildAtlas } from '../atlas.ts';
import type { Body } from '../body.ts';
import { EditableMesh } from '../editable-mesh.ts';
import { areaVector, nextOf } from '../half-edges.ts';
import type { Occluders } from '../occluders.ts';
import { buildUpVectors } from '../up-vectors.ts';

// Lengths are in multiples of the wrap's lift.
/** The corner of a square crease lies 1.4 below the wrap. */
const LONGEST_LEG = 1.8;
/** An edge is halved if its middle has its foot further than this from the model, unless it is under the next length. */
const STRAY = 0.32;
const SHORTEST_HALVED = 0.8;
const ROUNDS = 2;

export interface FootedWrap {
  atlas: Atlas;
  /** Per vertex: the unit up vector, and the point of the model beneath it. */
  ups: Float64Array;
  feet: Float64Array;
  /** Per vertex: twice the number of the triangle that it stands on, plus 1 for its back. */
  sides: Int32Array;
}

const [centre, up, foot, vector] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];

/** The wrap lies `lift` metres above the model. It comes back finer where feet would cut across a crease. */
export function setFeetDown(atlas: Atlas, lift: number, body: Body, model: Occluders): FootedWrap {
  const mesh = new EditableMesh(atlas);
  const ups = Array.from(buildUpVectors(atlas, body.height / 2));
  const feet: number[] = [];
  const sides: number[] = [];

  const addFoot = (vertex: number): void => {
    readVector(mesh.positions, vertex, centre);
    const down = up.fromArray(ups, 3 * vertex).negate();
    const hit = model.firstMet(centre, down, LONGEST_LEG * lift);
    foot.copy(centre).addScaledVector(down, hit?.distance ?? lift);
    // Beside a rim or a twig, a leg finds nothing straight below.
    const triangle = hit?.triangle ?? model.moveToNearest(foot, lift);
    const isBehind = areaVector(model.positions, model.triangles, triangle, vector).dot(centre.sub(foot)) < 0;
    feet.push(foot.x, foot.y, foot.z);
    sides.push(2 * triangle + (isBehind ? 1 : 0));
  };
  const strays = (start: number, end: number): boolean => {
    const stride = foot.fromArray(feet, 3 * end).sub(centre.fromArray(feet, 3 * start));
    const leavesPlaneOf = (vertex: number): boolean =>
      Math.abs(
        areaVector(model.positions, model.triangles, sides[vertex] >> 1, vector)
          .normalize()
          .dot(stride),
      ) >
      STRAY * lift;
    // Most edges join two feet on one plane, which spares them the search.
    return (
      (leavesPlaneOf(start) || leavesPlaneOf(end)) &&
      !model.isWithin(centre.addScaledVector(stride, 0.5), STRAY * lift)
    );
  };

  for (let vertex = 0; vertex < mesh.vertexCount; vertex++) addFoot(vertex);
  for (let round = 0, firstNew = 0; round < ROUNDS; round++) {
    const known = mesh.vertexCount;
    for (let halfEdge = 0; halfEdge < 3 * mesh.faceCount; halfEdge++) {
      const [start, end] = [mesh.corners[halfEdge], mesh.corners[nextOf(halfEdge)]];
      const isDue = start > end && start >= firstNew && start < known;
      if (!isDue || mesh.length(halfEdge) < SHORTEST_HALVED * lift || !strays(start, end)) continue;
      up.fromArray(ups, 3 * start).add(vector.fromArray(ups, 3 * end));
      if (up.lengthSq() === 0) continue;
      ups.push(...up.normalize());
      addFoot(mesh.split(halfEdge, 0.5));
    }
    firstNew = known;
  }
  return {
    atlas: buildAtlas(mesh.finish()),
    ups: Float64Array.from(ups),
    feet: Float64Array.from(feet),
    sides: Int32Array.from(sides),
  };
}
