import type { Body } from '../../common/body.ts';

/** The factors between one class and the next. */
const RADIUS_STEP = Math.SQRT2;
const HEIGHT_STEP = 2;

/**
 * Sorts bodies of any size into a few figures, each large enough to hold its members. Figures only say where
 * to look for neighbours and walls: contact goes by each agent's own size.
 */
export class SizeClasses {
  /** The first is the surface's own body. */
  readonly figures: Body[];
  private readonly body: Body;

  constructor(body: Body) {
    this.body = body;
    this.figures = [{ ...body, underside: 0 }];
  }

  /** The index in `figures`, which may grow by one. */
  classOf(radius: number, height: number): number {
    const { body, figures } = this;
    const widest = roundUp(radius, body.radius, RADIUS_STEP);
    const tallest = Math.max(2 * widest, roundUp(height, body.height, HEIGHT_STEP));
    const index = figures.findIndex((figure) => figure.radius === widest && figure.height === tallest);
    return index >= 0 ? index : figures.push({ ...figures[0], radius: widest, height: tallest }) - 1;
  }
}

/** The least of `base` times a whole power of `step` that holds the size, rounding aside. */
function roundUp(size: number, base: number, step: number): number {
  return base * step ** Math.ceil(Math.log(size / base) / Math.log(step) - 1e-9);
}
