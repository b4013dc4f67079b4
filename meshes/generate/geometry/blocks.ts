import { Vector3 } from 'three';
import type { Span } from './floor-tiles.ts';
import { type Mesh, meshFromPolygons } from './mesh.ts';

/** Whole-number spans along X, Y and Z. */
export type Block = [Span, Span, Span];

/**
 * The skin of the `solids` less the `hollows`, in unit squares that face outward.
 * It is manifold unless two blocks meet only along an edge or at a corner.
 */
export function blockSkin(solids: Block[], hollows: Block[] = []): Mesh {
  const isSolid = (cell: number[]): boolean =>
    solids.some((block) => holds(block, cell)) && !hollows.some((block) => holds(block, cell));
  const squares = [0, 1, 2].flatMap((axis) => {
    // The skin can lie only in the planes of the blocks' own sides.
    const planes = new Set([...solids, ...hollows].flatMap((block) => block[axis]));
    const [second, third] = [(axis + 1) % 3, (axis + 2) % 3];
    return [...planes].flatMap((plane) =>
      cellsAlong(solids, second).flatMap((u) =>
        cellsAlong(solids, third).flatMap((v) => {
          const at = (along: number, right: number, up: number): number[] =>
            [0, 1, 2].map((other) =>
              other === axis ? plane + along : other === second ? u + right : v + up,
            );
          const [behind, ahead] = [isSolid(at(-1, 0, 0)), isSolid(at(0, 0, 0))];
          if (behind === ahead) return [];
          const corners = [at(0, 0, 0), at(0, 1, 0), at(0, 1, 1), at(0, 0, 1)];
          return [(behind ? corners : corners.reverse()).map((corner) => new Vector3(...corner))];
        }),
      ),
    );
  });
  return meshFromPolygons(squares);
}

function holds(block: Block, cell: number[]): boolean {
  return block.every(([low, high], axis) => low <= cell[axis] && cell[axis] < high);
}

function cellsAlong(blocks: Block[], axis: number): number[] {
  const ends = blocks.flatMap((block) => block[axis]);
  const low = Math.min(...ends);
  return Array.from({ length: Math.max(...ends) - low }, (_, cell) => low + cell);
}
