import { Vector3 } from 'three';
import { EDGE, type Place, pointInSpace } from '../surface/atlas.ts';
import { faceOf } from '../surface/half-edges.ts';
import type { Surface } from '../surface/surface.ts';
import { type EdgePoint, Straightener } from './geodesic/geodesic.ts';
import { Searches } from './search/searches.ts';

/** Metres by which a point must lie off the line between its neighbours to count as a bend. */
const LEAST_BEND = 1e-5;

/** Finds paths that are pulled taut over the surface, and that no crowd has a say in. */
export class ShortestPaths {
  private readonly surface: Surface;
  private readonly searches: Searches;
  private readonly straightener: Straightener;

  constructor(surface: Surface) {
    this.surface = surface;
    this.searches = new Searches(surface, 'astar');
    this.straightener = new Straightener(surface);
  }

  /** The start, each bend and the goal, or nothing if no way leads there. */
  find(start: Place, goal: Place): Place[] | undefined {
    const vertices: number[] = [];
    this.searches.ask(0, start, goal);
    this.searches.run(0);
    if (!this.searches.take(0, vertices)) return undefined;
    const crossings = vertices.length > 0 ? this.straightener.straighten(start, vertices, goal) : [];
    return this.bendsOf([start, ...crossings.map((crossing) => this.placeOf(crossing)), goal]);
  }

  private placeOf({ halfEdge, share }: EdgePoint): Place {
    const edge = this.surface.edges.subarray(EDGE.stride * halfEdge);
    const along = share * edge[EDGE.length];
    return {
      face: faceOf(halfEdge),
      x: edge[EDGE.x] + along * edge[EDGE.alongX],
      y: edge[EDGE.y] + along * edge[EDGE.alongY],
    };
  }

  private bendsOf(places: readonly Place[]): Place[] {
    const points = places.map((place) => pointInSpace(this.surface, place, new Vector3()));
    const [onward, aside] = [new Vector3(), new Vector3()];
    let kept = points[0];
    return places.filter((_, index) => {
      if (index === 0 || index === places.length - 1) return true;
      onward.subVectors(points[index + 1], kept).normalize();
      if (aside.subVectors(points[index], kept).cross(onward).length() < LEAST_BEND) return false;
      kept = points[index];
      return true;
    });
  }
}
