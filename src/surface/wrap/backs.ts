import { faceArea } from '../atlas.ts';
import { markOf, USED } from '../left-out.ts';
import type { StartRule } from '../parts.ts';
import type { Model } from '../repair/model.ts';

/** A sheet is the wrong way round if under this share of its use would be on its front. */
const WRONG_WAY = 0.1;

/**
 * A wrap goes round the rim of a one-sided sheet and on over its back, where nobody should start. But a sheet
 * whose front is hidden, or faces the void, has only been saved the wrong way round. `under` has the side of
 * the model that lies under each vertex.
 */
export function markBacks({ sides: { isFront, sheetOf } }: Model, under: Int32Array): StartRule {
  return (atlas, _, marks) => {
    const { corners, faceCount } = atlas;
    const [fronts, backs] = [new Float64Array(isFront.length), new Float64Array(isFront.length)];
    corners.forEach((vertex, corner) => {
      const face = (corner / 3) | 0;
      if (marks[face] === USED)
        (isFront[under[vertex]] ? fronts : backs)[sheetOf[under[vertex] >> 1]] += faceArea(atlas, face);
    });
    const isBack = (corner: number): number => {
      const side = under[corners[corner]];
      const sheet = sheetOf[side >> 1];
      return !isFront[side] && fronts[sheet] > WRONG_WAY * backs[sheet] ? 1 : 0;
    };
    for (let face = 0; face < faceCount; face++)
      if (isBack(3 * face) + isBack(3 * face + 1) + isBack(3 * face + 2) > 1) marks[face] = markOf('back');
  };
}
