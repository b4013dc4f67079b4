import { Matrix4, Quaternion, Vector3 } from 'three';
import { remember } from '../../common/remember.ts';
import { type Accessor, openAccessor } from './accessors.ts';
import type { GltfFile } from './gltf-file.ts';
import type { GltfNode } from './schema.ts';

/** A mesh where a node puts it. Three's matrices hold 64-bit numbers, so a far origin loses nothing. */
export interface Placement {
  name: string;
  mesh: number;
  /** Of the morph targets. */
  weights: number[];
  instanceCount: number;
  matrixOf(instance: number): Matrix4;
  /** From a skinned mesh to the world, per joint. They replace the node's own matrix. */
  joints?: Matrix4[];
}

/** The meshes of the file's default scene, in its order. A file with no scene shows all that it has. */
export async function placeMeshes(file: GltfFile): Promise<Placement[]> {
  const { nodes, meshes, scenes, scene } = file.document;
  if (nodes.length === 0) {
    const matrixOf = (): Matrix4 => new Matrix4();
    return meshes.map(({ name, weights = [] }, mesh) => ({
      name,
      mesh,
      weights,
      instanceCount: 1,
      matrixOf,
    }));
  }
  const { roots, matrices } = worldMatrices(file);
  const skins = new Map<number, Promise<Matrix4[]>>();
  const placements: Placement[] = [];
  for (const index of descendants(file, scenes.length > 0 ? file.item('scenes', scene).nodes : roots)) {
    const node = nodes[index];
    const { mesh, skin } = node;
    if (mesh === undefined) continue;
    const { name, weights = [] } = file.item('meshes', mesh);
    placements.push({
      name: node.name || name || `node ${index}`,
      mesh,
      weights: node.weights ?? weights,
      ...(await instancesOf(file, node, matrices[index])),
      joints:
        skin === undefined ? undefined : await remember(skins, skin, () => jointsOf(file, skin, matrices)),
    });
  }
  return placements;
}

/** Each node once, parents first, with no recursion for a deep chain to overflow. */
function descendants(file: GltfFile, roots: number[]): Set<number> {
  const found = new Set<number>();
  const waiting = roots.toReversed();
  for (let index = waiting.pop(); index !== undefined; index = waiting.pop()) {
    if (found.has(index)) continue;
    found.add(index);
    for (const child of file.item('nodes', index).children.toReversed()) waiting.push(child);
  }
  return found;
}

function worldMatrices(file: GltfFile): { roots: number[]; matrices: Matrix4[] } {
  const { nodes } = file.document;
  const parents = new Map<number, number>();
  nodes.forEach(({ children }, parent) => {
    for (const child of children) {
      if (parents.has(child)) throw file.sideFiles.error(`nodes[${child}] has two parents, or is in a cycle`);
      parents.set(child, parent);
    }
  });
  const roots = [...nodes.keys()].filter((index) => !parents.has(index));
  const reached = descendants(file, roots);
  if (reached.size < nodes.length) {
    const lost = nodes.findIndex((_, index) => !reached.has(index));
    throw file.sideFiles.error(`the parents of nodes[${lost}] go round in a cycle`);
  }
  const matrices = nodes.map(({ matrix, translation, rotation, scale }) =>
    matrix ? new Matrix4().fromArray(matrix) : compose(translation, rotation, scale),
  );
  for (const index of reached) {
    const parent = parents.get(index);
    if (parent !== undefined) matrices[index].premultiply(matrices[parent]);
  }
  return { roots, matrices };
}

function compose(translation: number[], rotation: number[], scale: number[]): Matrix4 {
  // A quantized rotation is not quite of unit length, and would scale the mesh.
  const turn = new Quaternion().fromArray(rotation).normalize();
  return new Matrix4().compose(new Vector3().fromArray(translation), turn, new Vector3().fromArray(scale));
}

async function instancesOf(
  file: GltfFile,
  node: GltfNode,
  world: Matrix4,
): Promise<Pick<Placement, 'instanceCount' | 'matrixOf'>> {
  const attributes = node.extensions?.EXT_mesh_gpu_instancing?.attributes ?? {};
  const open = async (name: string, width: number): Promise<Accessor | undefined> =>
    name in attributes ? openAccessor(file, attributes[name], width) : undefined;
  const parts = [await open('TRANSLATION', 3), await open('ROTATION', 4), await open('SCALE', 3)];
  const [instanceCount, ...otherCounts] = parts.flatMap((part) => part?.count ?? []);
  if (instanceCount === undefined) return { instanceCount: 1, matrixOf: () => world };
  if (otherCounts.some((count) => count !== instanceCount)) {
    throw file.sideFiles.error("a node's instances have unequal numbers of positions, rotations and scales");
  }
  const [translation, rotation, scale] = parts;
  const matrixOf = (instance: number): Matrix4 =>
    compose(
      elementOr(translation, instance, [0, 0, 0]),
      elementOr(rotation, instance, [0, 0, 0, 1]),
      elementOr(scale, instance, [1, 1, 1]),
    ).premultiply(world);
  return { instanceCount, matrixOf };
}

async function jointsOf(file: GltfFile, skin: number, matrices: Matrix4[]): Promise<Matrix4[]> {
  const { joints, inverseBindMatrices } = file.item('skins', skin);
  const binds =
    inverseBindMatrices === undefined ? undefined : await openAccessor(file, inverseBindMatrices, 16);
  if (binds && binds.count < joints.length) {
    throw file.sideFiles.error(`skins[${skin}] has fewer matrices than joints`);
  }
  return joints.map((node, joint) => {
    // Throws for a joint that is no node.
    file.item('nodes', node);
    const matrix = new Matrix4();
    return matrix.fromArray(elementOr(binds, joint, matrix.elements)).premultiply(matrices[node]);
  });
}

function elementOr(accessor: Accessor | undefined, element: number, fallback: number[]): number[] {
  return accessor ? fallback.map((_, component) => accessor.get(element, component)) : fallback;
}
