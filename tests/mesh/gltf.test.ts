import fc from 'fast-check';
import { Matrix4, Quaternion, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { describe, expect, test, vi } from 'vitest';
import { readMesh } from '../../src/mesh/read-mesh.ts';
import { checkDamagedCopies, cornersOf, expectRefusal, withSideFiles } from './checks.ts';
import {
  dracoModel,
  INDICES,
  Model,
  meshoptModel,
  POSITIONS,
  withInstances,
  withMaterial,
  withPose,
  withSparseApex,
} from './gltf-models.ts';
import { PICTURE } from './picture.ts';

const read = (bytes, files) => readMesh(Buffer.from(bytes), 'model.glb', withSideFiles(files));
const readChanged = (change) => read(new Model(change).glb());
const PYRAMID = cornersOf({ positions: POSITIONS, triangles: INDICES });

/** Whatever the order of the triangles, and whichever corner each starts from. */
const unordered = (triangles) =>
  triangles
    .map((corners) =>
      corners
        .map((corner, at) => `${corner}>${corners[(at + 1) % 3]}`)
        .sort()
        .join(),
    )
    .sort();

/** Where three draws each corner, with the front side that a mirror would turn over put back. */
async function drawnByThree(glb) {
  const { scene } = await new GLTFLoader().parseAsync(new Uint8Array(glb).buffer, '');
  scene.updateMatrixWorld(true);
  const triangles = [];
  scene.traverse((object) => {
    for (let instance = 0; object.isMesh && instance < object.count; instance++) {
      const matrix = new Matrix4();
      if (object.isInstancedMesh) object.getMatrixAt(instance, matrix);
      matrix.premultiply(object.matrixWorld);
      const corners = [...object.geometry.index.array].map((vertex) =>
        object.getVertexPosition(vertex, new Vector3()).applyMatrix4(matrix).toArray(),
      );
      while (corners.length > 0)
        triangles.push(matrix.determinant() < 0 ? corners.splice(0, 3).reverse() : corners.splice(0, 3));
    }
  });
  return triangles;
}

async function expectSameAsThree(model) {
  const [ours, theirs] = [cornersOf(await read(model.glb())), await drawnByThree(model.glb())];
  expect(ours.flat(2)).toEqual(theirs.flat(2).map((value) => expect.closeTo(value, 3)));
}

describe("the same triangles as three's loader", () => {
  test('in random trees of turned, mirrored and instanced nodes (seed 5)', async () => {
    const triple = (values) => fc.array(fc.constantFrom(...values), { minLength: 3, maxLength: 3 });
    const node = fc.record({
      parent: fc.nat(),
      translation: triple([-3, 0, 1.5]),
      axis: triple([-1, 0.3, 2]),
      scale: triple([-1, 0.5, 1.5]),
      asMatrix: fc.boolean(),
      instanced: fc.boolean(),
    });
    const toModel = (nodes) =>
      new Model((model) => {
        nodes.forEach(({ parent, translation, axis, scale, asMatrix, instanced }, index) => {
          const turn = new Quaternion(...axis, 1).normalize();
          const matrix = new Matrix4().compose(
            new Vector3(...translation),
            turn,
            new Vector3(...scale),
          ).elements;
          const made = {
            mesh: 0,
            ...(asMatrix ? { matrix } : { translation, rotation: turn.toArray(), scale }),
          };
          const above = model.json.nodes[parent % (index + 1)];
          above.children = [...(above.children ?? []), model.json.nodes.push(made) - 1];
          if (instanced) withInstances(model, made);
        });
      });
    await fc.assert(fc.asyncProperty(fc.array(node, { maxLength: 5 }).map(toModel), expectSameAsThree), {
      seed: 5,
      numRuns: 40,
    });
  });

  test.each(
    Object.entries({
      'a skinned and morphed rest pose': withPose,
      'sparse values': withSparseApex,
      'quantized, interleaved values': (model) => {
        const values = Int16Array.from({ length: 20 }, (_, at) => 3000 * at - 32768);
        const accessor = {
          bufferView: model.view(values, { byteStride: 8 }),
          byteOffset: 0,
          componentType: 5122,
        };
        Object.assign(model.json.accessors[0], accessor, { normalized: true });
      },
    }),
  )('with %s', (_, change) => expectSameAsThree(new Model(change)));
});

test('a mirrored node still faces out, and its normals and texture follow its corners', async () => {
  const mesh = await readChanged((model) => {
    withMaterial(model);
    model.json.nodes[0].scale = [-1, 1, 4];
  });
  const [a, b, c] = cornersOf(mesh)[0].map((corner) => new Vector3(...corner));
  expect(b.clone().sub(a).cross(c.clone().sub(a)).y).toBeGreaterThan(0);
  expect(a.toArray()).toEqual([-1, 0, 4]);
  expect([...mesh.appearance.uvs.subarray(0, 2)]).toEqual([4, 5]);
  expect(new Vector3().fromArray(mesh.appearance.normals).angleTo(new Vector3(-1, 0, 0.25))).toBeCloseTo(
    0,
    3,
  );
});

test('a node far from the origin keeps its detail', async () => {
  const { positions } = await readChanged(({ json }) =>
    Object.assign(json.nodes[0], { translation: [6378137.125, 0, 0], scale: [2 ** -10, 1, 1] }),
  );
  expect(positions[3]).toBe(6378137.125 - 2 ** -10);
});

test.each([
  ['a fan', 6, [0, 1, 2, 3, 4, 1]],
  ['strips joined by repeated vertices', 5, [1, 2, 0, 3, 3, 3, 3, 4, 0, 1]],
])('%s', async (_, mode, indices) => {
  const mesh = await readChanged((model) =>
    Object.assign(model.primitive, { mode, indices: model.accessor(Uint8Array.from(indices), 'SCALAR') }),
  );
  expect(unordered(cornersOf(mesh))).toEqual(unordered(PYRAMID));
});

test('only the default scene is read, with an object per node, and no lines or unused vertices', async () => {
  const mesh = await readChanged((model) => {
    const { json, primitive } = model;
    json.meshes.push({
      name: 'shard',
      primitives: [{ ...primitive, mode: 1 }, { attributes: primitive.attributes }],
    });
    json.nodes.push({ name: 'level', mesh: 0, children: [2, 3] }, { mesh: 1 }, { mesh: 0 });
    json.scene = json.scenes.push({ nodes: [1] }) - 1;
  });
  expect(mesh.objects.map(Object.values)).toEqual([
    ['level', 0, 4],
    ['shard', 4, 1],
    ['node 3', 5, 4],
  ]);
  expect(mesh.positions).toHaveLength(3 * (5 + 3 + 5));
});

test('a chain of nodes may be deeper than the stack', async () => {
  const chain = Array.from({ length: 15_000 }, (_, index) => ({ children: [index + 1] }));
  const mesh = await readChanged(({ json }) => Object.assign(json, { nodes: [...chain, { mesh: 0 }] }));
  expect(cornersOf(mesh)).toEqual(PYRAMID);
});

test('a .gltf takes its data from a data URI or a side file, and never from the network', async () => {
  const model = new Model();
  expect(cornersOf(await read(model.gltf()))).toEqual(PYRAMID);
  expect(cornersOf(await read(model.gltf('my%20data/a.bin'), { 'my data/a.bin': model.data }))).toEqual(
    PYRAMID,
  );
  await expectRefusal(read(model.gltf('a.bin')), 'model.glb: cannot read "a.bin": no such file');
  await expectRefusal(read(model.gltf('a.bin'), { 'a.bin': model.data.subarray(0, 70) }), 'cut short');
  const readSideFile = vi.fn();
  for (const uri of ['https://models.invalid/a.bin', '//models.invalid/a.bin', '\\\\models.invalid\\a.bin']) {
    await expectRefusal(readMesh(model.gltf(uri), 'model.gltf', { readSideFile }), 'nothing is fetched');
  }
  expect(readSideFile).not.toHaveBeenCalled();
});

describe('compression', () => {
  test.each(['EXT_meshopt_compression', 'KHR_meshopt_compression'])('%s', async (extension) => {
    const mesh = await read((await meshoptModel(extension)).glb());
    expect(unordered(cornersOf(mesh))).toEqual(unordered(PYRAMID));
  });

  test.each([{}, { sequential: true }, { metadata: true }])('Draco %j', async (options) => {
    const mesh = await read((await dracoModel(options)).model.glb());
    expect(unordered(cornersOf(mesh))).toEqual(unordered(PYRAMID));
    expect([...mesh.colors]).toEqual(
      [...mesh.positions].map((_, at) => expect.closeTo(Number(mesh.positions[at + 1] === 2), 6)),
    );
  });

  test('a blow-up is refused by its header', async () => {
    const packed = await meshoptModel();
    packed.json.bufferViews[0].extensions.EXT_meshopt_compression.count = 1e9;
    await expectRefusal(read(packed.glb()), 'unpacks to more than the limit of 1000 MB');
    const { model, bytes } = await dracoModel({ sequential: true });
    model.data.set([0x80, 0x80, 0x80, 0x80, 1], model.data.indexOf(bytes) + 11);
    await expectRefusal(read(model.glb()), 'at least 268,435,456 triangles');
  });

  test('damaged meshopt data is read or refused (seed 6)', async () => {
    await checkDamagedCopies((await meshoptModel()).glb(), read, { seed: 6, numRuns: 400 });
  });
});

describe('materials', () => {
  test('are plain data, with colours in sRGB and pictures as they came', async () => {
    const { appearance } = structuredClone(await readChanged(withMaterial));
    const [{ textures, ...material }] = appearance.materials;
    const color = [1, 0.5, 0].map((value) => expect.closeTo(value, 4));
    expect(material).toEqual({
      name: 'leaf',
      color,
      emissive: [0, 0, 0],
      opacity: 0.75,
      translucent: false,
      cutoff: 0.5,
    });
    expect(textures.color).toMatchObject({ wrap: ['clamp', 'repeat'], pixelated: true });
    expect(Buffer.from(textures.color.image.bytes.buffer)).toEqual(PICTURE);
    // Scale, then turn anticlockwise as seen with v running down, then move.
    const [cosine, sine] = [Math.cos(0.3), Math.sin(0.3)];
    expect(textures.color.transform).toEqual([2 * cosine, 3 * sine, 0.5, -2 * sine, 3 * cosine, 0.25]);
  });

  test('are left unread unless asked for', async () => {
    const model = new Model(withMaterial);
    model.json.images = [{ uri: 'gone.png' }];
    expect(Object.keys(await readMesh(model.glb(), 'model.glb'))).toEqual([
      'positions',
      'triangles',
      'objects',
      'cutouts',
      'isMetricYUp',
    ]);
  });

  test.each([false, true])(
    'mark the triangles that are cut or blended, with appearance %s',
    async (appearance) => {
      const model = new Model(({ json, primitive }) => {
        json.materials = [{ alphaMode: 'BLEND', alphaCutoff: 'half' }, {}, { alphaMode: 'MASK' }, null];
        json.meshes[0].primitives = [0, 1, 2, 3, 9].map((material) => ({ ...primitive, material }));
      });
      const mesh = await readMesh(model.glb(), 'model.glb', { appearance });
      expect(mesh.cutouts.join('')).toBe('11110000111100000000');
      expect([mesh.isMetricYUp, 'warnings' in mesh]).toEqual([true, appearance]);
    },
  );

  test.each([
    [{ images: [{ uri: 'gone.png' }] }, 'model.glb: cannot read "gone.png": no such file'],
    [{ images: [{ bufferView: 0 }] }, 'the image "images[0]" is not PNG'],
    [{ textures: [] }, 'textures[0] is used, but the file has only 0'],
    [{ materials: [{ alphaCutoff: 'half' }] }, 'materials[0].alphaCutoff cannot be "half"'],
  ])('a fault in them is a warning %#', async (change, warning) => {
    const model = new Model(withMaterial);
    Object.assign(model.json, change);
    const mesh = await read(model.glb());
    expect([cornersOf(mesh), mesh.warnings]).toEqual([PYRAMID, [expect.stringContaining(warning)]]);
  });
});

describe('bad input names the file and the cause', () => {
  const changed = (change) => new Model(change).glb();
  const withJson = (fields) => changed(({ json }) => Object.assign(json, fields));
  const withAccessor = (index, fields) => changed(({ json }) => Object.assign(json.accessors[index], fields));
  const manyInstances = changed((model) => {
    const TRANSLATION = model.json.accessors.push({ componentType: 5126, type: 'VEC3', count: 2e9 }) - 1;
    model.json.nodes[0].extensions = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION } } };
  });

  test.each([
    [changed().subarray(0, 8), 'model.glb: the file ends within its GLB header'],
    [changed().subarray(0, 200), 'the file was cut short: it has 200 of its'],
    [new Model().gltf().subarray(0, 100), 'not valid JSON'],
    ['{"name": "a package"}', 'this is JSON, but not a glTF model'],
    [withJson({ asset: { version: '1.0' } }), 'this is glTF version "1.0"'],
    [withJson({ extensionsRequired: ['ACME_voxels'] }), 'needs the extension "ACME_voxels"'],
    [withJson({ nodes: [{ mesh: 0, children: [1] }, { children: [0] }] }), 'go round in a cycle'],
    [withJson({ nodes: [{ children: [1, 1] }, { mesh: 0 }] }), 'nodes[1] has two parents'],
    [withJson({ nodes: [{ mesh: 3 }] }), 'meshes[3] is used, but the file has only 1'],
    [withJson({ nodes: [{ mesh: 0, scale: [1, null, 1] }] }), 'nodes[0].scale[1] cannot be null'],
    [withJson({ nodes: [{}] }), 'scene has no meshes'],
    [changed(({ primitive }) => Object.assign(primitive, { mode: 0 })), 'it is a point cloud'],
    [changed(({ data }) => data.writeFloatLE(Number.NaN, 4)), 'in "node 0", the coordinate NaN'],
    [withAccessor(0, { count: 4 }), 'meshes[0] uses vertex 4, but has 4'],
    [withAccessor(0, { count: 6 }), 'accessors[0] runs past the end of bufferViews[0]'],
    [withAccessor(0, { count: 4e9, bufferView: undefined }), 'at least 4,000,000,000 vertices'],
    [withAccessor(1, { count: 3e9 }), 'at least 1,000,000,000 triangles, and the limit is 5,000,000'],
    [manyInstances, 'at least 8,000,000,000 triangles'],
  ])('case %#', (content, message) => expectRefusal(read(content), message));
});
