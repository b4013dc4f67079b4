import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { expect, test } from '@playwright/test';
import { ViewerDriver } from '../viewer-driver.ts';
import {
  allOf,
  floor,
  METRICS_COLUMNS,
  NUMBER,
  PACKAGE_FOLDER,
  parseCsv,
  readOutput,
  readScene,
  resultOf,
  STRING,
  SUMMARY_MEASURES,
  scenePath,
  serving,
  writeInput,
} from './support.ts';

const BUILT_IN_SCENES =
  'asteroid building bunny crossing evacuation globe mobius rings savannah soccer-ball torus tree twisted-wire';
const SWITCHES = ['lineOfSight', 'awayFromEdges', 'corridors', 'vision'];

/** Two floors, two goals and some leaves, so that every parameter has something to act on. */
const HOUSE = {
  version: 1,
  title: 'House',
  surface: { file: 'house.obj', scale: 1 },
  render: { finish: { upper: 'foliage' } },
  places: {
    west: { type: 'box', min: [0, 0, 0], max: [3, 5, 20] },
    east: { type: 'box', min: [17, 0, 0], max: [20, 5, 20] },
  },
  groups: [{ count: 6, goals: ['west', 'east'] }],
};

/** The address may drop a value that is the default. */
const DEFAULTS = {
  colourBy: 'natural',
  mesh: 'render',
  overlay: 'none',
  foliage: true,
  enlarge: true,
  quality: 'auto',
  speed: 1,
  paused: false,
};

/** Between them, these have every named value of every parameter. */
const LINKS = [
  {
    planners: { avoidance: 'rvo', search: 'weighted-astar', flatPlanner: 'none', ...allOf(SWITCHES, true) },
    surface: { scale: 'auto', side: 'front', up: 'auto', walkable: 'all', fuse: true },
    rest: { ...DEFAULTS, body: 'ant' },
  },
  {
    planners: { avoidance: 'social-forces', search: 'astar', ...allOf(SWITCHES, false) },
    surface: { scale: 1.5, side: 'both', up: 'z', fuse: false },
    rest: { overlay: 'density', colourBy: 'group', mesh: 'surface', speed: 0.25, agents: 9, seed: 0 },
  },
  {
    planners: { avoidance: 'anticipation', search: 'dijkstra' },
    surface: { walkable: 'floors', up: 'y' },
    rest: { overlay: 'stalls', colourBy: 'speed', mesh: 'parts', speed: 0.5, body: 'person', floor: 1 },
  },
  {
    planners: { search: 'refined', flatPlanner: 'cigc' },
    surface: { side: 'back' },
    rest: { overlay: 'cells', colourBy: 'stalling', speed: 2, object: 'lower', seed: 4_294_967_295 },
  },
  { planners: { flatPlanner: 'continuum' }, rest: { overlay: 'cell-density', speed: 4, foliage: false } },
  { planners: { flatPlanner: 'cigc' }, rest: { overlay: 'potential', goal: 'east', enlarge: false } },
  { planners: { flatPlanner: 'continuum' }, rest: { overlay: 'flow', goal: 'west', floor: 2 } },
  { planners: { flatPlanner: 'flocking' }, rest: { overlay: 'layers', quality: 'high' } },
];

/** Low quality and a pause make drawing cheap without a graphics card. */
function link(address: string, parameters: object): string {
  const url = new URL(address);
  for (const [name, value] of Object.entries({ quality: 'low', paused: true, ...parameters })) {
    url.searchParams.set(name, String(value));
  }
  return url.href;
}

test.beforeEach(() => {
  writeInput('house.obj', floor('lower') + floor('upper', 0, 4));
  writeInput('house.json', JSON.stringify(HOUSE));
});

test('every parameter stays in the address with no warning, and those of the run are saved', async ({
  page,
}) => {
  const viewer = new ViewerDriver(page);
  await serving('view house.json --port 0', async (address) => {
    for (const { planners, surface = {}, rest } of LINKS) {
      const parameters = { quality: 'low', paused: true, ...planners, ...surface, ...rest };
      await viewer.open(link(address, parameters));
      expect(await viewer.warnings(), JSON.stringify(parameters)).toBe('');
      const saved = JSON.parse(await viewer.download('scene'));
      const held = { ...DEFAULTS, ...viewer.parameters() };
      for (const [name, value] of Object.entries(parameters)) {
        expect(String(held[name]), name).toBe(String(value));
      }

      // A saved file may leave out defaults, and the first link has nothing else.
      const [usual] = LINKS;
      expect({ ...usual.planners, ...saved.planners }).toMatchObject(planners);
      expect({ ...usual.surface, ...saved.surface }).toMatchObject(surface);
      const { seed = 1, agents = 6, body, object } = parameters;
      expect([saved.seed ?? 1, saved.groups[0].count]).toEqual([seed, agents]);
      if (body) expect(saved.groups[0].body ?? saved.surface.body ?? 'ant').toBe(body);
      if (object) expect(saved.surface.objects).toEqual([object]);
    }
  });
});

