import { Vector3 } from 'three';
import type { Triple } from '../../common/vectors.ts';
import type { Explanation } from '../../library/views/explanation.ts';
import { readPose } from '../poses.ts';
import { above, sketchNeighbourhood } from './layers.ts';
import type { Sketch } from './sketch.ts';

export const EXPLANATION_COLORS = {
  rawPath: 0x4a5560,
  waypoints: 0x1463e0,
  gates: 0xd31fa4,
  sight: 0xffb300,
  body: 0x00b3c7,
  seen: 0x14b84b,
  hidden: 0xe5322d,
} as const;

const vectorOf = (point: Triple): Vector3 => new Vector3(...point);

/** Draws an agent's route and what it sees. Bodies are taken from `poses`, so the marks move with them. */
export function sketchExplanation(
  sketch: Sketch,
  explanation: Explanation,
  poses: Float32Array,
  showsOwnBody: boolean,
): void {
  const { agent, radius, height, neighbours, target } = explanation;
  const colors = EXPLANATION_COLORS;
  const stackSpheres = (
    body: Pick<Explanation, 'agent' | 'radius' | 'height' | 'underside'>,
    color: number,
  ): void => {
    const span = Math.max(0, body.height - body.underside - 2 * body.radius);
    const gaps = Math.ceil(span / (2 * body.radius));
    for (let sphere = 0; sphere <= gaps; sphere++) {
      sketch.bubble(
        above(poses, body.agent, body.underside + body.radius + (span * sphere) / Math.max(1, gaps)),
        body.radius,
        color,
      );
    }
  };

  sketchRoute(sketch, explanation);
  const ankles = above(poses, agent, radius / 3);
  if (target) {
    sketch.line(ankles, vectorOf(target), 4, colors.sight);
    sketch.dot(vectorOf(target), 13, colors.sight);
  }
  if (explanation.neighbourhood) {
    sketchNeighbourhood(sketch, explanation.neighbourhood, agent, poses);
    return;
  }
  // The foot disc's radius is the body's height.
  sketch.ring(ankles, readPose(poses, agent, 'up', new Vector3()).normalize(), height, 2.5, colors.body);
  if (showsOwnBody) stackSpheres(explanation, colors.body);
  for (const neighbour of neighbours) {
    const color = neighbour.isSeen ? colors.seen : colors.hidden;
    stackSpheres(neighbour, color);
    const head = above(poses, neighbour.agent, neighbour.height - neighbour.radius);
    if (showsOwnBody) sketch.line(above(poses, agent, height - radius), head, 1.5, color);
  }
}

function sketchRoute(sketch: Sketch, { rawPath, waypoints, gates }: Explanation): void {
  const colors = EXPLANATION_COLORS;
  const pushed = waypoints.map(vectorOf);
  sketch.path(rawPath.map(vectorOf), 1.5, colors.rawPath);
  sketch.path(pushed, 2, colors.waypoints);
  pushed.forEach((point, index) => {
    sketch.dot(point, index === pushed.length - 1 ? 16 : 6, colors.waypoints);
  });
  for (const [left, right] of gates) sketch.line(vectorOf(left), vectorOf(right), 4, colors.gates);
}
