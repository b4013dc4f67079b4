import { Color, Vector3 } from 'three';
import { clip } from '../geometry/clip.ts';
import { parametricGrid } from '../geometry/grid.ts';
import { type Mesh, paint } from '../geometry/mesh.ts';
import type { GeneratedScene } from '../scene.ts';

/** Of the centre line. */
const RADIUS = 33;
const WIDTH = 28;
/** Holes are spaced evenly along the centre line. */
const HOLE_COUNT = 9;
const HOLE_RADIUS = 5.5;
const SEA = new Color('#a5dcd8');
const SAND = new Color('#f5e2b4');

export function mobiusScene(): GeneratedScene {
  const surface = piercedMobiusStrip(1);
  return {
    title: 'Ants on a Möbius strip',
    body: 'ant',
    scale: 'auto',
    side: 'both',
    surface,
    render: { strip: paint(surface, ({ x, z }) => SEA.clone().lerp(SAND, (1 + x / Math.hypot(x, z)) / 2)) },
  };
}

/** One sheet round the Y axis, with a half twist. Its winding flips at the welded seam, on +Z. */
export function mobiusStrip(edgeLength: number): Mesh {
  const columns = Math.round((2 * Math.PI * RADIUS) / edgeLength);
  return parametricGrid(columns, Math.round(WIDTH / edgeLength), pointAt);
}

export function piercedMobiusStrip(edgeLength: number): Mesh {
  // Cutting with balls keeps the holes round however the twist stretches the band.
  const centres = Array.from({ length: HOLE_COUNT }, (_, hole) => pointAt((hole + 0.5) / HOLE_COUNT, 0.5));
  return clip(
    mobiusStrip(edgeLength),
    (point) => Math.min(...centres.map((centre) => centre.distanceTo(point))) - HOLE_RADIUS,
  );
}

function pointAt(lap: number, across: number): Vector3 {
  const [offset, twist] = [(across - 0.5) * WIDTH, Math.PI * lap];
  const fromAxis = RADIUS + offset * Math.cos(twist);
  return new Vector3().setFromCylindricalCoords(fromAxis, 2 * Math.PI * lap, offset * Math.sin(twist));
}
