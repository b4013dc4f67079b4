import fc from 'fast-check';
import { expect } from 'vitest';
import { InputError } from '../../src/common/input-error.ts';

export async function expectRefusal(reading, message) {
  await expect(reading).rejects.toThrow(InputError);
  await expect(reading).rejects.toThrow(message);
}

/** Each triangle as its three corners. */
export function cornersOf({ positions, triangles }) {
  const corner = (at) => [...positions.subarray(3 * triangles[at], 3 * triangles[at] + 3)].map((x) => x + 0);
  return Array.from({ length: triangles.length / 3 }, (_, face) =>
    [0, 1, 2].map((k) => corner(3 * face + k)),
  );
}

/** Options that read the appearance too, with side files from a table. */
export function withSideFiles(files = {}) {
  const readSideFile = async (path) => {
    if (!Object.hasOwn(files, path)) throw new InputError('no such file');
    return Buffer.from(files[path]);
  };
  return { appearance: true, readSideFile };
}

function expectSound({ positions, triangles, objects, colors, appearance }) {
  expect(triangles.length).toBeGreaterThan(0);
  expect(positions.every(Number.isFinite)).toBe(true);
  expect(triangles.every((vertex) => vertex < positions.length / 3)).toBe(true);
  expect(objects.reduce((sum, object) => sum + 3 * object.triangleCount, 0)).toBe(triangles.length);
  expect(colors?.length ?? positions.length).toBe(positions.length);
  expect(colors?.every((value) => value >= 0 && value <= 1) ?? true).toBe(true);
  if (!appearance) return;
  const { materials, triangleMaterials, uvs, normals } = appearance;
  expect(triangleMaterials.filter((index) => index < materials.length).length).toBe(triangles.length / 3);
  expect(uvs?.length ?? 2 * triangles.length).toBe(2 * triangles.length);
  expect(normals?.length ?? 3 * triangles.length).toBe(3 * triangles.length);
}

/** Every input gives a sound mesh or a one-line InputError that names the file, and both happen. */
export async function checkAnyInput(inputs, read, parameters) {
  const outcomes = new Set();
  const property = fc.asyncProperty(inputs, async (input) => {
    const result = await read(input).catch((error) => error);
    if (result instanceof InputError) expect(result.message).toMatch(/^model\.\w+(, line \d+)?: [^\n]+$/);
    else if (result instanceof Error) throw result;
    else expectSound(result);
    outcomes.add(result instanceof InputError ? 'refused' : 'read');
  });
  await fc.assert(property, parameters);
  expect(outcomes).toEqual(new Set(['read', 'refused']));
}

/** Copies with a few bytes overwritten, inserted or removed, and perhaps cut short. */
export function damagedCopies(sample) {
  const original = [...Buffer.from(sample)];
  const added = fc.oneof(
    fc
      .constantFrom(...'0123456789-+.,/\\#e \n\rvfo', ' 1 ', '999999999', '')
      .map((text) => [...Buffer.from(text)]),
    fc.array(fc.nat(255), { maxLength: 3 }),
    fc.constant([255, 255, 255, 127]),
  );
  const place = fc.noBias(fc.nat(original.length));
  const edits = fc.array(fc.tuple(place, fc.option(fc.nat(4), { freq: 2 }), added), {
    minLength: 1,
    maxLength: 4,
  });
  return fc.tuple(edits, fc.nat(9), place).map(([changes, chance, end]) => {
    const bytes = [...original];
    for (const [at, removed, insert] of changes) bytes.splice(at, removed ?? insert.length, ...insert);
    return Buffer.from(chance === 9 ? bytes.slice(0, end) : bytes);
  });
}

export function checkDamagedCopies(sample, read, parameters) {
  return checkAnyInput(damagedCopies(sample), read, parameters);
}
