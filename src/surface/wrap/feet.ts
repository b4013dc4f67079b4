// Agents walk on the wrap and are seen on the model. Each vertex has a foot there, and faces blend their corners' feet.
import { Vector3 } from 'three';
import type { Body } from '../../common/body.ts';
import { readVector } from '../../common/vectors.ts';
import { type Atlas, buildAtlas } from '../atlas.ts';
import { EditableMesh } from '../editable-mesh.ts';
import { nextOf } from '../half-edges.ts';
import { buildUpVectors } from '../up-vectors.ts';
import type { Proximity } from './proximity.ts';

// Lengths are in multiples of the wrap's lift.
/** A leg starts out this long, clear of the model, and stops this near to it. The corner of a square crease lies 1.4 down. */
const SHORTEST_LEG = 0.75;
const TOUCHING = 0.1;
const LONGEST_LEG = 2;
/** An edge is cut where its foot is further than this from the model, unless it is under `SHORTEST_CUT`. */
const STRAY = 0.32;
const SHORTEST_CUT = 0.5;
const SHARES = [0.25, 0.5, 0.75];
const ROUNDS = 3;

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
export function setFeetDown(atlas: Atlas, lift: number, body: Body, model: Proximity): FootedWrap {
  const mesh = new EditableMesh(atlas);
  const ups = Array.from(buildUpVectors(atlas, body.height / 2));
  const feet: number[] = [];
  const sides: number[] = [];

  const addFoot = (vertex: number): void => {
    readVector(mesh.positions, vertex, centre);
    reachDown(centre, up.fromArray(ups, 3 * vertex), lift, model);
    feet.push(model.point.x, model.point.y, model.point.z);
    sides.push(2 * model.triangle + (model.normal.dot(centre.sub(model.point)) < 0 ? 1 : 0));
  };
  /** How far along an edge its foot is furthest from the model, if that is too far. */
  const worstShare = (start: number, end: number): number | undefined => {
    let [worst, furthest] = [0, STRAY * lift];
    for (const share of SHARES) {
      const distance = model.distanceFrom(
        foot.fromArray(feet, 3 * start).lerp(vector.fromArray(feet, 3 * end), share),
        furthest,
      );
      if (distance > furthest) [worst, furthest] = [share, distance];
    }
    return worst || undefined;
  };

  for (let vertex = 0; vertex < mesh.vertexCount; vertex++) addFoot(vertex);
  for (let round = 0, firstNew = 0; round < ROUNDS; round++) {
    const known = mesh.vertexCount;
    for (let halfEdge = 0; halfEdge < 3 * mesh.faceCount; halfEdge++) {
      const [start, end] = [mesh.corners[halfEdge], mesh.corners[nextOf(halfEdge)]];
      const isDue = start > end && start >= firstNew && start < known && sides[start] !== sides[end];
      const share = isDue && mesh.length(halfEdge) > SHORTEST_CUT * lift && worstShare(start, end);
      if (!share) continue;
      up.fromArray(ups, 3 * start).lerp(vector.fromArray(ups, 3 * end), share);
      readVector(mesh.positions, start, centre).lerp(readVector(mesh.positions, end, vector), share);
      // Over a closed crack there is nothing to stand on, however fine the mesh, and feet glide from lip to lip.
      if (up.lengthSq() === 0 || reachDown(centre, up.normalize(), lift, model) > 2 * STRAY) continue;
      ups.push(up.x, up.y, up.z);
      addFoot(mesh.split(halfEdge, share));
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

/**
 * Leaves `model` at the point where a leg that is lowered along the up vector comes nearest to it. The nearest
 * point to the centre itself would leap from one side of a crease to the other. Returns the gap that is left.
 */
function reachDown(from: Vector3, along: Vector3, lift: number, model: Proximity): number {
  const gapAt = (leg: number): number =>
    model.distanceFrom(foot.copy(from).addScaledVector(along, -leg * lift)) / lift;
  let leg = SHORTEST_LEG;
  let gap = gapAt(leg);
  // Beside a rim or a twig there is nothing straight below, and the gap stops closing.
  while (gap > TOUCHING && leg + gap < LONGEST_LEG) {
    const next = gapAt(leg + gap);
    if (next >= gap) {
      return gapAt(leg);
    }
    leg += gap;
    gap = next;
  }
  return gap;
}
