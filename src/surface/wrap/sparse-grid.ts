import { grown } from '../../common/growth.ts';

/** A block is 2 to the power of this many nodes each way. */
const BITS = 3;
const SIDE = 1 << BITS;
const BLOCK = SIDE * SIDE * SIDE;
const FIRST_BLOCKS = 256;

/** Numbers the nodes of an endless grid as they are asked for, a block at a time, so that empty space costs nothing. */
export class SparseGrid {
  /** Nodes are numbered below this. */
  size = 0;
  /** x, y, z of each block, in blocks. */
  private blocks = new Int32Array(3 * FIRST_BLOCKS);
  /** A hash table with open addressing, of block numbers plus 1. */
  private table = new Int32Array(4 * FIRST_BLOCKS);
  private readonly onGrowth: (capacity: number) => void;

  /** `onGrowth` hears how many nodes there is room for, before any of them is handed out. */
  constructor(onGrowth: (capacity: number) => void) {
    this.onGrowth = onGrowth;
    onGrowth(BLOCK * FIRST_BLOCKS);
  }

  nodeAt(x: number, y: number, z: number): number {
    const slot = this.slotOf(x >> BITS, y >> BITS, z >> BITS);
    const block = this.table[slot] || this.addBlock(slot, x >> BITS, y >> BITS, z >> BITS);
    const within = (x & (SIDE - 1)) | ((y & (SIDE - 1)) << BITS) | ((z & (SIDE - 1)) << (2 * BITS));
    return BLOCK * (block - 1) + within;
  }

  coordinateOf(node: number, axis: number): number {
    return SIDE * this.blocks[3 * (node >> (3 * BITS)) + axis] + ((node >> (axis * BITS)) & (SIDE - 1));
  }

  private slotOf(x: number, y: number, z: number): number {
    const { table, blocks } = this;
    const hash = (Math.imul(x, 0x9e3779b1) + Math.imul(y, 0x85ebca6b) + Math.imul(z, 0xc2b2ae35)) >>> 8;
    for (let slot = hash & (table.length - 1); ; slot = (slot + 1) & (table.length - 1)) {
      const at = 3 * (table[slot] - 1);
      if (at < 0 || (blocks[at] === x && blocks[at + 1] === y && blocks[at + 2] === z)) return slot;
    }
  }

  private addBlock(slot: number, x: number, y: number, z: number): number {
    const block = this.size / BLOCK;
    this.blocks.set([x, y, z], 3 * block);
    this.table[slot] = block + 1;
    this.size += BLOCK;
    if (3 * (block + 1) === this.blocks.length) this.grow(block + 1);
    return block + 1;
  }

  private grow(count: number): void {
    const blocks = grown(this.blocks, 6 * count);
    this.blocks = blocks;
    this.table = new Int32Array(8 * count);
    for (let block = 0; block < count; block++)
      this.table[this.slotOf(blocks[3 * block], blocks[3 * block + 1], blocks[3 * block + 2])] = block + 1;
    this.onGrowth(2 * count * BLOCK);
  }
}
