import { once } from 'node:events';
import { mkdirSync, readdirSync, statSync } from 'node:fs';
import { get } from 'node:http';
import { expect, test } from '@playwright/test';
import { validateBytes } from 'gltf-validator';
import {
  allOf,
  DEFAULT_PLANNERS,
  floor,
  launch,
  MANIFEST,
  METRICS_COLUMNS,
  NUMBER,
  outcomeOf,
  outputOf,
  parseCsv,
  polygon,
  readGlb,
  readOutput,
  readTrajectories,
  resultOf,
  STRING,
  SUMMARY_MEASURES,
  serving,
  writeInput,
} from './support.ts';

const MEASURES = [...SUMMARY_MEASURES, 'present', 'departures', 'unreachable'];
const REPAIRS = [
  'weldedVertices',
  'degenerateTriangles',
  'repeatedTriangles',
  'stitchedJunctions',
  'mergedTriangles',
  'nonManifoldEdges',
  'flippedTriangles',
  'fusedParts',
  'buriedParts',
];
const RESULT = {
  ...allOf(
    [...MEASURES, 'agents', 'seconds', 'seed', 'scale', 'area', 'radius', 'height', 'buildMs'],
    NUMBER,
  ),
  ...allOf(['title', 'avoidance', 'search', 'flatPlanner'], STRING),
  ...allOf(['lineOfSight', 'awayFromEdges', 'corridors', 'vision'], expect.any(Boolean)),
  fields: { cellSize: NUMBER },
  groups: [
    {
      name: STRING,
      body: STRING,
      ...allOf(['first', 'count', 'radius', 'height', 'underside', 'speed'], NUMBER),
    },
  ],
  steeredBy: {},
};
const SMALL = 'run floor.obj --scale 1 --agents 8';

const near = (value: number, digits = 3) => expect.closeTo(value, digits);
const meanOf = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;
const files = (): string[] => readdirSync(test.info().outputPath()).sort();

function cube(name: string, from: number, to: number): string {
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) =>
    [1, 2, 4].map((bit) => (bits & bit ? to : from)).join(' '),
  );
  const faces = ['0231', '4576', '0154', '2673', '0462', '1375'];
  return faces.map((face) => polygon(name, ...[...face].map((corner) => corners[Number(corner)]))).join('');
}

test.beforeEach(() => writeInput('floor.obj', floor()));

test("help names the commands, and the version is the package's", async () => {
  for (const line of ['--help', '-h', 'help']) {
    const help = await outputOf(line);
    for (const command of ['run', 'inspect', 'view']) expect(help).toContain(command);
  }
  expect(await outputOf('run --help')).toContain('--seconds');
  for (const line of ['--version', '-v']) expect(await outputOf(line)).toContain(MANIFEST.version);
});

