const EMPTY = -1;

/** Finds the points within a fixed range of a point, in 3D, without allocating. */
export class SpatialHash {
  /** The result of the last `gather`. */
  readonly found: Int32Array;
  /** x, y, z of each point. */
  readonly points: Float64Array;
  private readonly range: number;
  /** Cells are two ranges wide, so that a query touches only eight. */
  private readonly cellsPerMetre: number;
  private readonly heads: Int32Array;
  private readonly next: Int32Array;

  constructor(capacity: number, range: number) {
    this.range = range;
    this.cellsPerMetre = 1 / (2 * range);
    this.found = new Int32Array(capacity);
    this.points = new Float64Array(3 * capacity);
    this.heads = new Int32Array(2 ** Math.ceil(Math.log2(4 * capacity + 64))).fill(EMPTY);
    this.next = new Int32Array(capacity);
  }

  clear(): void {
    this.heads.fill(EMPTY);
  }

  insert(index: number, x: number, y: number, z: number): void {
    const { points, cellsPerMetre } = this;
    points[3 * index] = x;
    points[3 * index + 1] = y;
    points[3 * index + 2] = z;
    const slot = this.slotOf(
      Math.floor(x * cellsPerMetre),
      Math.floor(y * cellsPerMetre),
      Math.floor(z * cellsPerMetre),
    );
    this.next[index] = this.heads[slot];
    this.heads[slot] = index;
  }

  /** Lists the points within range in `found`, and returns how many there are. A shorter range is quicker. */
  gather(x: number, y: number, z: number, range = this.range): number {
    const { points, heads, next, found, cellsPerMetre } = this;
    const cellX = Math.floor((x - range) * cellsPerMetre);
    const cellY = Math.floor((y - range) * cellsPerMetre);
    const cellZ = Math.floor((z - range) * cellsPerMetre);
    const spilled =
      (Math.floor((x + range) * cellsPerMetre) > cellX ? 1 : 0) |
      (Math.floor((y + range) * cellsPerMetre) > cellY ? 2 : 0) |
      (Math.floor((z + range) * cellsPerMetre) > cellZ ? 4 : 0);
    let count = 0;
    for (let corner = 0; corner < 8; corner++) {
      if ((corner & spilled) !== corner) continue;
      const slot = this.slotOf(cellX + (corner & 1), cellY + ((corner >> 1) & 1), cellZ + (corner >> 2));
      for (let index = heads[slot]; index !== EMPTY; index = next[index]) {
        const offsetX = points[3 * index] - x;
        const offsetY = points[3 * index + 1] - y;
        const offsetZ = points[3 * index + 2] - z;
        if (offsetX * offsetX + offsetY * offsetY + offsetZ * offsetZ <= range * range)
          found[count++] = index;
      }
    }
    return count;
  }

  /** `gather` round one of the points, which is itself among those found. */
  gatherAround(index: number, range = this.range): number {
    const { points } = this;
    return this.gather(points[3 * index], points[3 * index + 1], points[3 * index + 2], range);
  }

  /** The low bits are the cell's parity, so the eight cells of a query never share a slot. */
  private slotOf(x: number, y: number, z: number): number {
    const mixed = Math.imul(x, 0x9e3779b1) ^ Math.imul(y, 0x85ebca6b) ^ Math.imul(z, 0xc2b2ae35);
    return (((mixed >>> 9) << 3) | (x & 1) | ((y & 1) << 1) | ((z & 1) << 2)) & (this.heads.length - 1);
  }
}
