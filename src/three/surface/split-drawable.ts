import { Box3 } from 'three';
import { remember } from '../../common/remember.ts';
import { gather } from '../../mesh/renumber.ts';
import { reasonOf } from '../../surface/left-out.ts';
import type { DrawableMesh, DrawablePart } from './drawable-mesh.ts';

/** Where a blended leaf's picture is clearer than this, nothing is drawn. */
const LEAF_CUTOFF = 0.5;

/** Gives each kind of scenery parts of its own. `marks` has one for each triangle of the mesh that was drawn. */
export function splitDrawable({ parts }: DrawableMesh, marks: Uint8Array): DrawableMesh {
  return {
    parts: parts.flatMap((part) => {
      const byMark = new Map<number, number[]>();
      for (const [row, face] of part.faces.entries()) remember(byMark, marks[face], () => []).push(row);
      return [...byMark].map(([mark, rows]) =>
        dressed({ ...(byMark.size > 1 ? rowsOf(part, rows) : part), leftOut: reasonOf(mark) }),
      );
    }),
  };
}

function rowsOf(part: DrawablePart, rows: number[]): DrawablePart {
  const positions = gather(part.positions, rows, 9);
  const { min, max } = new Box3().setFromArray(positions);
  return {
    ...part,
    faces: gather(part.faces, rows, 1),
    positions,
    bounds: [min.toArray(), max.toArray()],
    normals: gather(part.normals, rows, 9),
    colors: part.colors && gather(part.colors, rows, 9),
    uvs: part.uvs && gather(part.uvs, rows, 6),
    grain: part.grain && gather(part.grain, rows, 9),
  };
}

function dressed(part: DrawablePart): DrawablePart {
  const { leftOut, material, uvs } = part;
  if (leftOut === 'sky') return { ...part, finish: 'sky' };
  if (leftOut !== 'foliage') return part;
  // Blended leaves would be drawn in the file's order, far ones over near ones, and cast no shadows.
  const isCut = uvs && material?.translucent && material.opacity === 1;
  return {
    ...part,
    finish: part.finish ?? 'foliage',
    material: isCut ? { ...material, translucent: false, cutoff: LEAF_CUTOFF } : material,
  };
}