test.describe('run', () => {
  test('the result has every field, and the defaults hold', async () => {
    const result = await resultOf('run floor.obj --seconds 0.11');
    expect(result).toMatchObject(RESULT);
    expect(result).toMatchObject({
      ...DEFAULT_PLANNERS,
      title: 'floor.obj',
      agents: 1000,
      present: 1000,
      seconds: near(0.1),
      seed: 1,
      area: near(400 * result.scale ** 2, 0),
      groups: [{ body: 'ant', first: 0, count: 1000 }],
      steeredBy: { rvo: near(100) },
      ...allOf(['stalledPercent', 'overduePercent', 'departures', 'unreachable'], 0),
    });
  });

  test("the CSV files and PedPy's agree with the result and with each other", async () => {
    const result = await resultOf(`${SMALL} --metrics m.csv --trajectories t.csv --pedpy p.txt`);
    expect(result).toMatchObject({ seconds: near(80), scale: 1, area: near(400) });
    expect(result.arrivals).toBeGreaterThan(8);
    expect(result.arrivalFrequency).toBeCloseTo((100_000 * result.arrivals) / (8 * 2400), 0);
    expect(files()).toEqual(['floor.obj', 'm.csv', 'p.txt', 't.csv']);

    const metrics = parseCsv(readOutput('m.csv'), METRICS_COLUMNS);
    expect(metrics).toHaveLength(2400);
    expect(metrics[0]).toMatchObject({ ...allOf(METRICS_COLUMNS, NUMBER), frame: 1, time: near(1 / 30) });
    expect(metrics.at(-1)).toMatchObject({ frame: 2400, time: 80, arrivals: result.arrivals, present: 8 });
    expect(meanOf(metrics.map(({ meanSpeed }) => meanSpeed))).toBeCloseTo(result.meanSpeed, 1);

    const rows = readTrajectories('t.csv');
    expect(rows).toHaveLength(8 * 2401);
    const track = rows.filter(({ id }) => id === 7);
    expect(track[0]).toMatchObject({ frame: 0, time: 0 });
    expect(track[30]).toMatchObject({
      frame: 30,
      time: 1,
      y: near(0),
      nx: near(0),
      ny: near(1),
      nz: near(0),
    });
    expect(rows.every(({ x, z }) => Math.min(x, z) >= 0 && Math.max(x, z) <= 20)).toBe(true);
    const strides = rows.slice(8).map(({ x, z }, at) => Math.hypot(x - rows[at].x, z - rows[at].z));
    expect(result.meanSpeed).toBeGreaterThan(0.5);
    expect(30 * meanOf(strides)).toBeCloseTo(result.meanSpeed, 1);

    const lines = readOutput('p.txt').trimEnd().split('\n');
    expect(lines.slice(0, 2)).toEqual(['# framerate: 30 fps', '# id frame x/m y/m z/m']);
    expect(lines.filter((line) => !line.startsWith('#'))).toHaveLength(rows.length);
    const cells = lines.find((line) => line.startsWith('7 30 '))?.split(' ');
    expect(cells?.slice(2).map(Number)).toEqual([near(track[30].x), near(-track[30].z), near(0)]);
  });

  test('--every thins all files, and a z-up model is exported upright and in metres', async () => {
    writeInput('plan.obj', polygon('plan', '0 0 1', '10 0 1', '10 10 1', '0 10 1'));
    const outputs = '--every 3 --metrics m.csv --trajectories t.csv --pedpy p.txt --glb c.glb';
    const summary = await outputOf(`run plan.obj --up z --scale 2 --agents 2 --seconds 0.2 ${outputs}`);
    expect(summary).toContain('plan.obj');
    expect(parseCsv(readOutput('m.csv'), METRICS_COLUMNS).map(({ frame }) => frame)).toEqual([3, 6]);
    const track = readTrajectories('t.csv').filter(({ id }) => id === 1);
    expect(track).toMatchObject([0, 3, 6].map((frame) => ({ frame, z: near(2), nz: near(1) })));
    const lines = readOutput('p.txt').split('\n');
    expect(lines[0]).toBe('# framerate: 10 fps');
    expect(lines.filter((line) => line.startsWith('1 ')).map((line) => line.split(' ').map(Number))).toEqual(
      track.map(({ x, y }, frame) => [1, frame, near(x), near(y), near(2)]),
    );

    const { bytes, json, data } = readGlb('c.glb');
    expect([bytes.toString('latin1', 0, 4), bytes.readUInt32LE(4)]).toEqual(['glTF', 2]);
    expect((await validateBytes(new Uint8Array(bytes))).issues.numErrors).toBe(0);
    const { nodes, animations, accessors, bufferViews } = json;
    const [first, second] = [0, 1].map((id) => nodes.findIndex(({ name }) => name === `agent ${id}`));
    expect(nodes.find(({ children }) => children?.includes(first))).toMatchObject({
      name: 'group 1',
      children: [first, second],
    });
    expect(nodes.some((node, at) => 'mesh' in node && at !== first && at !== second)).toBe(true);
    const [{ channels, samplers }] = animations;
    const [translation, rotation] = ['translation', 'rotation'].map(
      (path) =>
        samplers[channels.find(({ target }) => target.node === second && target.path === path).sampler],
    );
    expect(accessors[rotation.input]).toMatchObject({ count: 3, min: [0], max: [near(0.2)] });
    const { bufferView, byteOffset = 0 } = accessors[translation.output];
    const start = (bufferViews[bufferView].byteOffset ?? 0) + byteOffset;
    expect([0, 4, 8].map((offset) => data.readFloatLE(start + offset))).toEqual(
      [track[0].x, 2, -track[0].y].map((metres) => near(metres)),
    );
  });

  test('--seeds repeats what --seed gives, on any number of threads', async () => {
    const result = await resultOf(`${SMALL} --seconds 2 --seed 5 --seeds 2 --threads 1 --trajectories t.csv`);
    expect(result).toMatchObject({ ...RESULT, seed: 5, runs: [5, 6].map((seed) => ({ ...RESULT, seed })) });
    for (const name of MEASURES) {
      const [first, second] = result.runs.map((run) => run[name]);
      expect(result[name], name).toBeCloseTo((first + second) / 2);
      expect(result.spread[name], name).toMatchObject({
        least: Math.min(first, second),
        most: Math.max(first, second),
        standardDeviation: near(Math.abs(first - second) / Math.SQRT2),
      });
    }
    await outputOf(`${SMALL} --seconds 2 --seed 1 --seed 6 --threads 2 --trajectories alone.csv`);
    expect(readOutput('t-seed6.csv')).toBe(readOutput('alone.csv'));
    expect(readOutput('t-seed5.csv')).not.toBe(readOutput('alone.csv'));
    const single = await resultOf(`${SMALL} --seconds 0.1 --seeds 1 --seed 4294967295`);
    expect(single.spread.meanSpeed.standardDeviation).toBeNull();
  });

  for (const [avoidance, search, flatPlanner, isOn] of [
    ['rvo', 'weighted-astar', 'none', true],
    ['social-forces', 'astar', 'cigc', false],
    ['anticipation', 'dijkstra', 'continuum', true],
    ['rvo', 'refined', 'flocking', false],
  ] as const) {
    test(`flags win over a folder's scene.json: ${avoidance}, ${search}, ${flatPlanner}`, async () => {
      const switches = ['lineOfSight', 'awayFromEdges', 'corridors', 'vision'];
      const scene = {
        version: 1,
        seed: 3,
        surface: { file: '../floor.obj', scale: 1 },
        places: { end: { type: 'box', min: [17, 0, 0], max: [20, 1, 20] } },
        groups: [10, 30].map((count) => ({ count, goals: ['end'] })),
        planners: {
          avoidance: 'anticipation',
          search: 'astar',
          flatPlanner: 'cigc',
          ...allOf(switches, !isOn),
        },
      };
      mkdirSync(test.info().outputPath('level'));
      writeInput('level/scene.json', JSON.stringify(scene));
      const flags = ['line-of-sight', 'away-from-edges', 'corridors', 'vision'].map(
        (name) => `--${isOn ? '' : 'no-'}${name}`,
      );
      const planners = `--avoidance ${avoidance} --search ${search} --flat-planner ${flatPlanner}`;
      const result = await resultOf(
        `run level --seconds 2 --agents 8 --seed 0 --body person ${planners} ${flags.join(' ')}`,
      );
      expect(result).toMatchObject({ avoidance, search, flatPlanner, seed: 0, ...allOf(switches, isOn) });
      expect(result.groups).toMatchObject([
        { body: 'person', first: 0, count: 2 },
        { body: 'person', first: 2, count: 6 },
      ]);
      expect(result.steeredBy[flatPlanner === 'none' ? avoidance : flatPlanner]).toBeGreaterThan(30);
      expect(result.meanSpeed).toBeGreaterThan(0.3);
    });
  }

  test('a built-in scene runs by its name', async () => {
    const result = await resultOf('run soccer-ball --agents 5 --seconds 1 --scale auto --up auto --body ant');
    expect(result).toMatchObject({ title: expect.stringMatching(/soccer/i), present: 5 });
    expect(result.meanSpeed).toBeGreaterThan(0.3);
  });

  test("the surface's flags decide where agents stand", async () => {
    writeInput('two.obj', floor('near') + floor('far', 30));
    const surface = '--scale 1 --object far --side back --walkable all --no-fuse --up y';
    await outputOf(`run two.obj --agents 20 --seconds 0.1 ${surface} --trajectories t.csv`);
    expect(readTrajectories('t.csv').every(({ x, ny }) => x >= 30 && ny < -0.99)).toBe(true);
    const floors = await resultOf(`${SMALL} --seconds 0.1 --walkable floors --side front --fuse`);
    expect(floors.groups).toMatchObject([{ body: 'person' }]);
  });

  test('bad input exits with 1, names the cause and writes nothing', async () => {
    writeInput('broken.obj', 'v 0 0 0\nf 1 2 3\n');
    writeInput('cube.obj', cube('cube', 0, 20));
    writeInput('kept.csv', 'earlier');
    const before = files();
    for (const [line, cause] of [
      [`${SMALL} --no-such-flag`, '--no-such-flag'],
      [`${SMALL} --seconds -1`, 'seconds'],
      ['run broken.obj', 'broken.obj'],
      [`${SMALL} --trajectories floor.obj`, 'floor.obj'],
      [`${SMALL} --trajectories kept.csv`, 'kept.csv'],
      [`${SMALL} --trajectories absent/t.csv`, 'absent'],
      ['run cube.obj --agents 8 --pedpy p.txt', 'pedpy'],
    ]) {
      const { status, stdout, stderr } = await outcomeOf(launch(`${line} --metrics kept.csv`));
      expect({ status, stdout }, line).toEqual({ status: 1, stdout: '' });
      expect(stderr.toLowerCase()).toContain(cause);
    }
    expect([files(), readOutput('kept.csv'), readOutput('floor.obj')]).toEqual([before, 'earlier', floor()]);
  });

  for (const [signal, status] of [
    ['SIGHUP', 129],
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ] as const) {
    test(`${signal} exits with ${status}, and leaves a valid partial file`, async () => {
      writeInput('t.csv', 'earlier');
      const child = launch(`${SMALL} --seconds 100000 --every 30 --trajectories t.csv`);
      const outcome = outcomeOf(child);
      const partial = () =>
        files().find(
          (name) => /^t\.csv\..+\.partial$/.test(name) && statSync(test.info().outputPath(name)).size,
        );
      try {
        await expect.poll(partial, { intervals: [50] }).toBeDefined();
      } finally {
        child.kill(signal);
      }
      expect((await outcome).status).toBe(status);
      expect(readOutput('t.csv')).toBe('earlier');
      expect(readTrajectories(String(partial())).at(-1)).toMatchObject({ id: 7, nz: near(0) });
    });
  }
});

