import fc from 'fast-check';
import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { EDGE, faceNormal, pointInSpace } from '../../src/surface/atlas.ts';
import { faceOf } from '../../src/surface/half-edges.ts';
import { Tracer } from '../../src/surface/walk/tracer.ts';
import { Unfolding } from '../../src/surface/walk/unfolding.ts';
import { cube, floor, mobius, patch, placeAt, sphere, surfaceOf } from '../shapes.ts';
import { distanceOffFace } from './off-face.ts';

function tracerAt(surface, point, direction) {
  const place = placeAt(surface, point);
  const { x, y } = new Unfolding(surface).flat(place.face).apply(new Vector3(...direction), { x: 0, y: 0 });
  return new Tracer(surface).start(place, x, y);
}

const missBy = (surface, tracer, point) =>
  pointInSpace(surface, tracer, new Vector3()).distanceTo(new Vector3(...point));

test('a line over the edge of a cube ends where the unfolded net says', () => {
  const surface = surfaceOf(cube(10));
  const tracer = tracerAt(surface, [1, 5, -3], [4, 0, 3]);
  expect(tracer.trace(10)).toBe(true);
  expect(missBy(surface, tracer, [5, 1, 3])).toBeLessThan(1e-5);
});

test('a line along edges and through vertices goes once round a cube', () => {
  const surface = surfaceOf(cube(10));
  const tracer = tracerAt(surface, [0, 5, 0], [1, 0, 0]);
  expect(tracer.trace(40)).toBe(true);
  expect(missBy(surface, tracer, [0, 5, 0])).toBeLessThan(1e-5);
});

test('a wall stops a trace, and a slide keeps the part of the step that runs along it', () => {
  const surface = surfaceOf(floor([[0, 0, 20, 4]]));
  const stopped = tracerAt(surface, [1, 0, 1], [4, 0, 3]);
  expect(stopped.trace(10)).toBe(false);
  expect(stopped.travelled).toBeCloseTo(5, 5);
  const sliding = tracerAt(surface, [1, 0, 1], [4, 0, 3]);
  expect(sliding.slide(10)).toBeCloseTo(0.8, 5);
  expect(missBy(surface, sliding, [9, 0, 4])).toBeLessThan(1e-5);
});

test('unfolding an offset over a crease gives its length on the net', () => {
  const surface = surfaceOf(cube(10));
  const { face } = placeAt(surface, [1, 5, -3]);
  const farNormal = faceNormal(surface, placeAt(surface, [5, 1, 3]).face, new Vector3());
  const { x, y } = new Unfolding(surface).hinge(face, farNormal).apply(new Vector3(4, -4, 6), { x: 0, y: 0 });
  expect(Math.hypot(x, y)).toBeCloseTo(10, 9);
});

describe.each([
  ['cube', cube(6)],
  ['sphere', sphere(4, 6)],
  ['Möbius strip', mobius(6, 3)],
  [
    'L-shaped floor',
    floor([
      [0, 0, 8, 2],
      [6, 0, 8, 8],
    ]),
  ],
  ['bent slivers', patch(120, 1, (u, v) => [3 * u, Math.sin(5 * u), 9 * v])],
])('on a %s', (_, triangles) => {
  const surface = surfaceOf(triangles);
  const share = fc.double({ min: 0, max: 1, noNaN: true });
  // Starts are on vertices or edges, and half of the lines run exactly along an edge or at a vertex.
  const line = fc.record({
    halfEdge: fc.nat(surface.corners.length - 1),
    along: fc.oneof(fc.constant(0), share),
    turn: fc.oneof(fc.constantFrom(0, 0.5, 'apex'), share),
    steps: fc.array(share, { minLength: 1, maxLength: 12 }),
  });

  test('a slide stays on a face, finite, and no longer than asked (seed 4)', () => {
    fc.assert(
      fc.property(line, ({ halfEdge, along, turn, steps }) => {
        const face = faceOf(halfEdge);
        const [x, y, alongX, alongY, length] = surface.edges.subarray(EDGE.stride * halfEdge);
        const [apexX, apexY] = surface.edges.subarray(EDGE.stride * (3 * face + ((halfEdge + 2) % 3)));
        const start = { face, x: x + along * length * alongX, y: y + along * length * alongY };
        const angle =
          turn === 'apex'
            ? Math.atan2(apexY - start.y, apexX - start.x)
            : Math.atan2(alongY, alongX) + 2 * Math.PI * turn;
        const tracer = new Tracer(surface).start(start, Math.cos(angle), Math.sin(angle));
        for (const step of steps) {
          const before = pointInSpace(surface, tracer, new Vector3());
          tracer.slide(3 * step);
          expect(distanceOffFace(surface, tracer)).toBeLessThan(1e-7);
          expect(Math.hypot(tracer.directionX, tracer.directionY)).toBeCloseTo(1, 9);
          expect(missBy(surface, tracer, before.toArray())).toBeLessThan(3 * step + 1e-6);
        }
      }),
      { seed: 4, numRuns: 400 },
    );
  });
});
