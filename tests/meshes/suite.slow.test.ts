import { FrontSide, Ray, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { ARENAS, SUITE } from '../../meshes/generate/suite/suite.ts';
import { bvhOf, countPiercings, signedVolume, topologyOf, totalArea } from './inspect.ts';

const closed = (genus, facing = 'out') => ({ euler: 2 - 2 * genus, boundaryLoops: 0, facing });
/** A flat plan has one loop for every way round it beyond the first. */
const floors = (loops) => ({ euler: 1 - loops, facing: 'up' });
const oneSided = (holes) => ({
  euler: 0 - holes,
  boundaryLoops: 1 + holes,
  orientable: false,
  woundAlike: false,
});
const FACING_SHEETS = { parts: 2, euler: 2, boundaryLoops: 2, facing: 'in' };

/** What each shape's description implies. Those not named are spheres. */
const SHAPES = {
  'one-triangle': floors(0),
  'building-exterior': floors(1),
  'soccer-ball': { euler: 2 - 12, boundaryLoops: 12, facing: 'out' },
  building: floors(14 * 3),
  'building-with-exit': floors(2 * 3),
  'atrium-building': floors(4 + 3 * 3),
  'cube-with-holes': closed(5),
  'inverse-cube': closed(0, 'in'),
  'floor-and-ceiling': FACING_SHEETS,
  'mobius-with-holes': oneSided(9),
  torus: closed(1),
  'mobius-strip': oneSided(0),
  'reverse-torus': closed(1, 'in'),
  // Four table legs make three handles.
  bedroom: closed(3, 'in'),
  house: closed(3, 'in'),
  tree: { euler: 1, boundaryLoops: 1, facing: 'out' },
  'twisted-wire': closed(1),
  'abstract-art': closed(10),
  rings: closed(5 + 4),
  'arena-plaza': floors(25),
  'arena-ramps': floors(4),
  'arena-floor-and-ceiling': FACING_SHEETS,
};

/** Volume over area to the power 1.5. A solid that has its ideal's ratio needs no slow search for piercings. */
const IDEAL_RATIOS = {
  'medium-cube': 6 ** -1.5,
  'huge-cube': 6 ** -1.5,
  tetrahedron: Math.SQRT2 / 12 / Math.sqrt(3) ** 1.5,
};

const meshes = new Map();
function meshOf(name) {
  if (!meshes.has(name))
    meshes.set(name, [...SUITE, ...ARENAS].find((entry) => entry.name === name).generate());
  return meshes.get(name);
}

function facingOf(mesh) {
  const looksUp = (face) => {
    const [a, b, c] = face.map((vertex) => mesh.vertices[vertex]);
    return b.clone().sub(a).cross(c.clone().sub(a)).normalize().y > 0.85;
  };
  if (mesh.faces.every(looksUp)) return 'up';
  return signedVolume(mesh) > 0 ? 'out' : 'in';
}

it('has 30 surfaces, each with its own name and row of the paper', () => {
  expect(new Set(SUITE.map(({ paper }) => paper.name)).size).toBe(30);
  expect(new Set([...SUITE, ...ARENAS].map(({ name }) => name)).size).toBe(30 + 3);
});

describe.each([...SUITE, ...ARENAS])('$name', ({ name, body, paper }) => {
  it('is a manifold of the shape that its name says, with no self-intersections', () => {
    const mesh = meshOf(name);
    expect({ ...topologyOf(mesh), facing: facingOf(mesh) }).toMatchObject({
      parts: 1,
      manifold: true,
      orientable: true,
      woundAlike: true,
      ...(SHAPES[name] ?? closed(0)),
    });
    if (name in IDEAL_RATIOS)
      expect(signedVolume(mesh) / totalArea(mesh) ** 1.5).toBeCloseTo(IDEAL_RATIOS[name], 7);
    else expect(countPiercings(mesh)).toBe(0);
  });

  // The building is the viewer's, whose rooms cannot be drawn in the paper's 174 triangles.
  if (!paper || name === 'building') return;

  it("has within a fifth of the paper's triangles", () => {
    expect(Math.abs(meshOf(name).faces.length / paper.triangles - 1)).toBeLessThan(0.2);
  });

  if (body !== 'person') return;

  it('has about 10 m² for each of 1,000 people', () => {
    expect(Math.abs(totalArea(meshOf(name)) / 10_000 - 1)).toBeLessThan(0.03);
  });
});

it('gives the arenas the areas of their plans', () => {
  const ramp = 2 * 3 * 4 + 3 * Math.hypot(10, 3.5);
  expect(totalArea(meshOf('arena-plaza'))).toBeCloseTo(100 ** 2 - 25 * 6 ** 2, 6);
  expect(totalArea(meshOf('arena-ramps'))).toBeCloseTo(5 * 40 * 30 + 8 * ramp, 6);
  expect(totalArea(meshOf('arena-floor-and-ceiling'))).toBeCloseTo(2 * 70 ** 2, 6);
});

it.each(['floor-and-ceiling', 'arena-floor-and-ceiling'])(
  'hangs the ceiling of %s 3 m over its floor',
  (name) => {
    const upward = new Ray(new Vector3(31, 0.5, 12), new Vector3(0, 1, 0));
    expect(bvhOf(meshOf(name)).raycastFirst(upward, FrontSide).point.y).toBeCloseTo(3, 6);
  },
);

it('makes a walk on the twisted wire several times as long as the straight line', () => {
  const { vertices, faces } = meshOf('twisted-wire');
  const neighbours = vertices.map(() => []);
  for (const face of faces)
    for (const [corner, from] of face.entries()) neighbours[from].push(face[(corner + 1) % 3]);
  const walks = vertices.map((_, vertex) => (vertex === 0 ? 0 : Infinity));
  const queue = [0];
  for (const from of queue) {
    for (const to of neighbours[from]) {
      const walk = walks[from] + vertices[from].distanceTo(vertices[to]);
      if (walk >= walks[to] - 1e-9) continue;
      walks[to] = walk;
      queue.push(to);
    }
  }
  const detours = walks.slice(1).map((walk, index) => walk / vertices[0].distanceTo(vertices[index + 1]));
  expect(detours.filter((detour) => detour > 3).length).toBeGreaterThan(detours.length / 2);
});
