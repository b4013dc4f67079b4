import { Color, MathUtils, Vector3 } from 'three';
import { clip } from '../geometry/clip.ts';
import { parametricGrid } from '../geometry/grid.ts';
import { type Mesh, paint } from '../geometry/mesh.ts';
import { noiseAt } from '../geometry/noise.ts';
import type { GeneratedScene } from '../scene.ts';

/** Gives 10,000 m². */
const RADIUS = 28.22;
const DEEP = new Color('#6fb0d6');
const SHALLOW = new Color('#b2e0e4');
const LOWLAND = new Color('#a9c986');
const UPLAND = new Color('#ecd9a6');
const ICE = new Color('#f7f9f8');

export function globeScene(): GeneratedScene {
  const surface = globe(120, 60);
  // Cut along the coast, which keeps it sharp.
  const [land, sea] = [1, -1].map((sign) => clip(surface, (point) => sign * altitudeAt(point), 0));
  return {
    title: 'Ants on a globe',
    body: 'ant',
    scale: 'auto',
    side: 'front',
    surface,
    render: { land: paint(land, landColorAt), sea: paint(sea, seaColorAt) },
  };
}

/** A sphere cut along meridians and parallels, so that thin triangles crowd at its poles. */
export function globe(meridians: number, bands: number): Mesh {
  return parametricGrid(meridians, bands, (east, north) =>
    new Vector3().setFromSphericalCoords(RADIUS, Math.PI * (1 - north), 2 * Math.PI * east),
  );
}

/** Of an invented world; positive on land. */
function altitudeAt(point: Vector3): number {
  const shifted = point.clone().addScalar(71);
  return noiseAt(shifted, 21) + 0.45 * noiseAt(shifted, 9) + 0.2 * noiseAt(shifted, 4) - 0.06;
}

function landColorAt(point: Vector3): Color {
  const iciness = MathUtils.smoothstep(Math.abs(point.y) / RADIUS, 0.8, 0.92);
  return LOWLAND.clone()
    .lerp(UPLAND, MathUtils.smoothstep(altitudeAt(point), 0.05, 0.4))
    .lerp(ICE, iciness);
}

function seaColorAt(point: Vector3): Color {
  return SHALLOW.clone().lerp(DEEP, MathUtils.smoothstep(-altitudeAt(point), -0.05, 0.22));
}