test("a recording has the command line's figures, its settings and its changes", async ({ page }) => {
  const viewer = new ViewerDriver(page);
  const chosen = { agents: 10, seed: 7, avoidance: 'anticipation', search: 'astar', corridors: false };
  await serving('view house.json --port 0', async (address) => {
    await viewer.open(link(address, { ...chosen, speed: 4, colourBy: 'speed' }));
    await viewer.startRecording();
    await viewer.recordUntil(1.1);
    writeInput('saved.json', await viewer.download('scene'));
    await viewer.chooseFlatPlanner('cigc');
    const { steps } = JSON.parse(await viewer.download('json'));
    await viewer.recordUntil(steps.time.at(-1) + 1);
    writeInput('take.csv', await viewer.download('csv'));
    writeInput('take.json', await viewer.download('json'));
  });
  const settings = {
    ...allOf([...SWITCHES, 'fuse'], true),
    ...chosen,
    scene: expect.stringMatching(/house/i),
    flatPlanner: 'none',
    body: 'ant',
    scale: 1,
    side: 'front',
    up: STRING,
    walkable: 'all',
    object: '',
  };
  await resultOf('run saved.json --seconds 1 --metrics m.csv');
  const expected = parseCsv(readOutput('m.csv'), METRICS_COLUMNS).map((row) => ({
    ...Object.fromEntries(METRICS_COLUMNS.map((name) => [name, row[name]])),
    ...settings,
    stepMs: NUMBER,
    changes: '',
  }));
  const rows = parseCsv(readOutput('take.csv'), METRICS_COLUMNS);
  expect(rows.slice(0, 30)).toMatchObject(expected);

  const take = JSON.parse(readOutput('take.json'));
  const change = rows.find(({ changes }) => changes.includes('cigc'));
  expect(take).toMatchObject({
    settings,
    changes: [{ frame: change?.frame, text: expect.stringContaining('cigc') }],
    summary: {
      ...allOf(SUMMARY_MEASURES, NUMBER),
      arrivals: take.steps.arrivals.at(-1),
      steeredBy: { anticipation: NUMBER, cigc: NUMBER },
    },
  });
  for (const name of METRICS_COLUMNS) {
    expect(take.steps[name].slice(0, rows.length), name).toEqual(rows.map((row) => row[name]));
  }
});

test('files that the release saved open in the viewer, and are saved again whole', async ({ page }) => {
  const viewer = new ViewerDriver(page);
  await serving('view house.json --port 0', async (address) => {
    await viewer.open(link(address, {}));
    for (const [name, ...meshes] of [
      ['saved/moved-goal.scene.json', 'saved/yard.obj'],
      ['saved/meeting-point.scene.json'],
      ['saved/painted-discomfort.scene.json', 'saved/yard.obj'],
      ['every-field.json', 'level.obj', 'dressing.obj'],
    ]) {
      const { title, seed, places, discomfort, groups } = readScene(name);
      await viewer.openFiles([name, ...meshes].map(scenePath));
      expect(await viewer.title()).toBe(title);
      const saved = JSON.parse(await viewer.download('scene'));
      expect(Object.keys(saved.places), name).toEqual(Object.keys(places));
      expect([saved.seed ?? 1, saved.discomfort ?? []], name).toMatchObject([seed ?? 1, discomfort ?? []]);
      expect(saved.groups, name).toMatchObject(groups.map(({ count }) => ({ count })));
    }
  });
});

test('on a sub-path of a static host, a link opens a built-in scene and drops bad values', async ({
  page,
}) => {
  const types = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
  const server = createServer(async ({ url }, response) => {
    const [, folder, ...names] = new URL(String(url), 'http://host').pathname.split('/');
    const path = join(PACKAGE_FOLDER, 'dist/viewer', names.join('/') || 'index.html');
    const bytes = folder === 'crowd' && (await readFile(path).catch(() => false));
    response.writeHead(bytes ? 200 : 404, {
      'content-type': types[extname(path)] ?? 'application/octet-stream',
    });
    response.end(bytes || undefined);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    const viewer = new ViewerDriver(page);
    const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/crowd/`;
    await viewer.open(link(address, { scene: 'soccer-ball', agents: 5, seed: 'many' }));
    expect(await viewer.warnings()).toContain('seed');
    expect(await viewer.sceneNames()).toEqual(expect.arrayContaining(BUILT_IN_SCENES.split(' ')));
    expect(JSON.parse(await viewer.download('scene'))).toMatchObject({
      surface: { file: expect.stringMatching(/^built-in:soccer-ball\//) },
      groups: [{ count: 5 }],
    });
    expect(viewer.parameters()).toMatchObject({ scene: 'soccer-ball', agents: '5' });
    expect(viewer.parameters().seed).not.toBe('many');
  } finally {
    server.close();
    server.closeAllConnections();
  }
});
