import { type InstancedMesh, type LOD, Matrix4, type Mesh, type Object3D } from 'three';

export interface PlacedMesh {
  mesh: Mesh;
  /** From the mesh to the root. */
  matrix: Matrix4;
}

/** Each mesh that is shown in an object, once for each instance. The root counts even if it is hidden. */
export function placedMeshes(root: Object3D): PlacedMesh[] {
  root.updateWorldMatrix(true, false);
  // Only this one brings a skinned mesh's bind matrix up to date.
  root.updateMatrixWorld(true);
  return [...within(root, new Matrix4())];
}

/** Goes by flags and not by classes, since a project may hold two copies of Three.js. */
function* within(object: Object3D, matrix: Matrix4): Generator<PlacedMesh> {
  const mesh = object as InstancedMesh;
  if (mesh.isMesh && mesh.geometry.attributes.position) {
    if (!mesh.isInstancedMesh) yield { mesh, matrix };
    for (let index = 0; mesh.isInstancedMesh && index < mesh.count; index++) {
      const instance = new Matrix4().fromArray(mesh.instanceMatrix.array, 16 * index).premultiply(matrix);
      if (instance.determinant() !== 0) yield { mesh, matrix: instance };
    }
  }
  // Of levels of detail the finest counts. A `CrowdObject` has no levels, so its agents are left out.
  const { isLOD, levels } = object as LOD;
  const children = isLOD
    ? levels.slice(0, 1).map((level) => level.object)
    : object.children.filter(({ visible }) => visible);
  for (const child of children) yield* within(child, matrix.clone().multiply(child.matrix));
}
