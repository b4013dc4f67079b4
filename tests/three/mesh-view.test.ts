import { expect, onTestFinished, test, vi } from 'vitest';
import { toDrawable } from '../../src/three/surface/drawable-mesh.ts';
import { MeshView } from '../../src/three/surface/mesh-view.ts';

const draw = (mesh, options = { scale: 1, origin: [0, 0, 0] }) => new MeshView(toDrawable(mesh, options));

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
  const { meshes } = draw(corner, { scale: 10, origin: [1, 2, 3] });
  expect(meshes).toHaveLength(1);
  const { position, normal, color } = meshes[0].geometry.attributes;
  expect([...position.array.subarray(0, 6)]).toEqual([-1, -2, -3, -1, -2, 7]);
  expect([normal.getY(0), normal.getZ(3)]).toEqual([1, 1]);
  expect(color.getX(0)).toBeCloseTo(((0.5 + 0.055) / 1.055) ** 2.4, 4);
});

test('only the named object is translucent, and it casts no shadow', () => {
  const { meshes } = draw(corner, { scale: 1, origin: [0, 0, 0], opacity: { wall: 0.25 } });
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

function painted(bytes) {
  const texture = {
    image: { name: 'paint.png', bytes },
    wrap: ['clamp', 'repeat'],
    transform: [2, 0, 0.5, 0, 3, 0],
    pixelated: false,
  };
  const paint = {
    name: 'paint',
    color: [1, 0, 0],
    emissive: [0, 0, 0],
    opacity: 1,
    translucent: false,
    cutoff: 0.5,
  };
  const appearance = {
    materials: [{ ...paint, textures: { color: texture, emissive: texture } }],
    triangleMaterials: Int32Array.of(-1, 0),
    uvs: Float32Array.from({ length: 12 }, (_, at) => at),
    normals: Float32Array.of(0, 3, 4, 0, -2, 0, ...new Array(12).fill(0)),
  };
  return { ...corner, appearance };
}

/** Stands in for the browser's decoder, which refuses an empty file. */
function stubDecoder() {
  const bitmaps = [];
  vi.stubGlobal('createImageBitmap', async (blob) => {
    if (blob.size === 0) throw new Error('cannot decode');
    bitmaps.push({ width: 2, height: 2, close: vi.fn() });
    return bitmaps.at(-1);
  });
  onTestFinished(() => vi.unstubAllGlobals());
  return bitmaps;
}

test("the file's normals are used, turned to the front, and made up where it has none", () => {
  const [floor] = toDrawable(painted(), { scale: 1, origin: [0, 0, 0] }).parts;
  expect(floor.normals.map((value) => value + 0)).toEqual(Float32Array.of(0, 0.6, 0.8, 0, 1, 0, 0, 1, 0));
});

test('a material gets its colour and textures, from one decoding, and all is freed', async () => {
  const bitmaps = stubDecoder();
  const view = draw(painted(Uint8Array.of(1)));
  expect(await view.texturesLoaded).toEqual([]);
  const [floor, { material, geometry }] = view.meshes;
  expect([floor.material.map, material.color.getHex(), material.alphaTest]).toEqual([null, 0xff0000, 0.5]);
  expect([...geometry.attributes.uv.array]).toEqual([6, 7, 8, 9, 10, 11]);
  expect(material.map.matrix.elements).toEqual([2, 0, 0, 0, 3, 0, 0.5, 0, 1]);
  const onDispose = vi.fn();
  for (const each of [material, geometry, material.map, material.emissiveMap])
    each.addEventListener('dispose', onDispose);
  view.dispose();
  expect(onDispose).toHaveBeenCalledTimes(4);
  expect(bitmaps.map(({ close }) => close.mock.calls.length)).toEqual([1]);
});

test('a picture that arrives after its view has gone is freed', async () => {
  const bitmaps = stubDecoder();
  const view = draw(painted(Uint8Array.of(1)));
  view.dispose();
  await view.texturesLoaded;
  expect(bitmaps.map(({ close }) => close.mock.calls.length)).toEqual([1]);
});

test('a damaged picture is one warning', async () => {
  stubDecoder();
  expect(await draw(painted(Uint8Array.of())).texturesLoaded).toEqual([
    expect.stringContaining('"paint.png" is damaged'),
  ]);
});
