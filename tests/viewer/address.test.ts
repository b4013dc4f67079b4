import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readAddress, writeAddress } from '../../src/viewer/address.ts';
import { DEFAULT_VIEW, SETTING_NAMES } from '../../src/viewer/settings.ts';

const SCENES = ['tree', 'torus'];

/** Links that people have shared must go on working: add to this, and never take from it. */
const PROMISED = {
  agents: [1, 1_000_000, 'auto'],
  seed: [0, 4_294_967_295],
  behaviour: ['flowing', 'paper'],
  avoidance: ['rvo', 'social-forces', 'anticipation'],
  search: ['weighted-astar', 'astar', 'dijkstra', 'refined'],
  lineOfSight: [true, false],
  awayFromEdges: [true, false],
  corridors: [true, false],
  vision: [true, false],
  flatPlanner: ['none', 'cigc', 'continuum', 'flocking'],
  body: ['ant', 'person'],
  scale: ['auto', 0.01],
  side: ['front', 'back', 'both'],
  up: ['auto', 'y', 'z'],
  walkable: ['all', 'floors'],
  fuse: [true, false],
  fit: ['auto', 'exact', 'wrap'],
  leaveOut: [true, false],
  object: [['navmesh'], []],
  exclude: [['leaves'], []],
  colourBy: ['natural', 'group', 'speed', 'stalling'],
  mesh: ['render', 'surface', 'parts', 'left-out', 'see-through'],
  overlay: ['none', 'density', 'stalls', 'cells', 'cell-density', 'potential', 'flow', 'layers'],
  goal: ['exit'],
  floor: [0, 15],
  foliage: [true, false],
  enlarge: [true, false],
  quality: ['auto', 'high', 'low'],
  speed: [0.25, 0.5, 1, 2, 4],
  paused: [true, false],
};

test('the address takes every parameter and value that was promised, and the manual names each', () => {
  const manual = readFileSync(new URL('../../docs/viewer.md', import.meta.url), 'utf8');
  expect(SETTING_NAMES.toSorted()).toEqual(Object.keys(PROMISED).sort());
  for (const [name, values] of Object.entries(PROMISED)) {
    expect(manual.includes(`\`${name}\``), name).toBe(true);
    for (const value of values)
      expect(readAddress(`?${name}=${value}`, SCENES).settings).toEqual({ [name]: value });
  }
});

test('settings come back from their address, and the usual view adds nothing to it', () => {
  const settings = {
    agents: 2000,
    seed: 0,
    corridors: false,
    scale: 0.001,
    object: ['007 & co', 'a, b'],
    exclude: [],
    speed: 0.5,
  };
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
  ['scene=trous', 'there is no scene "trous" (did you mean "torus"?)'],
  ['agent=5', '"agent" is not a setting (did you mean "agents"?)'],
  ['side=Back', 'side must be one of front, back, both, not "Back" (did you mean "back"?)'],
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
