import { Vector3 } from 'three';
import { InputError } from '../../common/input-error.ts';
import { quote } from '../../common/quote.ts';
import { RandomStreams } from '../../common/random.ts';
import { type Place, pointInSpace } from '../../surface/atlas.ts';
import { feetInSpace } from '../../surface/footing.ts';
import type { Locator } from '../../surface/locator.ts';
import { Area } from '../../surface/regions/area.ts';
import { boundsOf, contains, type Shape, transformed } from '../../surface/regions/shapes.ts';
import type { Surface } from '../../surface/surface.ts';

/** A goal that agents share. Its id is its index in `crowd.goals`. */
export interface SharedGoal {
  readonly name: string;
  /** In metres. A point lies on the surface. */
  readonly shape: Shape;
  /** The point itself, or a place in an area, at its middle if there is ground there. */
  readonly place: Readonly<Place>;
  /** Rises with every move. */
  readonly version: number;
}

/** A named point or area on the surface, where agents start or are bound. */
export class GoalRegion implements SharedGoal {
  readonly name: string;
  shape: Shape;
  place: Place;
  version = 0;
  private readonly surface: Surface;
  /** Found when first needed, since a goal that is dragged may move several times between steps. */
  private area: Area | undefined;

  /** Without an area's shape, it is the point at `place`. */
  constructor(surface: Surface, name: string, { face, x, y }: Place, area?: Shape) {
    this.surface = surface;
    this.name = name;
    this.place = { face, x, y };
    this.shape = area ?? { type: 'point', at: pointInSpace(surface, this.place, new Vector3()).toArray() };
    if (area) this.requireGround();
  }

  /** Finds the shape on the surface. A point goes to the nearest ground. */
  static locate(surface: Surface, locator: Locator, name: string, shape: Shape): GoalRegion {
    const middle = boundsOf(shape).getCenter(new Vector3());
    if (!Number.isFinite(middle.lengthSq()))
      throw new InputError(`The place ${quote(name)} has a coordinate that is too large, or not a number.`);
    return new GoalRegion(surface, name, locator.nearest(middle), shape.type === 'point' ? undefined : shape);
  }

  /** An area keeps its size, and shifts as its `place` does. */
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

  /** Picks a place of the site in that part of the surface. Returns false if it has none there. */
  sample(part: number | 'any', random: () => number, result: Place): boolean {
    if (this.shape.type !== 'point') {
      this.area ??= new Area(this.surface, this.shape);
      if (this.area.sample(part, random, result)) return true;
    }
    Object.assign(result, this.place);
    return part === 'any' || part === this.surface.parts.labels[result.face];
  }

  private requireGround(): void {
    const random = new RandomStreams(1, 0);
    const inside: Place = { face: 0, x: 0, y: 0 };
    this.area = new Area(this.surface, this.shape);
    if (!this.area.sample('any', () => random.next(0), inside))
      throw new InputError(`The place ${quote(this.name)} holds no ground on which an agent can stand.`);
    if (!contains(this.shape, feetInSpace(this.surface, this.place, new Vector3()))) this.place = inside;
  }
}
