import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readAddress, writeAddress } from '../../src/app/address.ts';
import { DEFAULT_VIEW } from '../../src/app/settings.ts';

const SCENES = ['tree', 'torus'];

test('settings come back from their address, and the usual view adds nothing to it', () => {
  const settings = { agents: 2000, seed: 0, corridors: false, scale: 0.001, object: '007 & co', speed: 0.5 };
  const query = writeAddress({ scene: 'torus', settings: { ...DEFAULT_VIEW, ...settings } });
  expect(readAddress(query, SCENES)).toEqual({ scene: 'torus', settings, faults: [] });
  expect(writeAddress({ settings: DEFAULT_VIEW })).toBe('');
});

test.each([
  ['agents=-3', 'agents must be a whole number'],
  ['agents=', 'agents must be a whole number'],
  ['scale=Infinity', 'scale must be "auto" or a number above 0'],
  ['vision=perhaps', 'vision must be'],
  ['speed=3', 'speed must be one of 0.25'],
  ['scene=constructor', 'there is no scene "constructor"'],
  ['__proto__=1', 'is not a setting'],
])('%s is left out with a reason, and the rest is kept', (part, reason) => {
  const { scene, settings, faults } = readAddress(`?seed=7&${part}`, SCENES);
  expect([scene, settings, faults]).toEqual([undefined, { seed: 7 }, [expect.stringContaining(reason)]]);
});

test('any value is either taken or described (seed 1)', () => {
  const names = fc.constantFrom('agents', 'seed', 'scale', 'up', 'fuse', 'floor', 'overlay', 'speed');
  const property = fc.property(names, fc.oneof(fc.string(), fc.double().map(String)), (name, text) => {
    const { settings, faults } = readAddress(String(new URLSearchParams({ [name]: text })), SCENES);
    expect(Object.keys(settings).length + faults.length).toBe(1);
  });
  fc.assert(property, { seed: 1 });
});
