import { type Material, Mesh, type Object3D } from 'three';

/** Takes an object out of its scene, and frees the geometries and materials of all its meshes. */
export function discard(object: Object3D | undefined): void {
  object?.removeFromParent().traverse((child) => {
    if (child instanceof Mesh) {
      child.geometry.dispose();
      for (const material of [child.material as Material | Material[]].flat()) material.dispose();
    }
    // Older releases of Three.js have no such method.
    child.dispose?.();
  });
}
