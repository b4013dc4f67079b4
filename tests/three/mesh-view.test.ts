import { expect, test } from 'vitest';
import { MeshView } from '../../src/three/mesh-view.ts';

// A floor and a wall that meet at a right angle along the X axis.
const corner = {
  positions: Float64Array.of(0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 0),
  triangles: Uint32Array.of(0, 2, 1, 0, 1, 3),
  colors: new Float32Array(12).fill(0.5),
  objects: [
    { name: 'constructor', firstTriangle: 0, triangleCount: 1 },
    { name: 'wall', firstTriangle: 1, triangleCount: 1 },
  ],
};

test('a mesh is drawn in metres from the origin, with sharp creases and linear colours', () => {
  const { meshes } = new MeshView(corner, { scale: 10, origin: [1, 2, 3] });
  expect(meshes).toHaveLength(1);
  const { position, normal, color } = meshes[0].geometry.attributes;
  expect([...position.array.subarray(0, 6)]).toEqual([-1, -2, -3, -1, -2, 7]);
  expect([normal.getY(0), normal.getZ(3)]).toEqual([1, 1]);
  expect(color.getX(0)).toBeCloseTo(((0.5 + 0.055) / 1.055) ** 2.4, 4);
});

test('only the named object is translucent, and it casts no shadow', () => {
  const { meshes } = new MeshView(corner, { scale: 1, origin: [0, 0, 0], opacity: { wall: 0.25 } });
  const parts = meshes.map(({ material, castShadow, geometry }) => ({
    opacity: material.opacity,
    castShadow,
    normalY: Math.abs(geometry.attributes.normal.getY(0)),
  }));
  expect(parts).toEqual([
    { opacity: 1, castShadow: true, normalY: 1 },
    { opacity: 0.25, castShadow: false, normalY: 0 },
  ]);
});
