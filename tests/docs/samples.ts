import { readFileSync } from 'node:fs';

/** What the manual takes for granted. The renderer draws nothing, but updates what a real one would. */
const GIVEN = `
import * as THREE from 'three';

const scene = new THREE.Scene();
const camera = new THREE.PerspectiveCamera().translateZ(4);
const mesh = new THREE.Mesh(new THREE.SphereGeometry(1));
const level = new THREE.Mesh(new THREE.BoxGeometry(12, 1, 12));
const hero = new THREE.Object3D();
const renderer = {
  setAnimationLoop(frame: (milliseconds: number) => void) {
    for (let count = 0; count < 3; count++) frame(20 * count);
  },
  render(root: THREE.Scene, eye: THREE.Camera) {
    root.updateMatrixWorld();
    root.traverse((object) => object instanceof THREE.LOD && object.update(eye));
  },
};
`;

export const PAGES = ['README.md', 'docs/library.md'];

/** A page's TypeScript samples, in order, as one module that exports the first crowd and the scene. */
export function programOf(page: string): string {
  const text = readFileSync(new URL(`../../${page}`, import.meta.url), 'utf8');
  const samples = [...text.matchAll(/^```ts\r?\n(.*?)^```/gms)].map((match) => match[1]);
  return [GIVEN, ...samples, 'renderer.render(scene, camera);', 'export { crowd, scene };'].join('\n');
}
