import { Color, MathUtils, Vector3 } from 'three';
import { parametricGrid } from '../geometry/grid.ts';
import { type Mesh, paint } from '../geometry/mesh.ts';
import type { GeneratedScene } from '../scene.ts';

const RING_RADIUS = 25;
const TUBE_RADIUS = 10;
const CLAY = new Color('#e2a377');
const CREAM = new Color('#f3dfbd');

export function torusScene(): GeneratedScene {
  const surface = torus(128, 56);
  return {
    title: 'Ants on a torus',
    body: 'ant',
    scale: 'auto',
    side: 'front',
    surface,
    render: { torus: paint(surface, glazeAt) },
  };
}

/** Lies flat, round the Y axis. */
export function torus(ringSegments: number, tubeSegments: number): Mesh {
  return parametricGrid(ringSegments, tubeSegments, (u, v) => {
    const [ringAngle, tubeAngle] = [2 * Math.PI * u, 2 * Math.PI * v];
    const radius = RING_RADIUS + TUBE_RADIUS * Math.cos(tubeAngle);
    return new Vector3().setFromCylindricalCoords(radius, ringAngle, TUBE_RADIUS * Math.sin(tubeAngle));
  });
}

/** Soft bands that wind round the tube and so show its curvature. */
function glazeAt({ x, y, z }: Vector3): Color {
  const tubeAngle = Math.atan2(y, Math.hypot(x, z) - RING_RADIUS);
  const wave = Math.sin(5 * Math.atan2(x, z) + 2 * tubeAngle);
  return CLAY.clone().lerp(CREAM, MathUtils.smoothstep(wave, -0.7, 0.7));
}
