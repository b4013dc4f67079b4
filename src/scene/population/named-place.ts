import { Vector3 } from 'three';
import { InputError } from '../../common/input-error.ts';
import { quote } from '../../common/quote.ts';
import type { NavSurface } from '../../library/nav-surface.ts';
import type { GoalRegion } from '../../simulation/navigation/goals.ts';
import { type Place, pointInSpace } from '../../surface/atlas.ts';
import { feetInSpace } from '../../surface/footing.ts';
import { Area } from '../../surface/regions/area.ts';
import { boundsOf, contains, type Shape, transformed } from '../../surface/regions/shapes.ts';
import type { Surface } from '../../surface/surface.ts';

/** One of a scene's places, found on the surface: a point or an area where agents start or are bound. */
export class NamedPlace implements GoalRegion {
  readonly name: string;
  shape: Shape;
  place: Place;
  version = 0;
  private readonly surface: Surface;
  /** Found when first needed, since a goal that is dragged may move several times between steps. */
  private area: Area | undefined;

  /** The point at `place`. */
  constructor(surface: Surface, name: string, { face, x, y }: Place) {
    this.surface = surface;
    this.name = name;
    this.place = { face, x, y };
    this.shape = { type: 'point', at: pointInSpace(surface, this.place, new Vector3()).toArray() };
  }

  /** Finds a shape, which is in metres, on the surface. A point goes to the nearest ground. */
  static locate(surface: NavSurface, name: string, shape: Shape): NamedPlace {
    const { ground } = surface;
    const middle = boundsOf(shape).getCenter(new Vector3());
    if (!Number.isFinite(middle.lengthSq()))
      throw new InputError(`The place ${quote(name)} has a coordinate that is too large, or not a number.`);
    const named = new NamedPlace(ground, name, surface.nearestPlace(middle));
    if (shape.type === 'point') return named;
    named.shape = shape;
    named.area = new Area(ground, shape);
    const inside = named.area.findGround();
    if (!inside)
      throw new InputError(`The place ${quote(name)} holds no ground on which an agent can stand.`);
    if (!contains(shape, feetInSpace(ground, named.place, middle))) named.place = inside;
    return named;
  }

  /** An area keeps its size, and shifts as its `place` does. Its agents get new routes as the steps' budgets allow. */
  moveTo({ face, x, y }: Place): void {
    const from = pointInSpace(this.surface, this.place, new Vector3());
    this.place = { face, x, y };
    const to = pointInSpace(this.surface, this.place, new Vector3());
    this.shape =
      this.shape.type === 'point'
        ? { type: 'point', at: to.toArray() }
        : transformed(this.shape, 1, to.sub(from));
    this.area = undefined;
    this.version++;
  }

  /** Picks a place of it in that part of the surface. Returns false if it has none there. */
  sample(part: number | 'any', random: () => number, result: Place): boolean {
    if (this.shape.type !== 'point') {
      this.area ??= new Area(this.surface, this.shape);
      if (this.area.sample(part, random, result)) return true;
    }
    Object.assign(result, this.place);
    return part === 'any' || part === this.surface.parts.labels[result.face];
  }
}
