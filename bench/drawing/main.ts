// What a frame of the viewer costs the main thread apart from drawing: blending poses, culling and choosing
// levels of detail. Also counts the crowd's draw calls and triangles. Prints a Markdown table.

import { type InstancedBufferGeometry, Matrix4, Mesh, PerspectiveCamera } from 'three';
import { BODIES } from '../../src/common/body.ts';
import { POSE } from '../../src/library/poses.ts';
import { Playback } from '../../src/library/worker/playback.ts';
import { CrowdView } from '../../src/three/crowd-view.ts';
import { MACHINE } from '../common/machine.ts';
import { type Cell, table } from '../common/markdown.ts';
import { median } from '../common/statistics.ts';

const FRAMES = 300;
const VIEW_HEIGHT = 1080;
/** Square metres, as the automatic scale gives. */
const AREA_PER_AGENT = 10;

function measure(agents: number, view: 'whole' | 'low'): Cell[] {
  const side = Math.ceil(Math.sqrt(agents));
  const width = side * Math.sqrt(AREA_PER_AGENT);
  const { radius, height } = BODIES.ant;
  const poses = new Float32Array(agents * POSE.stride);
  for (let agent = 0; agent < agents; agent++) {
    const [x, z] = [(agent % side) / side - 0.5, agent / side / side - 0.5];
    poses.set(
      [width * x, 0, width * z, 0, 1, 0, 0, 0, 1, agent, 1.3, 0, 1, 0, radius, height],
      agent * POSE.stride,
    );
  }
  const playback = new Playback({ time: 0, rate: 1, poses });
  // So far ahead that every frame blends towards it.
  playback.receive({ time: FRAMES, rate: 1, poses });
  const matrix = new Matrix4();
  const crowd = new CrowdView({
    looks: { groups: [{ body: 'ant' }], fit: { radius, height, scale: 1 }, origin: { x: 0, y: 0, z: 0 } },
    matrix: () => matrix,
    poses: () => playback.poses,
  });
  crowd.leastPixels = 16;
  const camera = new PerspectiveCamera(35, 16 / 9, 0.1, 1e5);
  camera.position.set(0, view === 'whole' ? 1.5 * width : 6, view === 'whole' ? width : width / 2);
  camera.lookAt(0, 0, 0);
  const times = Array.from({ length: FRAMES }, () => {
    const started = performance.now();
    playback.advance(1 / 60);
    crowd.update(camera, VIEW_HEIGHT);
    return performance.now() - started;
  });
  let [calls, triangles] = [0, 0];
  crowd.traverseVisible((object) => {
    if (!(object instanceof Mesh)) return;
    const { instanceCount, index } = object.geometry as InstancedBufferGeometry;
    calls++;
    triangles += (instanceCount * (index?.count ?? 0)) / 3;
  });
  return [agents, view, median(times), calls, triangles];
}

const rows = [1000, 10_000, 100_000].flatMap((agents) => [measure(agents, 'whole'), measure(agents, 'low')]);
console.log(
  `${table(['Ants', 'View', 'Median ms per frame', 'Draw calls', 'Triangles'], rows)}\n\n${MACHINE}`,
);
