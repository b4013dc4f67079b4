import fc from 'fast-check';
import { describe, test } from 'vitest';
import { readMesh } from '../../src/mesh/read-mesh.ts';
import { checkAnyInput, damagedCopies, withSideFiles } from './checks.ts';
import { dracoModel, Model, withInstances, withMaterial, withPose, withSparseApex } from './gltf-models.ts';

const read = (bytes, files) => readMesh(Buffer.from(bytes), 'model.glb', withSideFiles(files));

describe('compression', () => {
  test('damaged Draco data is read or refused (seed 7)', async () => {
    const { model, bytes } = await dracoModel();
    const readPacked = (damaged) => {
      model.primitive.extensions.KHR_draco_mesh_compression.bufferView = model.view(damaged);
      return read(model.glb());
    };
    await checkAnyInput(damagedCopies(bytes), readPacked, { seed: 7, numRuns: 50 });
  });
});

test('a document with changed fields is read or refused (seed 8)', async () => {
  const model = new Model((each) => {
    for (const change of [withPose, withSparseApex, withMaterial]) change(each);
    withInstances(each, Object.assign(each.json.nodes[2], { mesh: 0 }));
  });
  const pathsIn = (value) =>
    typeof value === 'object'
      ? Object.keys(value).flatMap((key) => [[key], ...pathsIn(value[key]).map((path) => [key, ...path])])
      : [];
  const original = model.json;
  const value = fc.oneof(
    fc.nat(8),
    fc.constantFrom(-1, 0.5, 2 ** 32, 1e308, 5126, 'VEC2', 'MAT4', null, undefined, [], {}),
  );
  const edits = fc.array(fc.tuple(fc.noBias(fc.constantFrom(...pathsIn(original))), value), {
    minLength: 1,
    maxLength: 3,
  });
  const readEdited = (changes) => {
    model.json = structuredClone(original);
    for (const [path, replacement] of changes) {
      const parent = path.slice(0, -1).reduce((object, key) => object?.[key], model.json);
      if (parent instanceof Object) parent[path.at(-1)] = structuredClone(replacement);
    }
    return read(model.glb());
  };
  await checkAnyInput(edits, readEdited, { seed: 8, numRuns: 800 });
});
