import {
  type BufferGeometry,
  DynamicDrawUsage,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  type Material,
  Mesh,
} from 'three';

/**
 * Offsets among one drawn agent's floats. The first nine are those of its pose. `cycle` is its place in
 * the gait and `effort` the size of its steps, both from 0 to 1; `tint` is an sRGB colour, or -1.
 */
export const INSTANCE = {
  cycle: 9,
  effort: 10,
  agent: 11,
  width: 12,
  height: 13,
  tint: 14,
  stride: 15,
} as const;

const ATTRIBUTES = ['agentPosition', 'agentUp', 'agentHeading', 'agentGait', 'agentLook'];

/** Room for so many agents and for a crowd to grow, since buffers are dear to replace. */
export function capacityFor(agents: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(64, agents)));
}

/** The agents that one shape is drawn for in this frame. */
export class Instances {
  readonly floats: Float32Array;
  readonly meshes: Mesh<InstancedBufferGeometry, Material>[] = [];
  count = 0;
  private readonly buffer: InstancedInterleavedBuffer;

  constructor(capacity: number) {
    this.floats = new Float32Array(capacity * INSTANCE.stride);
    this.buffer = new InstancedInterleavedBuffer(this.floats, INSTANCE.stride).setUsage(DynamicDrawUsage);
  }

  /** Adds a draw call for these agents. */
  drawAs(shape: BufferGeometry, material: Material): Mesh {
    const geometry = new InstancedBufferGeometry().setIndex(shape.index);
    geometry.attributes = { ...shape.attributes };
    ATTRIBUTES.forEach((name, index) => {
      geometry.setAttribute(name, new InterleavedBufferAttribute(this.buffer, 3, 3 * index));
    });
    const mesh = new Mesh(geometry, material);
    // The geometry's bounds are those of one agent at the origin.
    mesh.frustumCulled = false;
    mesh.visible = false;
    this.meshes.push(mesh);
    return mesh;
  }

  /** Sends the first `count` agents to the graphics card. */
  upload(): void {
    for (const mesh of this.meshes) {
      mesh.geometry.instanceCount = this.count;
      mesh.visible = this.count > 0;
    }
    if (this.count === 0) return;
    this.buffer.clearUpdateRanges();
    this.buffer.addUpdateRange(0, this.count * INSTANCE.stride);
    this.buffer.needsUpdate = true;
  }
}
