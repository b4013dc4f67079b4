import { Color, Vector3 } from 'three';
import { parametricGrid } from '../geometry/grid.ts';
import { type Mesh, paint } from '../geometry/mesh.ts';
import type { GeneratedScene } from '../scene.ts';

/** The wire is a torus knot: it goes round the Y axis `LAPS` times while it coils `TWISTS` times. */
const LAPS = 3;
const TWISTS = 8;
const LOOP_RADIUS = 32;
const COIL_RADIUS = 9.5;
const WIRE_RADIUS = 2.06;
const TANGENT_STEP = 1e-5;
const COPPER = new Color('#e8a274');
const BRASS = new Color('#f2dfa4');
const VERDIGRIS = new Color('#93cbbb');

export function twistedWireScene(): GeneratedScene {
  const surface = twistedWire(480, 14);
  return {
    title: 'Ants on a twisted wire',
    body: 'ant',
    scale: 'auto',
    side: 'front',
    surface,
    render: { wire: paint(surface, (_, vertex) => colorAt(vertex / surface.vertices.length)) },
  };
}

/**
 * One closed wire whose three strands wind round each other and never touch. The next strand is
 * near in space and a lap away on foot, which misleads a straight-line estimate.
 * Vertices are in order along the wire.
 */
export function twistedWire(segments: number, sides: number): Mesh {
  return parametricGrid(segments, sides, (along, around) => {
    const centre = coilAt(along, COIL_RADIUS);
    const outward = coilAt(along, COIL_RADIUS + 1).sub(centre);
    const tangent = coilAt(along + TANGENT_STEP, COIL_RADIUS).sub(coilAt(along - TANGENT_STEP, COIL_RADIUS));
    return centre.addScaledVector(
      outward.applyAxisAngle(tangent.normalize(), -2 * Math.PI * around),
      WIRE_RADIUS,
    );
  });
}

function coilAt(along: number, coilRadius: number): Vector3 {
  const twist = 2 * Math.PI * TWISTS * along;
  return new Vector3().setFromCylindricalCoords(
    LOOP_RADIUS + coilRadius * Math.cos(twist),
    2 * Math.PI * LAPS * along,
    coilRadius * Math.sin(twist),
  );
}

/** One metal to a lap, so that neighbouring strands can be told apart. */
function colorAt(along: number): Color {
  const metals = [COPPER, BRASS, VERDIGRIS];
  const lap = Math.floor(along * metals.length);
  return metals[lap].clone().lerp(metals[(lap + 1) % metals.length], along * metals.length - lap);
}
