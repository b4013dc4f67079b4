// Where a crowd that walks on every face does not belong. Floors have rules of their own.

import { Vector3 } from 'three';
import { cos, sin } from '../common/exact-math.ts';
import { GOLDEN_ANGLE } from '../common/plane.ts';
import { type Atlas, faceArea, faceNormal } from './atlas.ts';
import { boundsOf, boundsOfFaces, centroidOf } from './half-edges.ts';
import { markOf, USED } from './left-out.ts';
import { Occluders } from './occluders.ts';
import { leavesOut, type SurfaceOptions } from './options.ts';
import type { StartRule } from './parts.ts';
import { facesOf, type Pieces } from './pieces.ts';
import type { Model } from './repair/model.ts';

/** Floors face up, and ceilings down, at least this squarely. */
const FLOOR_COSINE = 0.7;
/** A level's underside lies within this share of its height. */
const UNDERSIDE_HEIGHT = 0.4;
/** If more than this share of the ground is underside, it is meant to be walked. */
const MOST_UNDERSIDE = 0.75;
/** Rays from each part that may be sealed, and the metres above it at which they start. */
const RAYS = 24;
const RAY_LIFT = 0.01;

/**
 * Whoever names a side other than the front has said where the crowd belongs. Only a wrap has `markBacks`,
 * and only a wrap gives a level an underside that it need not have had.
 */
export function startRulesFor(model: Model, options: SurfaceOptions, markBacks?: StartRule): StartRule[] {
  const isJudged = options.side === 'front';
  const rules: StartRule[] = [];
  if (markBacks && isJudged && leavesOut(options, 'void') && model.report.looksLikeLevel)
    rules.push((atlas, _, marks) => markUnderside(atlas, marks, model));
  if (markBacks) rules.push(markBacks);
  if (isJudged && leavesOut(options, 'sealed')) rules.push(markSealed);
  return rules;
}

/** Marks the faces at the bottom of a level that have its ground above them, and nothing below. */
function markUnderside(atlas: Atlas, marks: Uint8Array, { up, occluders }: Model): void {
  const { min, max } = boundsOf(atlas.positions, atlas.corners);
  const highest = min[up] + UNDERSIDE_HEIGHT * (max[up] - min[up]);
  const [point, normal, upward] = [new Vector3(), new Vector3(), new Vector3()];
  upward[up] = 1;
  const downward = upward.clone().negate();
  const underside: number[] = [];
  let [area, total] = [0, 0];
  for (let face = 0; face < atlas.faceCount; face++) {
    if (marks[face] !== USED) continue;
    total += faceArea(atlas, face);
    centroidOf(atlas, face, point).addScaledVector(faceNormal(atlas, face, normal), RAY_LIFT);
    if (normal[up] > FLOOR_COSINE || point[up] > highest) continue;
    const isRoofed = normal[up] < -FLOOR_COSINE || occluders.blocks(point, upward, highest - point[up]);
    if (!isRoofed || occluders.blocks(point, downward, Number.POSITIVE_INFINITY)) continue;
    underside.push(face);
    area += faceArea(atlas, face);
  }
  if (area < MOST_UNDERSIDE * total) for (const face of underside) marks[face] = markOf('void');
}

/** Marks the parts from which every way out leads through the skin of another part, where the crowd is seen. */
function markSealed(atlas: Atlas, pieces: Pieces, marks: Uint8Array): void {
  const parts = Array.from({ length: pieces.count }, (_, part) => facesOf(pieces, part))
    .map((faces) => faces.filter((face) => marks[face] === USED))
    .filter((faces) => faces.length > 0);
  if (parts.length < 2) return;
  const skin = new Occluders(atlas.positions, atlas.corners);
  const bounds = boundsOf(atlas.positions, atlas.corners);
  const [origin, direction, normal] = [new Vector3(), new Vector3(), new Vector3()];
  const isSealed = (faces: Int32Array): boolean => {
    const own = boundsOfFaces(atlas, faces).expandByScalar(RAY_LIFT);
    if (!bounds.containsBox(own)) return false;
    let covered = 0;
    for (let ray = 0; ray < RAYS; ray++) {
      const face = faces[Math.floor(((ray + 0.5) * faces.length) / RAYS)];
      const [height, turn] = [(2 * ray + 1) / RAYS - 1, ray * GOLDEN_ANGLE];
      const across = Math.sqrt(1 - height * height);
      direction.set(across * sin(turn), height, across * cos(turn));
      // From outside, the first face met is the outermost.
      centroidOf(atlas, face, origin).addScaledVector(direction, -skin.size);
      const outermost = skin.firstMet(origin, direction, skin.size - RAY_LIFT);
      if (outermost === undefined || pieces.labels[outermost] === pieces.labels[face]) return false;
      if (marks[outermost] === USED && faceNormal(atlas, outermost, normal).dot(direction) < 0) covered++;
    }
    return covered > RAYS / 2;
  };
  const sealed = parts.filter(isSealed);
  if (sealed.length < parts.length)
    for (const faces of sealed) for (const face of faces) marks[face] = markOf('sealed');
}
