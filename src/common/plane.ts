export interface Vector2D {
  x: number;
  y: number;
}

/** `Math.hypot` guards against overflow, at several times the cost. */
export function magnitude(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}