test.describe('inspect', () => {
  test('the result has every field, and every --object counts', async () => {
    writeInput('isles.obj', `${floor('west') + floor('east', 30)}f -1 -1 -2\n${floor('spare', 60)}`);
    const flags = '--object west --object east --scale 2 --body person --up y --side front --walkable all';
    const result = await resultOf(`inspect isles.obj ${flags}`);
    expect(result).toMatchObject({
      file: 'isles.obj',
      triangles: 5,
      vertices: 8,
      area: near(800),
      size: [50, 0, 20],
      objects: [
        { name: 'west', triangles: 2, picked: true },
        { name: 'east', triangles: 3, picked: true },
        { name: 'spare', triangles: 2, picked: false },
      ],
      warnings: expect.any(Array),
      notes: expect.any(Array),
      repairs: { ...allOf(REPAIRS, 0), degenerateTriangles: 1 },
      body: 'person',
      walkable: 'all',
      scale: 2,
      up: 'y',
      orientable: true,
      walkableArea: near(3200),
      parts: 2,
      largestPartPercent: near(50),
    });
    expect(result.problem).toBeUndefined();
    expect(await outputOf('inspect isles.obj')).toContain('spare');
  });

  test('--fuse, --side, --walkable, --up and --agents shape the surface', async () => {
    writeInput('cubes.obj', cube('low', 0, 20) + cube('high', 10, 30));
    const fused = await resultOf('inspect cubes.obj --scale 1 --fuse');
    expect(fused).toMatchObject({ parts: 1, walkableArea: near(4200, -2) });
    expect(fused.repairs.fusedParts).toBeGreaterThan(0);
    const apart = await resultOf('inspect cubes.obj --scale 1 --no-fuse');
    expect(apart.parts).toBeGreaterThan(1);
    const floors = await resultOf('inspect cubes.obj --scale 1 --walkable floors --up z');
    expect(floors).toMatchObject({ body: 'person', walkable: 'floors', up: 'z' });
    expect(floors.walkableArea).toBeGreaterThan(300);
    expect(floors.walkableArea).toBeLessThan(1600);

    const both = await resultOf('inspect floor.obj --scale 1 --side both');
    expect(both.walkableArea).toBeCloseTo(800, -1);
    const few = await resultOf('inspect floor.obj --scale auto --agents 10');
    const many = await resultOf('inspect floor.obj --scale auto --agents 20000');
    expect(many.scale).toBeGreaterThan(few.scale);
  });

  test('a Möbius strip is not orientable, and a surface with no room is a problem but no error', async () => {
    const edge = (step: number, across: number): string => {
      const turn = (step * Math.PI) / 12;
      const reach = 20 + across * Math.cos(turn / 2);
      return [reach * Math.cos(turn), across * Math.sin(turn / 2), reach * Math.sin(turn)]
        .map((length) => length.toFixed(4))
        .join(' ');
    };
    const quads = Array.from({ length: 24 }, (_, step) =>
      polygon('strip', edge(step, -4), edge(step + 1, -4), edge(step + 1, 4), edge(step, 4)),
    );
    writeInput('strip.obj', quads.join(''));
    expect(await resultOf('inspect strip.obj --scale 1')).toMatchObject({ orientable: false, parts: 1 });
    expect(await resultOf('inspect floor.obj --scale 0.001')).toMatchObject({ problem: STRING, parts: 0 });
  });

  test('GLB, glTF, STL and PLY files are read', async () => {
    const corners = ['0 0 0', '0 0 20', '20 0 0'];
    const vertices = corners.map((corner) => `vertex ${corner}\n`).join('');
    writeInput(
      'a.stl',
      `solid a\nfacet normal 0 1 0\nouter loop\n${vertices}endloop\nendfacet\nendsolid a\n`,
    );
    const properties = [...'xyz'].map((axis) => `property float ${axis}\n`).join('');
    const faces = 'element face 1\nproperty list uchar int vertex_indices\n';
    writeInput(
      'a.ply',
      `ply\nformat ascii 1.0\nelement vertex 3\n${properties}${faces}end_header\n${corners.join('\n')}\n3 0 1 2\n`,
    );
    const data = Buffer.from(Float32Array.from(corners.join(' ').split(' '), Number).buffer);
    const json = JSON.stringify({
      asset: { version: '2.0' },
      scenes: [{ nodes: [0] }],
      nodes: [{ mesh: 0 }],
      meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
      accessors: [
        { bufferView: 0, componentType: 5126, count: 3, type: 'VEC3', min: [0, 0, 0], max: [20, 0, 20] },
      ],
      bufferViews: [{ buffer: 0, byteLength: 36 }],
      buffers: [{ byteLength: 36, uri: `data:application/octet-stream;base64,${data.toString('base64')}` }],
    }).padEnd(1000);
    writeInput('a.gltf', json);
    const lengths = Buffer.from(Uint32Array.of(2, 20 + json.length, json.length).buffer);
    writeInput('a.glb', Buffer.concat([Buffer.from('glTF'), lengths, Buffer.from(`JSON${json}`)]));
    for (const name of ['a.glb', 'a.gltf', 'a.stl', 'a.ply']) {
      expect(await resultOf(`inspect ${name} --scale 1`), name).toMatchObject({ walkableArea: near(200) });
    }
  });
});

test("view serves the viewer to this machine's names alone, and --port insists", async () => {
  await serving('view floor.obj --port 0', async (address) => {
    const responseFor = async (host: string) => {
      const [response] = await once(get(address, { headers: { host } }), 'response');
      return response.resume();
    };
    const { port } = new URL(address);
    expect(await responseFor(`localhost:${port}`)).toMatchObject({
      statusCode: 200,
      headers: {
        'content-type': expect.stringContaining('text/html'),
        'cross-origin-opener-policy': 'same-origin',
        'cross-origin-embedder-policy': 'require-corp',
      },
    });
    expect((await responseFor(`other.test:${port}`)).statusCode).toBeGreaterThanOrEqual(400);
    const second = launch(`view --port ${port}`);
    // A server that took another port would never end.
    second.stdout.once('data', () => second.kill());
    expect(await once(second, 'close')).toEqual([1, null]);
  });
});
