import { Color, MathUtils, Vector3 } from 'three';
import { type Mesh, paint } from '../geometry/mesh.ts';
import { noiseAt, randomInBall, seededRandom } from '../geometry/noise.ts';
import { icosphere } from '../geometry/polyhedra.ts';
import { type GeneratedScene, sizedForAnts } from '../scene.ts';

interface Crater {
  /** On the unit sphere. */
  centre: Vector3;
  /** Radians. */
  radius: number;
}

const SEED = 5;
const CRATER_COUNT = 34;
/** Shares of a crater's radius. */
const CRATER_DEPTH = 0.36;
const RIM_HEIGHT = 0.1;
const STRETCH = new Vector3(1.35, 0.9, 1);
const BASIN = new Color('#a2948c');
const DUST = new Color('#d3c5b4');
const RIM = new Color('#f2e9da');

export function asteroidScene(): GeneratedScene {
  const divisions = 27;
  const surface = sizedForAnts(crateredAsteroid(divisions));
  const craters = scatterCraters();
  const colors = icosphere(divisions).vertices.map((direction) => {
    const relief = reliefAt(direction, craters) + 0.014 * noiseAt(direction, 0.2);
    return DUST.clone()
      .lerp(BASIN, MathUtils.smoothstep(-relief, 0, 0.045))
      .lerp(RIM, MathUtils.smoothstep(relief, 0, 0.025));
  });
  return {
    title: 'Ants on an asteroid',
    body: 'ant',
    scale: 'auto',
    side: 'front',
    surface,
    render: { asteroid: paint(surface, (_, vertex) => colors[vertex]) },
  };
}

/** An invented body in 20 × `divisions`² triangles. */
export function crateredAsteroid(divisions: number): Mesh {
  const craters = scatterCraters();
  const { vertices, faces } = icosphere(divisions);
  const pointAt = (direction: Vector3): Vector3 => {
    const shifted = direction.clone().addScalar(3.3);
    const lumps =
      0.22 * noiseAt(shifted, 1.1) + 0.07 * noiseAt(shifted, 0.45) + 0.015 * noiseAt(shifted, 0.16);
    return direction
      .clone()
      .multiplyScalar(1 + lumps + reliefAt(direction, craters))
      .multiply(STRETCH);
  };
  return { vertices: vertices.map(pointAt), faces };
}

/** Largest first, and hardly overlapping. */
function scatterCraters(): Crater[] {
  const random = seededRandom(SEED);
  const craters: Crater[] = [];
  while (craters.length < CRATER_COUNT) {
    const [centre, radius] = [randomInBall(random).normalize(), 0.46 / (1 + craters.length) ** 0.36];
    if (craters.every((other) => other.centre.angleTo(centre) > other.radius + radius))
      craters.push({ centre, radius });
  }
  return craters;
}

/** Bowls with raised rims, as a height over the unit sphere. */
function reliefAt(direction: Vector3, craters: Crater[]): number {
  return craters.reduce((sum, { centre, radius }) => {
    const outward = centre.angleTo(direction) / radius;
    const bowl = MathUtils.smoothstep(outward ** 2, -0.2, 1.05) - 1;
    const rim = Math.exp(-(((outward - 1) / 0.28) ** 2));
    return sum + radius * (CRATER_DEPTH * bowl + RIM_HEIGHT * rim);
  }, 0);
}
