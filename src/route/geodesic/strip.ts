// A strip is a way over the surface as the half-edges that it leaves its faces by, in order.
// Each one starts on the walker's right and ends on its left.
import { faceOf, type HalfEdgeMesh, nextOf, previousOf, WALL } from '../../surface/half-edges.ts';

/** The strip that runs beside a path of vertices, from a face at its first to a face at its last. */
export function stripAlong(
  mesh: HalfEdgeMesh,
  startFace: number,
  path: readonly number[],
  goalFace: number,
): number[] {
  const strip: number[] = [];
  let face = startFace;
  path.forEach((vertex, index) => {
    const isLast = index === path.length - 1;
    const isDone = (at: number): boolean =>
      isLast ? at === goalFace : cornerAt(mesh, at, path[index + 1]) >= 0;
    const exits =
      goRound(mesh, face, vertex, 'left', isDone) ?? goRound(mesh, face, vertex, 'right', isDone) ?? [];
    for (const exit of exits) {
      extend(mesh, strip, exit);
      face = faceOf(mesh.twins[exit]);
    }
  });
  return strip;
}

/** Adds an exit to the strip; stepping straight back undoes the last one. */
export function extend({ twins }: HalfEdgeMesh, strip: number[], exit: number): void {
  if (strip.at(-1) === twins[exit]) strip.pop();
  else strip.push(exit);
}

export type Hand = 'left' | 'right';

/** The exits of a walk round a vertex, with it on one hand, to a face that `isDone`. None if a wall comes first. */
export function goRound(
  mesh: HalfEdgeMesh,
  from: number,
  vertex: number,
  hand: Hand,
  isDone: (face: number) => boolean,
): number[] | undefined {
  const exits: number[] = [];
  for (let face = from; !isDone(face); ) {
    const spoke = cornerAt(mesh, face, vertex);
    const exit = hand === 'left' ? previousOf(spoke) : spoke;
    if (mesh.twins[exit] === WALL) return undefined;
    exits.push(exit);
    face = faceOf(mesh.twins[exit]);
    if (face === from) return undefined;
  }
  return exits;
}

export function vertexOn({ corners }: HalfEdgeMesh, exit: number, hand: Hand): number {
  return corners[hand === 'left' ? nextOf(exit) : exit];
}

/** The half-edge of the face that starts at the vertex, or -1. */
function cornerAt({ corners }: HalfEdgeMesh, face: number, vertex: number): number {
  for (let halfEdge = 3 * face; halfEdge < 3 * face + 3; halfEdge++)
    if (corners[halfEdge] === vertex) return halfEdge;
  return -1;
}
