import { orient2d } from 'robust-predicates';
import { Vector3 } from 'three';
import type { Vector2D } from '../../common/plane.ts';
import { boxesAround, forEachOverlap } from '../box-pairs.ts';
import { type Crossings, type Cut, type CutPoint, MAXIMUM_CUTS } from './crossings.ts';
import { FaceChart } from './face-chart.ts';

/**
 * Where three faces pass through one point, two cuts cross in each. Adds that point to all three cuts.
 * Returns false if there are too many.
 */
export function addTriplePoints(crossings: Crossings, cutsByFace: Map<number, Cut[]>): boolean {
  const pointsByFaces = new Map<string, CutPoint>();
  const added = new Map<Cut, Set<CutPoint>>();
  for (const [face, cuts] of cutsByFace) {
    if (cuts.length < 2) continue;
    const chart = new FaceChart(crossings.mesh, face);
    const ends = cuts.flatMap(({ points }) => points.map(({ position }) => chart.inside(position)));
    const flat = ends.flatMap(({ x, y }) => [x, y, 0]);
    const isComplete = forEachOverlap(boxesAround(flat, [...ends.keys()], 2), (first, second) => {
      const pair = [cuts[first], cuts[second]];
      const share = crossingShare(
        ends[2 * first],
        ends[2 * first + 1],
        ends[2 * second],
        ends[2 * second + 1],
      );
      if (share === undefined || shareAnEnd(pair[0], pair[1])) return true;
      const key = [...new Set(pair.flatMap(({ faces }) => faces))].sort().join();
      const [start, end] = pair[0].points;
      const point = pointsByFaces.get(key) ?? {
        vertex: crossings.vertexCount++,
        position: new Vector3().lerpVectors(start.position, end.position, share),
      };
      pointsByFaces.set(key, point);
      for (const cut of pair) added.set(cut, (added.get(cut) ?? new Set()).add(point));
      return pointsByFaces.size <= MAXIMUM_CUTS / 4;
    });
    if (!isComplete) return false;
  }
  for (const [{ points }, between] of added) {
    const fromStart = ({ position }: CutPoint): number => position.distanceTo(points[0].position);
    points.splice(1, 0, ...[...between].sort((first, second) => fromStart(first) - fromStart(second)));
  }
  return true;
}

function shareAnEnd(first: Cut, second: Cut): boolean {
  return first.points.some(({ vertex }) => second.points.some((point) => point.vertex === vertex));
}

/** How far from a to b the segment from c to d crosses, if it does. */
function crossingShare(a: Vector2D, b: Vector2D, c: Vector2D, d: Vector2D): number | undefined {
  const side = (from: Vector2D, to: Vector2D, { x, y }: Vector2D): number =>
    orient2d(from.x, from.y, to.x, to.y, x, y);
  const [startSide, endSide] = [side(c, d, a), side(c, d, b)];
  const crosses = startSide * endSide < 0 && side(a, b, c) * side(a, b, d) < 0;
  return crosses ? startSide / (startSide - endSide) : undefined;
}
