import { createNavSurface, SurfaceCrowd } from 'surface-crowd';
import { CrowdObject, trianglesOf } from 'surface-crowd/three';
import * as THREE from 'three';

const renderer = new THREE.WebGLRenderer({ antialias: true, alpha: true });
const camera = new THREE.PerspectiveCamera(35).translateZ(4.6);
const planet = ball(1, '#7fa86b');
const boulder = ball(0.12, '#d9cdb8').translateZ(1.07);
const sun = new THREE.DirectionalLight('white', 2).translateX(-2).translateY(2).translateZ(4);
const scene = new THREE.Scene().add(planet, boulder, sun, new THREE.AmbientLight('white', 0.9));

const surface = createNavSurface(trianglesOf(planet), { body: 'person', radius: 0.018 });
const crowd = new SurfaceCrowd(surface);
const view = new CrowdObject(crowd);
scene.add(view);

for (let count = 0; count < 300; count++) crowd.addAgent().wander();
const team = crowd.agents.slice(0, 40);
for (const agent of team) view.setColor(agent, 'red');
const obstacle = crowd.addObstacle({ position: boulder.position, radius: 0.12 });

let arrivals = 0;
crowd.on('arrive', () => document.querySelector('output')?.replaceChildren(String(++arrivals)));

renderer.domElement.addEventListener('click', ({ clientX, clientY }) => {
  const raycaster = new THREE.Raycaster();
  const pointer = new THREE.Vector2((2 * clientX) / innerWidth - 1, 1 - (2 * clientY) / innerHeight);
  raycaster.setFromCamera(pointer, camera);
  const [hit] = raycaster.intersectObject(planet);
  if (hit) for (const agent of team) agent.setGoal(hit.point);
});

let lastFrame: number | undefined;
renderer.setAnimationLoop((milliseconds) => {
  // The crowd takes at most ten steps in a frame, and the scenery must not run ahead of it.
  const seconds = Math.min(0.3, (milliseconds - (lastFrame ?? milliseconds)) / 1000);
  lastFrame = milliseconds;
  planet.rotateY(0.04 * seconds);
  boulder.position.applyAxisAngle(new THREE.Vector3(0.6, 0.8, 0), 0.1 * seconds);
  obstacle.moveTo(boulder.position);
  crowd.update(seconds);
  renderer.render(scene, camera);
});

document.body.append(renderer.domElement);
addEventListener('resize', fitWindow);
fitWindow();

function fitWindow(): void {
  renderer.setPixelRatio(devicePixelRatio);
  renderer.setSize(innerWidth, innerHeight);
  camera.aspect = innerWidth / innerHeight;
  camera.updateProjectionMatrix();
}

function ball(radius: number, color: string): THREE.Mesh {
  return new THREE.Mesh(new THREE.SphereGeometry(radius, 64, 32), new THREE.MeshStandardMaterial({ color }));
}
