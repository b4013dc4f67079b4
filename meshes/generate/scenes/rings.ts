import { Color, MathUtils, Vector3 } from 'three';
import { smoothMinimum } from '../geometry/fields.ts';
import { implicitSurface } from '../geometry/implicit-surface.ts';
import { type Mesh, paint } from '../geometry/mesh.ts';
import type { GeneratedScene } from '../scene.ts';

const RING_RADIUS = 23;
const TUBE_RADIUS = 2.34;
const FILLET = 2;
/** The two rows lean opposite ways by this slope, so that a ring passes before its neighbour and then behind. */
const LEAN = 0.085;

const RINGS = ['#8fc1d9', '#f0cf85', '#b9aed6', '#a3cf9f', '#eba58f'].map((style, index) => {
  const row = index % 2 === 0 ? 1 : -1;
  return {
    centre: new Vector3(1.22 * (index - 2), 0.54 * row, 0.54 * LEAN).multiplyScalar(RING_RADIUS),
    axis: new Vector3(0, -LEAN * row, 1).normalize(),
    color: new Color(style),
  };
});

export function ringsScene(): GeneratedScene {
  const surface = fusedRings(1.2);
  return {
    title: 'Ants on five rings',
    body: 'ant',
    scale: 'auto',
    side: 'front',
    surface,
    render: { rings: paint(surface, colorAt) },
  };
}

/** Five upright rings in a chain, fused into one skin at their eight crossings. */
export function fusedRings(edgeLength: number): Mesh {
  return implicitSurface((point) => distancesTo(point).reduce((a, b) => smoothMinimum(a, b, FILLET)), {
    inside: RINGS[2].centre.clone().setX(RING_RADIUS),
    cellSize: 1.2,
    edgeLengthAt: () => edgeLength,
  });
}

function distancesTo(point: Vector3): number[] {
  const offset = new Vector3();
  return RINGS.map(({ centre, axis }) => {
    const height = offset.subVectors(point, centre).dot(axis);
    const outward = Math.sqrt(offset.lengthSq() - height ** 2) - RING_RADIUS;
    return Math.sqrt(outward ** 2 + height ** 2) - TUBE_RADIUS;
  });
}

function colorAt(point: Vector3): Color {
  const [nearest, next] = distancesTo(point)
    .map((distance, ring) => ({ distance, color: RINGS[ring].color }))
    .sort((first, second) => first.distance - second.distance);
  return next.color
    .clone()
    .lerp(nearest.color, MathUtils.smoothstep(next.distance - nearest.distance, -1, 1));
}
