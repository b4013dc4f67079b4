import { CrowdObject, trianglesOf } from 'surface-crowd/three';
import { connectCrowd } from 'surface-crowd/worker';
import * as THREE from 'three';

const material = new THREE.MeshStandardMaterial({ color: '#8fa9c4' });
const ring = new THREE.Mesh(new THREE.TorusGeometry(1, 0.4, 32, 96), material).rotateX(-0.7);
const scene = new THREE.Scene().add(ring, new THREE.HemisphereLight('white', '#445', 3));
const camera = new THREE.PerspectiveCamera(35, innerWidth / innerHeight).translateZ(5.6);
const renderer = new THREE.WebGLRenderer({ antialias: true, alpha: true });
renderer.setSize(innerWidth, innerHeight);
document.body.append(renderer.domElement);

// The triangles are in the ring's own coordinates, and so is everything else that the worker is told.
const worker = new Worker(new URL('./crowd-worker.ts', import.meta.url), { type: 'module' });
const { positions, indices } = trianglesOf(ring);
worker.postMessage({ positions, indices });
const crowd = await connectCrowd(worker, {
  mesh: ring,
  onReport: (arrivals: number) => document.querySelector('output')?.replaceChildren(String(arrivals)),
});
scene.add(new CrowdObject(crowd));

renderer.domElement.addEventListener('click', ({ offsetX, offsetY }) => {
  const { clientWidth, clientHeight } = renderer.domElement;
  const caster = new THREE.Raycaster();
  caster.setFromCamera(
    new THREE.Vector2(offsetX / clientWidth - 0.5, 0.5 - offsetY / clientHeight).multiplyScalar(2),
    camera,
  );
  const [hit] = caster.intersectObject(ring);
  if (hit) worker.postMessage(ring.worldToLocal(hit.point));
});
addEventListener('keydown', ({ key }) => {
  if (key === ' ') crowd.speed = crowd.speed === 0 ? 1 : 0;
});

let then = 0;
renderer.setAnimationLoop((now) => {
  const seconds = (now - then) / 1000;
  then = now;
  ring.rotateZ(0.05 * seconds);
  crowd.update(seconds);
  renderer.render(scene, camera);
});
