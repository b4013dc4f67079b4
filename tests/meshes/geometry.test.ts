import fc from 'fast-check';
import { Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { clip } from '../../meshes/generate/geometry/clip.ts';
import { tileFloor } from '../../meshes/generate/geometry/floor-tiles.ts';
import { parametricGrid } from '../../meshes/generate/geometry/grid.ts';
import { implicitSurface } from '../../meshes/generate/geometry/implicit-surface.ts';
import { meshFromPolygons } from '../../meshes/generate/geometry/mesh.ts';
import { beam, box } from '../../meshes/generate/geometry/solids.ts';
import { subdivide } from '../../meshes/generate/geometry/subdivide.ts';
import {
  boundaryEdges,
  countPiercings,
  SPHERE_TOPOLOGY,
  signedVolume,
  topologyOf,
  totalArea,
  worstAspect,
} from './inspect.ts';

const square = (cells) => parametricGrid(cells, cells, (u, v) => new Vector3(u, v, 0));
const between = (min, max) => fc.double({ min, max, noNaN: true });

describe('parametricGrid', () => {
  it('welds the seam and the poles of a globe', () => {
    const globe = parametricGrid(48, 96, (u, v) =>
      new Vector3().setFromSphericalCoords(1, Math.PI * u, 2 * Math.PI * v),
    );
    expect(topologyOf(globe)).toEqual(SPHERE_TOPOLOGY);
    expect(signedVolume(globe)).toBeCloseTo((4 / 3) * Math.PI, 1);
  });
});

describe('implicitSurface', () => {
  const ring = ({ x, y, z }) => Math.hypot(Math.hypot(x, z) - 3, y) - 1;
  const options = { inside: new Vector3(3, 0, 0), cellSize: 0.4, edgeLengthAt: () => 0.25 };

  it("gives a ring's genus, area and volume in even triangles", () => {
    const mesh = implicitSurface(ring, options);
    expect(topologyOf(mesh)).toEqual({ ...SPHERE_TOPOLOGY, euler: 0 });
    expect(totalArea(mesh) / (12 * Math.PI ** 2)).toBeCloseTo(1, 2);
    expect(signedVolume(mesh) / (6 * Math.PI ** 2)).toBeCloseTo(1, 1);
    expect(worstAspect(mesh)).toBeLessThan(3);
    expect(Math.max(...mesh.vertices.map((point) => Math.abs(ring(point))))).toBeLessThan(1e-3);
  });

  it('refuses a start outside the solid, and a solid with no end', () => {
    expect(() => implicitSurface(ring, { ...options, inside: new Vector3() })).toThrow(/not inside/);
    expect(() => implicitSurface(() => -1, options)).toThrow(/reaches over/);
  });
});

describe('clip', () => {
  it('cuts a round hole anywhere in a sheet without slivers (seed 1)', () => {
    const cutsCleanly = (x, y, radius) => {
      const mesh = clip(square(30), (point) => Math.hypot(point.x - x, point.y - y) - radius);
      expect(topologyOf(mesh)).toEqual({ ...SPHERE_TOPOLOGY, euler: 0, boundaryLoops: 2 });
      expect(totalArea(mesh)).toBeCloseTo(1 - Math.PI * radius ** 2, 2);
      expect(worstAspect(mesh)).toBeLessThan(10);
    };
    const place = between(0.4, 0.6);
    fc.assert(fc.property(place, place, between(0.1, 0.3), cutsCleanly), { seed: 1, numRuns: 25 });
  });
});

describe('subdivide', () => {
  it("moves an octahedron's vertices by Loop's weights", () => {
    const octahedron = parametricGrid(2, 4, (u, v) =>
      new Vector3().setFromSphericalCoords(1, Math.PI * u, 2 * Math.PI * v),
    );
    const mesh = subdivide(octahedron);
    expect(topologyOf(mesh)).toEqual(SPHERE_TOPOLOGY);
    expect(signedVolume(mesh)).toBeGreaterThan(0);
    const expected = [...Array(6).fill(5 / 8), ...Array(12).fill((3 / 8) * Math.SQRT2)];
    expect(mesh.vertices.map((point) => point.length())).toEqual(
      expected.map((radius) => expect.closeTo(radius)),
    );
  });
});

describe('tileFloor', () => {
  it('joins two rooms at a doorway without T-junctions', () => {
    const patches = [
      { x: [0, 5], z: [0, 4], heights: [0, 0] },
      { x: [1.3, 2.5], z: [4, 4.2], heights: [0, 0] },
      { x: [1, 8], z: [4.2, 7.2], heights: [0, 0] },
    ];
    const mesh = meshFromPolygons(tileFloor(patches, 0.7).flat());
    const outline = boundaryEdges(mesh).reduce(
      (sum, [a, b]) => sum + mesh.vertices[a].distanceTo(mesh.vertices[b]),
      0,
    );
    expect(topologyOf(mesh)).toEqual({ ...SPHERE_TOPOLOGY, euler: 1, boundaryLoops: 1 });
    expect(outline).toBeCloseTo(18 + 20 - 2 * 1.2 + 2 * 0.2);
  });
});

describe('solids', () => {
  it('are wound outward and have the right volume', () => {
    expect(signedVolume(box({ x: [1, 3], z: [2, 5] }, [1, 5]))).toBeCloseTo(24);
    expect(signedVolume(beam(new Vector3(1, 0, 1), new Vector3(4, 2, 5), 0.5, 2))).toBeCloseTo(5);
  });
});

describe('the checks themselves', () => {
  it('notice a sheet that passes through itself', () => {
    const loop = parametricGrid(31, 1, (u, v) => {
      const t = 3 * u - 1.4;
      return new Vector3(t * t, t * t * t - t, v + 0.1 * t);
    });
    expect(countPiercings(loop)).toBeGreaterThan(0);
  });

  it('notice a flipped face and a pinched vertex', () => {
    const sheet = square(3);
    sheet.faces[8].reverse();
    expect(topologyOf(sheet)).toMatchObject({ orientable: true, woundAlike: false });
    const bowTie = meshFromPolygons(
      [1, -1].map((x) => [new Vector3(), new Vector3(x, 0, 0), new Vector3(x, x, 0)]),
    );
    expect(topologyOf(bowTie)).toMatchObject({ parts: 2, manifold: false });
  });
});
