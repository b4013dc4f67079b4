import { Vector3 } from 'three';
import { UnionFind } from '../../common/union-find.ts';
import { areaVector } from '../half-edges.ts';
import type { Net } from './surface-nets.ts';

/** The outside of a cave is not walked on if under this share of it shows fronts. */
const CAVE_FRONTS = 0.25;
/** The area that a crowd uses is taken to be at least this share of all that is kept. */
const LEAST_USED = 0.5;

/** A connected piece of a net. */
interface Shell {
  area: number;
  /** Of that, where it lies over the fronts of the model's triangles. */
  frontArea: number;
  /** Negative round a cavity. */
  volume: number;
}

/**
 * Keeps the shells that lie in the open or in a room, and drops those inside a solid or behind a cave's walls.
 * Only this choice heeds windings, and by a vote. `isFront` is asked of the net's `sides`.
 * Also returns the area that a crowd would use, in the units of `cell`.
 */
export function keepAiryShells(
  net: Net,
  isFront: (side: number) => boolean,
  cell: number,
): { net: Net; area: number } {
  const { positions, triangles, sides } = net;
  const joined = new UnionFind(sides.length);
  for (let corner = 0; corner < triangles.length; corner += 3) {
    joined.merge(triangles[corner], triangles[corner + 1]);
    joined.merge(triangles[corner], triangles[corner + 2]);
  }
  const shells = new Map<number, Shell>();
  const [vector, point] = [new Vector3(), new Vector3()];
  for (let face = 0; face < triangles.length / 3; face++) {
    const vertex = triangles[3 * face];
    const root = joined.find(vertex);
    const shell = shells.get(root) ?? { area: 0, frontArea: 0, volume: 0 };
    if (shell.area === 0) shells.set(root, shell);
    const area = areaVector(positions, triangles, face, vector).length();
    shell.area += area;
    shell.volume += point.fromArray(positions, 3 * vertex).dot(vector) / 3;
    if (isFront(sides[vertex])) shell.frontArea += area;
  }
  const isRoom = ({ area, frontArea, volume }: Shell): boolean => volume < 0 && frontArea > area / 2;
  const roomArea = [...shells.values()].reduce((sum, shell) => sum + (isRoom(shell) ? shell.area : 0), 0);
  const isOutside = ({ area, frontArea, volume }: Shell): boolean =>
    volume >= 0 && (frontArea > CAVE_FRONTS * area || roomArea < area / 2);
  const isKept = new Uint8Array(sides.length);
  const [rooms, outside] = [isRoom, isOutside].map((test) => {
    const sum = { area: 0, frontArea: 0 };
    for (const [root, shell] of shells) {
      if (!test(shell)) continue;
      isKept[root] = 1;
      sum.area += shell.area;
      sum.frontArea += shell.frontArea;
    }
    return sum;
  });
  // Rooms that are sealed within a skin get no crowd, but still take time to build.
  const shown = outside.frontArea > CAVE_FRONTS * outside.area ? outside.frontArea : outside.area;
  const used = outside.area > rooms.area / 4 ? shown : rooms.frontArea + shown;
  const area = cell * cell * Math.max(used, LEAST_USED * (rooms.area + outside.area));
  const kept = new Uint32Array(triangles.length);
  let count = 0;
  for (const vertex of triangles) if (isKept[joined.find(vertex)]) kept[count++] = vertex;
  return {
    net: { ...net, triangles: kept.subarray(0, count) },
    area,
  };
}
