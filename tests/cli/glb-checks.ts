import { validateBytes } from 'gltf-validator';
import { expect } from 'vitest';

/** The Khronos validator has no error, warning or hint. It may note a spare mesh for an agent that never came. */
export async function expectValid(bytes) {
  const { issues } = await validateBytes(new Uint8Array(bytes), { ignoredIssues: ['UNUSED_OBJECT'] });
  expect(issues.messages).toEqual([]);
}
