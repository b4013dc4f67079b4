// Ricks and Egbert's corridors (section 3.5) give a path width at corners. Our gates are fixed lines
// on the surface, which a path picks up by crossing them, and each direction keeps to its right half.
import { Vector3 } from 'three';
import { vectorInSpace } from '../surface/atlas.ts';
import { nextOf } from '../surface/half-edges.ts';
import type { Surface } from '../surface/surface.ts';
import { Tracer } from '../surface/tracer.ts';
import { type Span, startAtCorner } from '../surface/wall-corners.ts';
import { setWaypoint, type Waypoints } from './waypoints.ts';

/** Lanes in each direction through a gate. */
export const LANES = 4;
/** Body radii that the outer lanes keep from a gate's ends, and the inner lanes from its middle. */
const END_MARGIN = 1.5;
const MIDDLE_MARGIN = 1.2;

/**
 * A crossing is a gate and a direction: `2 * gate` has the gate's corner on its right, and the next
 * number is the way back. Its lanes are numbered from `LANES * crossing`.
 */
export class Gates {
  private readonly crossingsByLink = new Map<number, number[]>();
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
  crossings(from: number, to: number): readonly number[] | undefined {
    return this.hasCrossing[from] ? this.crossingsByLink.get(from * this.vertexCount + to) : undefined;
  }

  private markCrossedEdges(surface: Surface, tracer: Tracer, span: Span, gate: number): void {
    const { corners } = surface;
    const { corner, angle, length } = span;
    const markRightToLeft = (right: number, left: number): void => {
      this.mark(right, left, 2 * gate + 1);
      this.mark(left, right, 2 * gate);
    };
    // The corner itself counts as left of its gate, so the spokes on the right cross it.
    corner.spokes.forEach((spoke, index) => {
      if (corner.spokeAngles[index] <= angle) markRightToLeft(corners[nextOf(spoke)], corner.vertex);
    });
    startAtCorner(surface, tracer, corner, angle).trace(1.01 * length, (halfEdge) =>
      markRightToLeft(corners[halfEdge], corners[nextOf(halfEdge)]),
    );
  }

  private mark(from: number, to: number, crossing: number): void {
    const link = from * this.vertexCount + to;
    this.hasCrossing[from] = 1;
    this.crossingsByLink.set(link, [...(this.crossingsByLink.get(link) ?? []), crossing]);
  }
}

function placeLanes(surface: Surface, tracer: Tracer, span: Span, gate: number, waypoints: Waypoints): void {
  const { radius } = surface.body;
  const middle = span.length / 2;
  const outermost = Math.max(0, middle - END_MARGIN * radius);
  const innermost = Math.min(outermost, MIDDLE_MARGIN * radius);
  const forward = new Vector3();
  for (const crossing of [2 * gate, 2 * gate + 1]) {
    const sign = crossing === 2 * gate ? -1 : 1;
    for (let lane = 0; lane < LANES; lane++) {
      const fromMiddle = innermost + ((outermost - innermost) * lane) / (LANES - 1);
      const index = LANES * crossing + lane;
      startAtCorner(surface, tracer, span.corner, span.angle).trace(middle + sign * fromMiddle);
      setWaypoint(surface, waypoints, waypoints.vertexCount + index, tracer);
      vectorInSpace(surface, tracer.face, -sign * tracer.directionY, sign * tracer.directionX, forward);
      forward.toArray(waypoints.forwards, 3 * index);
    }
  }
}
