import { atan2, cos, sin } from '../../common/exact-math.ts';
import { type Atlas, EDGE } from '../atlas.ts';
import { faceOf, nextOf } from '../half-edges.ts';
import { findWallCorners } from './wall-corners.ts';

/** Metres by which a run's line may miss the edges that it stands for. */
export const RUN_TOLERANCE = 0.002;
/** Metres. Longer runs would be unfolded too far over curved ground. */
const LONGEST_RUN = 1.5;

type Segment = [x: number, y: number, endX: number, endY: number];

/** A straight stretch of wall, in the plane of the face where it starts. */
export interface WallRun {
  face: number;
  segment: Segment;
}

/** Joins wall edges that are in line, so that the cost of walls does not grow with a mesh's fineness. */
export function findWallRuns(atlas: Atlas): WallRun[] {
  const { edges, corners } = atlas;
  const cornerAt = new Map(findWallCorners(atlas).map((corner) => [corner.vertex, corner]));
  const runs: WallRun[] = [];
  const isTaken = new Uint8Array(atlas.positions.length / 3);
  for (const seed of cornerAt.values()) {
    for (let corner: typeof seed | undefined = seed; corner && !isTaken[corner.vertex]; ) {
      const first = corner.spokes[0];
      const [x, y, alongX, alongY] = edges.subarray(EDGE.stride * first);
      const segment: Segment = [x, y, x, y];
      let [heading, turned, length] = [atan2(alongY, alongX), 0, 0];
      while (corner && !isTaken[corner.vertex]) {
        const wall: number = corner.spokes[0];
        const step = edges[EDGE.stride * wall + EDGE.length];
        // A line of length L that turns by θ in all strays at most Lθ/4 from its chord.
        const strays = ((length + step) * turned) / 4 > RUN_TOLERANCE;
        if (wall !== first && (strays || length + step > LONGEST_RUN)) break;
        isTaken[corner.vertex] = 1;
        segment[2] += step * cos(heading);
        segment[3] += step * sin(heading);
        length += step;
        corner = cornerAt.get(corners[nextOf(wall)]);
        const turn = Math.PI - (corner?.angle ?? 0);
        heading += turn;
        turned += Math.abs(turn);
      }
      runs.push({ face: faceOf(first), segment });
    }
  }
  return runs;
}
