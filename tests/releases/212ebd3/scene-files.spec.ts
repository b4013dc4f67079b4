import { readdirSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { Ajv } from 'ajv';
import {
  allOf,
  DEFAULT_PLANNERS,
  floor,
  launch,
  NUMBER,
  outcomeOf,
  readGlb,
  readScene,
  readTrajectories,
  require,
  resultOf,
  scenePath,
  writeInput,
} from './support.ts';

const validate = new Ajv({ strict: false }).compile(require('surface-crowd/scene.schema.json'));
const faultsOf = (scene: unknown) => (validate(scene) ? [] : validate.errors);

/** Checks a file against the current schema, runs it, and compares the result with what the file states. */
async function openWhole(name: string, flags: string) {
  const scene = readScene(name);
  expect(faultsOf(scene)).toEqual([]);
  const result = await resultOf(`run ${flags}`, scenePath(name));
  const stated = (source: object, keys: string[]) =>
    Object.fromEntries(Object.entries(source).filter(([key]) => keys.includes(key)));
  expect(result).toMatchObject({
    ...DEFAULT_PLANNERS,
    ...scene.planners,
    title: scene.title,
    seed: scene.seed ?? 1,
    scale: typeof scene.surface.scale === 'number' ? scene.surface.scale : NUMBER,
    agents: scene.groups.reduce((sum, { count }) => sum + count, 0),
    groups: scene.groups.map((group) =>
      stated(group, ['name', 'body', 'count', 'radius', 'height', 'speed']),
    ),
    unreachable: 0,
  });
  expect(result.meanSpeed).toBeGreaterThan(0);
  return { scene, result };
}

const distance = ({ x, z }, [toX, , toZ]: number[]): number => Math.hypot(x - toX, z - toZ);
const lastRows = (count: number) => readTrajectories('t.csv').slice(-count);

/** Copies of a value, each with one field set to a choice or a limit that its rule allows. */
function* variantsOf(value, rule) {
  yield* rule.enum ?? [];
  if (rule.type === 'boolean') yield* [true, false];
  yield* [rule.const, rule.minimum, rule.maximum].filter((limit) => limit !== undefined);
  for (const choice of rule.anyOf ?? []) yield* variantsOf(value, choice);
  if (typeof value !== 'object') return;
  for (const [key, member] of Object.entries(value)) {
    const memberRule = rule.properties?.[key] ?? rule.items ?? rule.additionalProperties ?? {};
    for (const variant of variantsOf(member, memberRule)) {
      yield Object.assign(structuredClone(value), { [key]: variant });
    }
  }
}

test("the schema allows every choice and limit that the release's did, and still finds faults", () => {
  const scene = readScene('every-field.json');
  const variants = [...variantsOf(scene, readScene('schema.json'))];
  expect(variants.length).toBeGreaterThan(200);
  expect(variants.flatMap(faultsOf)).toEqual([]);
  expect(faultsOf({ ...scene, titel: 'Office' })).not.toEqual([]);
  expect(faultsOf({ version: 1 })).not.toEqual([]);
});

for (const name of readdirSync(scenePath('built-in'))) {
  // One step is enough to place everyone, and the export needs the render mesh too.
  test(`built-in/${name} opens whole`, () => openWhole(`built-in/${name}`, '--seconds 0.04 --glb c.glb'));
}

test('every field keeps its meaning and its units', async () => {
  const { result } = await openWhole('every-field.json', '--seconds 40 --trajectories t.csv --glb c.glb');
  expect(result).toMatchObject({ area: expect.closeTo(1200), departures: 3, present: 7 });
  expect(result.steeredBy.flocking).toBeGreaterThan(50);
  expect(result.groups.map(({ first }) => first)).toEqual([0, 6, 7, 9, 11, 13]);
  const [, giants, , birds, unnamed] = result.groups;
  expect(unnamed.name).toBe('group 5');
  expect(Math.min(giants.underside, birds.underside)).toBeGreaterThan(1);
  expect(giants.legs).toMatchObject({
    stride: NUMBER,
    radius: NUMBER,
    feet: Array(4).fill(allOf(['left', 'ahead', 'phase'], NUMBER)),
  });

  const visitors = readTrajectories('t.csv').filter(({ id }) => id % 13 < 6);
  const tracks = [...new Set(visitors.map(({ id }) => id))].map((id) =>
    visitors.filter((row) => row.id === id),
  );
  expect(tracks).toHaveLength(3);
  expect(tracks[2][0].time - tracks[0][0].time).toBeGreaterThan(0.5);
  for (const track of tracks) {
    expect(distance(track[0], [1.5, 0, 15])).toBeLessThan(3.5);
    expect(Math.min(...track.map((row) => distance(row, [7, 0, 15])))).toBeLessThan(1);
    expect(distance(track.at(-1), [12, 0, 15])).toBeLessThan(2.5);
  }

  const { materials } = readGlb('c.glb').json;
  const opacities = materials.map(({ pbrMetallicRoughness }) => pbrMetallicRoughness?.baseColorFactor?.[3]);
  expect(opacities).toContain(0.5);
});

test.describe('saved by the viewer', () => {
  for (const name of ['bare-mesh', 'changed-settings']) {
    test(`${name} opens whole`, () => openWhole(`saved/${name}.scene.json`, '--seconds 0.5'));
  }

  test('the crowd goes to a moved goal', async () => {
    const { scene } = await openWhole('saved/moved-goal.scene.json', '--seconds 25 --trajectories t.csv');
    const { centre, radius } = scene.places.well;
    for (const row of lastRows(4)) expect(distance(row, centre)).toBeLessThan(radius + 1);
  });

  test('the crowd gathers at a meeting point', async () => {
    const flags = '--seconds 100 --every 300 --trajectories t.csv';
    const { scene } = await openWhole('saved/meeting-point.scene.json', flags);
    const { at, centre = at, radius = 0 } = scene.places['meeting point'];
    for (const row of lastRows(12)) expect(distance(row, centre)).toBeLessThan(radius + 3);
  });

  test('the crowd goes round painted discomfort', async () => {
    const flags = '--seconds 30 --trajectories t.csv';
    const { scene, result } = await openWhole('saved/painted-discomfort.scene.json', flags);
    expect(result.departures).toBe(3);
    const [{ at, radius }] = scene.discomfort;
    expect(Math.min(...readTrajectories('t.csv').map((row) => distance(row, at)))).toBeGreaterThan(
      0.7 * radius,
    );
  });
});

test('two fields make a scene, in UTF-8 or UTF-16 with a byte-order mark', async () => {
  writeInput('floor.obj', floor());
  for (const encoding of ['utf8', 'utf16le'] as const) {
    writeInput('least.json', Buffer.from('\ufeff{"version": 1, "surface": {"file": "floor.obj"}}', encoding));
    expect(await resultOf('run least.json --seconds 0.04')).toMatchObject({
      title: 'floor.obj',
      groups: [{ name: 'group 1', body: 'ant', count: 1000 }],
    });
  }
});

test('a goal with no route counts as unreachable, and one far off the surface gets a warning', async () => {
  writeInput('isles.obj', floor('west') + floor('east', 30));
  const scene = {
    version: 1,
    surface: { file: 'isles.obj', scale: 1 },
    places: {
      west: { type: 'box', min: [0, 0, 0], max: [20, 0, 20] },
      stray: { type: 'point', at: [500, 0, 10] },
    },
    groups: [{ count: 3, start: 'west', goals: ['stray'] }],
  };
  writeInput('isles.json', JSON.stringify(scene));
  expect(await resultOf('run isles.json --seconds 6')).toMatchObject({ unreachable: 3, stalledPercent: 0 });
  expect((await resultOf('inspect isles.json')).warnings).toContainEqual(expect.stringContaining('stray'));
});

test('a faulty file is refused by name, with its cause', async () => {
  writeInput('floor.obj', floor());
  for (const [cause, fields] of [
    ['titel', { titel: 'Office' }],
    ['version', { version: 1_000_000 }],
    ['nowhere', { groups: [{ goals: ['nowhere'] }] }],
  ] as const) {
    writeInput('faulty.json', JSON.stringify({ version: 1, surface: { file: 'floor.obj' }, ...fields }));
    const { status, stderr } = await outcomeOf(launch('run faulty.json --seconds 0.04'));
    expect(status).toBe(1);
    for (const word of ['faulty.json', cause]) expect(stderr).toContain(word);
  }
});
