import { Vector3 } from 'three';
import { magnitude, type Vector2D } from '../../common/plane.ts';
import { readVector } from '../../common/vectors.ts';
import { faceOf, nextOf, WALL } from '../half-edges.ts';
import type { Surface } from '../surface.ts';
import { type Frame, pointInFrame } from './patch.ts';

/** Metres by which a joined segment may miss the edges that it stands for. */
const STRAIGHT = 0.002;

/** A stretch of a region's rim that is all wall or all open, as the vertices along it. */
interface Stretch {
  isWall: boolean;
  vertices: number[];
}

export function findRim({ twins, corners }: Surface, faces: readonly number[]): Stretch[] {
  const members = new Set(faces);
  const isRim = (halfEdge: number): boolean =>
    twins[halfEdge] === WALL || !members.has(faceOf(twins[halfEdge]));
  const isWall = (halfEdge: number): boolean => twins[halfEdge] === WALL;
  const following = (halfEdge: number): number => {
    let spoke = nextOf(halfEdge);
    while (!isRim(spoke)) spoke = nextOf(twins[spoke]);
    return spoke;
  };
  const left = new Set(faces.flatMap((face) => [3 * face, 3 * face + 1, 3 * face + 2].filter(isRim)));
  const changes = [...left].filter((edge) => isWall(edge) !== isWall(following(edge))).map(following);
  const stretches: Stretch[] = [];
  // What is left after the stretches that start at a change of kind are whole loops.
  for (const first of [...changes, ...left]) {
    const vertices = [corners[first]];
    for (let edge = first; isWall(edge) === isWall(first) && left.delete(edge); edge = following(edge)) {
      vertices.push(corners[nextOf(edge)]);
    }
    if (vertices.length > 1) stretches.push({ isWall: isWall(first), vertices });
  }
  return stretches;
}

/** The stretch as a line in the frame, without the points at which it runs straight on. */
export function lineOf({ positions }: Surface, { vertices }: Stretch, frame: Frame): Vector2D[] {
  const point = new Vector3();
  const points = vertices.map((vertex) =>
    pointInFrame(frame, readVector(positions, vertex, point), { x: 0, y: 0 }),
  );
  const line = [points[0]];
  let [bearingX, bearingY] = [0, 0];
  for (const next of points.slice(1)) {
    const last = line[line.length - 1];
    const [x, y] = [next.x - last.x, next.y - last.y];
    const length = magnitude(x, y);
    if (length < 1e-9) continue;
    const start = line[line.length - 2] ?? last;
    const aside = bearingX * (next.y - start.y) - bearingY * (next.x - start.x);
    if (bearingX * x + bearingY * y > 0 && Math.abs(aside) < STRAIGHT) line.pop();
    else [bearingX, bearingY] = [x / length, y / length];
    line.push(next);
  }
  return line;
}

/** Each point of a line with the next. */
export function legsOf(line: readonly Vector2D[]): [Vector2D, Vector2D][] {
  return line.slice(1).map((end, index) => [line[index], end]);
}

export function lengthOf(line: readonly Vector2D[]): number {
  return legsOf(line).reduce((sum, [start, end]) => sum + magnitude(end.x - start.x, end.y - start.y), 0);
}

/** Cuts a line into the fewest equal pieces that are at most `longest` metres long. */
export function cutUp(line: readonly Vector2D[], longest: number): Vector2D[][] {
  const count = Math.ceil(lengthOf(line) / longest);
  const pieceLength = lengthOf(line) / count;
  const pieces = [[line[0]]];
  let passed = 0;
  for (const [start, end] of legsOf(line)) {
    const length = magnitude(end.x - start.x, end.y - start.y);
    while (pieces.length < count && pieces.length * pieceLength < passed + length) {
      const share = (pieces.length * pieceLength - passed) / length;
      const cut = { x: start.x + share * (end.x - start.x), y: start.y + share * (end.y - start.y) };
      if (share > 0) pieces[pieces.length - 1].push(cut);
      pieces.push([cut]);
    }
    pieces[pieces.length - 1].push(end);
    passed += length;
  }
  return count === 0 ? [] : pieces;
}
