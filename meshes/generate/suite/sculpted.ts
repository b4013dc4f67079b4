// Invented shapes, each the skin of a distance field. None is a model of a real object.
import { Line3, Vector3 } from 'three';
import { smoothMaximum, smoothMinimum } from '../geometry/fields.ts';
import { implicitSurface } from '../geometry/implicit-surface.ts';
import type { Field, Mesh } from '../geometry/mesh.ts';
import { noiseAt, randomInBall, seededRandom } from '../geometry/noise.ts';

/** A ball with flats and deep dents, which leave ridges between them. */
export function angularAsteroid(): Mesh {
  const random = seededRandom(2);
  const directions = Array.from({ length: 16 }, () => randomInBall(random).normalize());
  const dents = directions.slice(0, 5).map((direction) => ball(direction.clone().multiplyScalar(38), 21));
  const field: Field = (point) => {
    const flats = directions.slice(5).map((direction) => point.dot(direction) - 24);
    const cuts = [...flats, ...dents.map((dent) => -dent(point))];
    return cuts.reduce((a, b) => smoothMaximum(a, b, 4), point.length() - 35) + 2 * noiseAt(point, 13);
  };
  return skinOf(field, 2.5, 3.25);
}

/** Two lobes on a neck. */
export function dogBoneAsteroid(): Mesh {
  const [left, right] = [new Vector3(-36, 0, 0), new Vector3(37, 3, 2)];
  const parts = [rod(left, right, 11), ball(left, 18), ball(right, 16.5)];
  const field: Field = (point) =>
    parts.map((part) => part(point)).reduce((a, b) => smoothMinimum(a, b, 8)) + 3.5 * noiseAt(point, 15);
  return skinOf(field, 2.5, 3.35);
}

/** With a stalk in its dimple, and a bite out of its side. */
export function bittenApple(): Mesh {
  const stalk = rod(new Vector3(0, 15, 0), new Vector3(3, 34, 0), 2.2);
  const bites = [-7, 0, 7].map((z) => ball(new Vector3(31 - Math.abs(z) / 3, 4, 1.4 * z), 13));
  const field: Field = (point) => {
    // A torus so fat that its hole closes to two dimples, and narrower below.
    const outward = Math.sqrt(point.x ** 2 + point.z ** 2 + 4) * (1 - point.y / 220);
    const flesh = Math.hypot(outward - 11, point.y / 1.35) - 17.5;
    const bitten = bites.reduce((left, bite) => smoothMaximum(left, -bite(point), 2), flesh);
    return smoothMinimum(bitten, stalk(point), 4);
  };
  return skinOf(field, 1.6, (point) => (stalk(point) < 3 ? 1.8 : 3.3));
}

/** A thick gyroid sheet cut to a ball: tunnels that branch and wind in every direction. */
export function gyroidSculpture(): Mesh {
  const waveLength = 28;
  const frequency = (2 * Math.PI) / waveLength;
  const field: Field = (point) => {
    const [x, y, z] = [frequency * point.x, frequency * point.y, frequency * point.z];
    const gyroid = Math.sin(x) * Math.cos(y) + Math.sin(y) * Math.cos(z) + Math.sin(z) * Math.cos(x);
    // The gyroid function's slope is about 1.5 on the sheet.
    return smoothMaximum(Math.abs(gyroid) / (1.5 * frequency) - 1.5, point.length() - 22, 2.5);
  };
  return skinOf(field, 1.1, 0.93);
}

/** The solid must hold the origin. */
function skinOf(field: Field, cellSize: number, edgeLength: number | Field): Mesh {
  const edgeLengthAt = typeof edgeLength === 'number' ? (): number => edgeLength : edgeLength;
  return implicitSurface(field, { inside: new Vector3(), cellSize, edgeLengthAt });
}

function ball(centre: Vector3, radius: number): Field {
  return (point) => point.distanceTo(centre) - radius;
}

function rod(from: Vector3, to: Vector3, radius: number): Field {
  const axis = new Line3(from, to);
  return (point) => axis.closestPointToPoint(point, true, new Vector3()).distanceTo(point) - radius;
}
