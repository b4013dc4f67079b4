import { magnitude, type Vector2D } from '../common/plane.ts';

const PARALLEL = 1e-9;

/** Limits on a velocity v, each of the form normal · v ≥ bound, solved by incremental linear programming. */
export class HalfPlanes {
  count = 0;
  private readonly normalX: Float64Array;
  private readonly normalY: Float64Array;
  private readonly bounds: Float64Array;
  private relaxed: HalfPlanes | undefined;

  constructor(capacity: number) {
    this.normalX = new Float64Array(capacity);
    this.normalY = new Float64Array(capacity);
    this.bounds = new Float64Array(capacity);
  }

  /** The normal has unit length. */
  add(normalX: number, normalY: number, bound: number): void {
    this.normalX[this.count] = normalX;
    this.normalY[this.count] = normalY;
    this.bounds[this.count++] = bound;
  }

  /**
   * The allowed velocity nearest to (x, y). If none is allowed, the first `firmCount` limits still hold
   * and the worst breach of the others is as small as can be.
   */
  solve(x: number, y: number, topSpeed: number, firmCount: number, result: Vector2D): void {
    const met = this.nearest(x, y, topSpeed, result);
    if (met < this.count) this.leastBreach(met, Math.min(met, firmCount), topSpeed, result);
  }

  /** Returns how many limits were met, in order, before one could not be. */
  nearest(x: number, y: number, topSpeed: number, result: Vector2D): number {
    const scale = Math.min(1, topSpeed / magnitude(x, y)) || 0;
    result.x = scale * x;
    result.y = scale * y;
    for (let limit = 0; limit < this.count; limit++) {
      if (this.breach(limit, result) > 0 && !this.nearestOnEdge(limit, x, y, topSpeed, result)) return limit;
    }
    return this.count;
  }

  private breach(limit: number, { x, y }: Vector2D): number {
    return this.bounds[limit] - this.normalX[limit] * x - this.normalY[limit] * y;
  }

  /** Searches the edge of one limit, within all earlier ones. Leaves `result` alone if it fails. */
  private nearestOnEdge(limit: number, x: number, y: number, topSpeed: number, result: Vector2D): boolean {
    const { normalX, normalY, bounds } = this;
    if (Math.abs(bounds[limit]) > topSpeed) return false;
    const baseX = bounds[limit] * normalX[limit];
    const baseY = bounds[limit] * normalY[limit];
    const alongX = -normalY[limit];
    const alongY = normalX[limit];
    let high = Math.sqrt(topSpeed * topSpeed - bounds[limit] * bounds[limit]);
    let low = -high;
    for (let earlier = 0; earlier < limit; earlier++) {
      const gain = normalX[earlier] * alongX + normalY[earlier] * alongY;
      const needed = bounds[earlier] - normalX[earlier] * baseX - normalY[earlier] * baseY;
      if (gain > PARALLEL) low = Math.max(low, needed / gain);
      else if (gain < -PARALLEL) high = Math.min(high, needed / gain);
      else if (needed > PARALLEL) return false;
      if (low > high) return false;
    }
    const position = Math.min(high, Math.max(low, x * alongX + y * alongY));
    result.x = baseX + position * alongX;
    result.y = baseY + position * alongY;
    return true;
  }

  /** Whenever a limit is the worst breached, goes as far its way as leaves no earlier one worse. */
  private leastBreach(first: number, firmCount: number, topSpeed: number, result: Vector2D): void {
    const { normalX, normalY, bounds } = this;
    this.relaxed ??= new HalfPlanes(bounds.length);
    const { relaxed } = this;
    const far = 1e6 * topSpeed;
    let worst = 0;
    for (let limit = first; limit < this.count; limit++) {
      if (this.breach(limit, result) <= worst) continue;
      relaxed.count = 0;
      for (let firm = 0; firm < firmCount; firm++) relaxed.add(normalX[firm], normalY[firm], bounds[firm]);
      for (let earlier = firmCount; earlier < limit; earlier++) {
        const x = normalX[earlier] - normalX[limit];
        const y = normalY[earlier] - normalY[limit];
        const length = magnitude(x, y);
        if (length > PARALLEL)
          relaxed.add(x / length, y / length, (bounds[earlier] - bounds[limit]) / length);
      }
      const { x, y } = result;
      if (relaxed.nearest(far * normalX[limit], far * normalY[limit], topSpeed, result) < relaxed.count) {
        // Only rounding can fail here, since the velocity that we came with is allowed.
        result.x = x;
        result.y = y;
      }
      worst = this.breach(limit, result);
    }
  }
}
