// The shortest line within a strip, by laying the strip flat and narrowing a funnel along it.

import { magnitude, type Vector2D } from '../../common/plane.ts';
import { type Atlas, EDGE, type Place } from '../../surface/atlas.ts';
import { nextOf } from '../../surface/half-edges.ts';
import type { Hand } from './strip.ts';

/** An exit of a flattened strip. */
export type Portal = Record<Hand, Vector2D>;

/** A point where the line touches the side of the strip. */
export interface Bend {
  portal: number;
  hand: Hand;
  point: Vector2D;
}

/** The strip's exits in the plane of its first face, and then the goal as a portal of no width. */
export function flatten({ edges, twins }: Atlas, strip: readonly number[], goal: Place): Portal[] {
  let toPlane = (x: number, y: number): Vector2D => ({ x, y });
  const startOf = (halfEdge: number): Vector2D =>
    toPlane(edges[EDGE.stride * halfEdge + EDGE.x], edges[EDGE.stride * halfEdge + EDGE.y]);
  const portals: Portal[] = [];
  strip.forEach((exit, index) => {
    // Neighbouring portals share one end. Sharing the very point lets the funnel tell by identity.
    const last = portals.at(-1);
    const keepsRight = last && exit === nextOf(twins[strip[index - 1]]);
    const right = last && keepsRight ? last.right : startOf(exit);
    const left = last && !keepsRight ? last.left : startOf(nextOf(exit));
    portals.push({ left, right });
    const at = EDGE.stride * twins[exit];
    const [alongX, alongY, length] = [
      edges[at + EDGE.alongX],
      edges[at + EDGE.alongY],
      edges[at + EDGE.length],
    ];
    const cosine = ((right.x - left.x) * alongX + (right.y - left.y) * alongY) / length;
    const sine = ((right.y - left.y) * alongX - (right.x - left.x) * alongY) / length;
    const norm = magnitude(cosine, sine);
    toPlane = (faceX, faceY) => {
      const [x, y] = [(faceX - edges[at + EDGE.x]) / norm, (faceY - edges[at + EDGE.y]) / norm];
      return { x: left.x + cosine * x - sine * y, y: left.y + sine * x + cosine * y };
    };
  });
  const end = toPlane(goal.x, goal.y);
  return [...portals, { left: end, right: end }];
}

/** Positive when `point` is left of the line from `from` through `to`. */
export function leftness(from: Vector2D, to: Vector2D, point: Vector2D): number {
  return (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
}

/** The bends of the shortest line from `start` through the portals. The last is the goal. */
export function pullTaut(start: Vector2D, portals: readonly Portal[]): Bend[] {
  const bends: Bend[] = [];
  const last = portals.length - 1;
  for (let apex = start, first = 0; ; ) {
    const bend = firstBend(apex, portals, first) ?? { portal: last, hand: 'left', point: portals[last].left };
    bends.push(bend);
    if (bend.portal === last) return bends;
    apex = bend.point;
    first = bend.portal + 1;
    while (portals[first][bend.hand] === apex) first++;
  }
}

function firstBend(apex: Vector2D, portals: readonly Portal[], first: number): Bend | undefined {
  let [left, right] = [first, first];
  for (let portal = first + 1; portal < portals.length; portal++) {
    const next = portals[portal];
    if (leftness(apex, portals[left].left, next.right) > 0)
      return { portal: left, hand: 'left', point: portals[left].left };
    if (leftness(apex, portals[right].right, next.left) < 0)
      return { portal: right, hand: 'right', point: portals[right].right };
    if (leftness(apex, portals[left].left, next.left) <= 0) left = portal;
    if (leftness(apex, portals[right].right, next.right) >= 0) right = portal;
  }
  return undefined;
}
