// Ricks and Egbert's corridors (section 3.5) give a path width at corners. Our gates are fixed lines
// on the surface, which a path picks up by crossing them, and lanes run through them side by side.

import { type Line3, Vector3 } from 'three';
import { magnitude } from '../../common/plane.ts';
import { EDGE, vectorInSpace } from '../../surface/atlas.ts';
import { nextOf } from '../../surface/half-edges.ts';
import type { Surface } from '../../surface/surface.ts';
import { Tracer } from '../../surface/walk/tracer.ts';
import type { Span } from '../../surface/walls/spans.ts';
import { startAtCorner } from '../../surface/walls/wall-corners.ts';
import { LANES, type Waypoints } from '../waypoints.ts';

/** Body radii that the outer lanes keep from a gate's ends, and the inner lanes from its middle. */
const END_MARGIN = 1.5;
const MIDDLE_MARGIN = 1.2;

/** A mesh edge's way through a gate. */
interface Crossing {
  /**
   * `2 * gate` has the gate's corner on its right, and the next number is the way back.
   * Its lanes are numbered from `LANES * way`.
   */
  way: number;
  /** Rises along the edge. */
  order: number;
}

export class Gates {
  private readonly crossingsByLink = new Map<number, Crossing[]>();
  private readonly hasCrossing: Uint8Array;
  private readonly vertexCount: number;

  /** Also writes the lanes into `waypoints`, which must have room for `2 * LANES` per span. */
  constructor(surface: Surface, spans: Span[], waypoints: Waypoints) {
    this.vertexCount = waypoints.vertexCount;
    this.hasCrossing = new Uint8Array(this.vertexCount);
    const tracer = new Tracer(surface);
    spans.forEach((span, gate) => {
      this.markCrossedEdges(surface, tracer, span, gate);
      placeLanes(surface, tracer, span, gate, waypoints);
    });
  }

  /** The crossings made by walking the mesh edge between two vertices. */
  crossings(from: number, to: number): readonly Crossing[] | undefined {
    return this.hasCrossing[from] ? this.crossingsByLink.get(from * this.vertexCount + to) : undefined;
  }

  private markCrossedEdges(surface: Surface, tracer: Tracer, span: Span, gate: number): void {
    const { corners, edges } = surface;
    const { corner, angle, length } = span;
    const markBothWays = (right: number, left: number, fromLeft: number): void => {
      this.mark(left, right, { way: 2 * gate, order: fromLeft });
      this.mark(right, left, { way: 2 * gate + 1, order: -fromLeft });
    };
    // The corner counts as lying just left of its gates, so the spokes on the right cross them.
    corner.spokes.forEach((spoke, index) => {
      if (corner.spokeAngles[index] <= angle) markBothWays(corners[nextOf(spoke)], corner.vertex, -angle);
    });
    startAtCorner(surface, tracer, corner, angle).trace(1.01 * length, (halfEdge) => {
      const left = EDGE.stride * nextOf(halfEdge);
      const fromLeft = magnitude(tracer.x - edges[left + EDGE.x], tracer.y - edges[left + EDGE.y]);
      markBothWays(corners[halfEdge], corners[nextOf(halfEdge)], fromLeft);
    });
  }

  private mark(from: number, to: number, crossing: Crossing): void {
    const link = from * this.vertexCount + to;
    const crossings = [...(this.crossingsByLink.get(link) ?? []), crossing];
    this.hasCrossing[from] = 1;
    this.crossingsByLink.set(
      link,
      crossings.sort((first, second) => first.order - second.order),
    );
  }
}

const unusedNormal = new Vector3();

/** Writes the whole width of a lane's gate that a walker can use, from the end at its corner. */
export function readGateLine(waypoints: Waypoints, lane: number, line: Line3): void {
  const firstLane = lane - ((lane - waypoints.vertexCount) % (2 * LANES));
  waypoints.read(firstLane + LANES - 1, line.start, unusedNormal);
  waypoints.read(firstLane + 2 * LANES - 1, line.end, unusedNormal);
}

function placeLanes(surface: Surface, tracer: Tracer, span: Span, gate: number, waypoints: Waypoints): void {
  const { radius } = surface.body;
  const middle = span.length / 2;
  const outermost = Math.max(0, middle - END_MARGIN * radius);
  const innermost = Math.min(outermost, MIDDLE_MARGIN * radius);
  const forward = new Vector3();
  for (const way of [2 * gate, 2 * gate + 1]) {
    const sign = way === 2 * gate ? -1 : 1;
    for (let lane = 0; lane < LANES; lane++) {
      const fromInside = Math.abs(lane - (LANES - 1) / 2) - 0.5;
      const fromMiddle =
        (lane < LANES / 2 ? -1 : 1) * (innermost + ((outermost - innermost) * fromInside) / (LANES / 2 - 1));
      const waypoint = waypoints.vertexCount + LANES * way + lane;
      startAtCorner(surface, tracer, span.corner, span.angle).trace(middle + sign * fromMiddle);
      waypoints.move(waypoint, tracer);
      vectorInSpace(surface, tracer.face, -sign * tracer.directionY, sign * tracer.directionX, forward);
      waypoints.setForward(waypoint, forward);
    }
  }
}
