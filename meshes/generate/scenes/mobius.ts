import { Color, Vector3 } from 'three';
import { clip } from '../geometry/clip.ts';
import { parametricGrid } from '../geometry/grid.ts';
import { type Mesh, paint } from '../geometry/mesh.ts';
import type { GeneratedScene } from '../scene.ts';

interface StripShape {
  /** Of the centre line. */
  radius: number;
  width: number;
  /** Holes are spaced evenly along the centre line. */
  holeCount: number;
  holeRadius: number;
}

const SHAPE: StripShape = { radius: 33, width: 28, holeCount: 9, holeRadius: 5.5 };
const EDGE_LENGTH = 1;
const SEA = new Color('#a5dcd8');
const SAND = new Color('#f5e2b4');

export function mobiusScene(): GeneratedScene {
  const surface = mobiusStrip(SHAPE);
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
function mobiusStrip({ radius, width, holeCount, holeRadius }: StripShape): Mesh {
  const pointAt = (lap: number, across: number): Vector3 => {
    const [offset, twist] = [(across - 0.5) * width, Math.PI * lap];
    const fromAxis = radius + offset * Math.cos(twist);
    return new Vector3().setFromCylindricalCoords(fromAxis, 2 * Math.PI * lap, offset * Math.sin(twist));
  };
  const columns = Math.round((2 * Math.PI * radius) / EDGE_LENGTH);
  const band = parametricGrid(columns, Math.round(width / EDGE_LENGTH), pointAt);
  // Cutting with balls keeps the holes round however the twist stretches the band.
  const centres = Array.from({ length: holeCount }, (_, hole) => pointAt((hole + 0.5) / holeCount, 0.5));
  return clip(band, (point) => Math.min(...centres.map((centre) => centre.distanceTo(point))) - holeRadius);
}
