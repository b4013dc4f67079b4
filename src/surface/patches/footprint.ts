import type { Vector2D } from '../../common/plane.ts';

/** Metres by which triangles may overlap and still only touch. */
const TOUCHING = 1e-3;

/** Anticlockwise. */
type Triangle = Vector2D[];

/** The ground that some triangles cover in a plane. */
export class Footprint {
  private readonly squares = new Map<number, Triangle[]>();
  private readonly squareSize: number;

  /** It is quickest if `squareSize` is about that of the triangles. */
  constructor(squareSize: number) {
    this.squareSize = squareSize;
  }

  /** Adds the triangle unless it overlaps an earlier one, and says whether it did. */
  claim(triangle: Triangle): boolean {
    const squares = this.squaresUnder(triangle);
    const overlaps = (other: Triangle): boolean => !separates(triangle, other) && !separates(other, triangle);
    if (squares.some((square) => square.some(overlaps))) return false;
    for (const square of squares) square.push(triangle);
    return true;
  }

  private squaresUnder(triangle: Triangle): Triangle[][] {
    const columns = triangle.map(({ x }) => Math.floor(x / this.squareSize));
    const rows = triangle.map(({ y }) => Math.floor(y / this.squareSize));
    const squares: Triangle[][] = [];
    for (let column = Math.min(...columns); column <= Math.max(...columns); column++) {
      for (let row = Math.min(...rows); row <= Math.max(...rows); row++) {
        // Squares that share a key only cost a few needless tests.
        const key = (column << 15) + row;
        const square = this.squares.get(key) ?? [];
        this.squares.set(key, square);
        squares.push(square);
      }
    }
    return squares;
  }
}

/** Whether all of `other` lies beyond one edge of `triangle`. */
function separates(triangle: Triangle, other: Triangle): boolean {
  return triangle.some((start, corner) => {
    const end = triangle[(corner + 1) % 3];
    const [alongX, alongY] = [end.x - start.x, end.y - start.y];
    const slack = TOUCHING * (Math.abs(alongX) + Math.abs(alongY));
    return other.every(({ x, y }) => alongX * (y - start.y) - alongY * (x - start.x) <= slack);
  });
}
