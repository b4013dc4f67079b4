import { Matrix3, Matrix4, type Vector3 } from 'three';
import { type Accessor, openAccessor } from './accessors.ts';
import type { GltfFile } from './gltf-file.ts';
import type { Placement } from './placements.ts';
import type { Primitive } from './primitives.ts';

const JOINTS_PER_VERTEX = 4;
/** What morphing counts for against the limit on unpacking, which so bounds its work too. */
const TARGET_BYTES = 256;
const OFFSET_BYTES = 12;

/** One instance of a primitive, as it stands with no animation playing. */
export interface Pose {
  /** Whether the front of each triangle has turned to the back. */
  isMirrored: boolean;
  /** Fills in a vertex's place in the world and, if the primitive has normals, its normal. */
  place(vertex: number, position: Vector3, normal: Vector3): void;
}

/** Applies a primitive's default morph weights, and returns what gives each instance's pose. */
export async function posesOf(
  file: GltfFile,
  primitive: Primitive,
  placement: Placement,
): Promise<(instance: number) => Pose> {
  const positions = await morphed(file, primitive, placement, primitive.attributes.POSITION, 'POSITION');
  const { NORMAL, JOINTS_0, WEIGHTS_0 } = primitive.attributes;
  const normals = NORMAL && (await morphed(file, primitive, placement, NORMAL, 'NORMAL'));
  const { joints } = placement;
  const skin = joints && JOINTS_0 && WEIGHTS_0 && skinning(file, joints, JOINTS_0, WEIGHTS_0);
  return (instance) => {
    const rigid = skin ? skin(primitive.vertices[0]) : placement.matrixOf(instance);
    const normalMatrix = new Matrix3().getNormalMatrix(rigid);
    return {
      isMirrored: rigid.determinant() < 0,
      place(vertex, position, normal): void {
        const matrix = skin ? skin(vertex) : rigid;
        read(positions, vertex, position).applyMatrix4(matrix);
        if (!normals) return;
        read(normals, vertex, normal).applyNormalMatrix(
          skin ? normalMatrix.getNormalMatrix(matrix) : normalMatrix,
        );
      },
    };
  };
}

function read({ get }: Accessor, vertex: number, result: Vector3): Vector3 {
  return result.set(get(vertex, 0), get(vertex, 1), get(vertex, 2));
}

async function morphed(
  file: GltfFile,
  { source, vertices }: Primitive,
  { weights, instanceCount }: Placement,
  base: Accessor,
  attributeName: string,
): Promise<Accessor> {
  file.sideFiles.spend(TARGET_BYTES * source.targets.length);
  const targets: { weight: number; offsets: Accessor }[] = [];
  for (const [target, weight] of weights.slice(0, source.targets.length).entries()) {
    const index = source.targets[target][attributeName];
    if (weight === 0 || index === undefined) continue;
    file.sideFiles.spend(OFFSET_BYTES * vertices.length * instanceCount);
    const offsets = await openAccessor(file, index, 3);
    if (offsets.count < base.count)
      throw file.sideFiles.error(`accessors[${index}] is too short a morph target`);
    targets.push({ weight, offsets });
  }
  if (targets.length === 0) return base;
  const get = (vertex: number, axis: number): number =>
    targets.reduce(
      (sum, { weight, offsets }) => sum + weight * offsets.get(vertex, axis),
      base.get(vertex, axis),
    );
  return { ...base, get };
}

/** Blends a vertex's joints into one matrix, which the next call overwrites. */
function skinning(
  file: GltfFile,
  joints: Matrix4[],
  jointIndices: Accessor,
  weights: Accessor,
): (vertex: number) => Matrix4 {
  const blend = new Matrix4();
  return (vertex) => {
    blend.elements.fill(0);
    for (let slot = 0; slot < JOINTS_PER_VERTEX; slot++) {
      const weight = weights.get(vertex, slot);
      if (weight === 0) continue;
      const joint = jointIndices.get(vertex, slot);
      if (!joints[joint])
        throw file.sideFiles.error(`a vertex uses joint ${joint} of a skin with ${joints.length}`);
      for (let at = 0; at < 16; at++) blend.elements[at] += weight * joints[joint].elements[at];
    }
    // The last element sums the weights, and applying the matrix divides by it.
    return blend.elements[15] === 0 ? blend.identity() : blend;
  };
}
