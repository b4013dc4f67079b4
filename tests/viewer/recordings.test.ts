import { expect, test } from 'vitest';
import { METRICS_HEADER } from '../../src/scene/recordings/metrics.ts';
import { toCsv, toJson } from '../../src/viewer/measure/recording-files.ts';
import { extend, Recordings } from '../../src/viewer/measure/recordings.ts';
import { Session } from '../../src/viewer/runs/session.ts';
import { floor, populate, surfaceOf } from '../shapes.ts';

/** Steps 11 to 30 of a run. */
function record(scene, changes) {
  const session = new Session(populate(surfaceOf(floor([[0, 0, 10, 10]])), { agents: 5 }), [0, 0, 0]);
  const { crowd } = session;
  const recording = new Recordings().add({ scene, seed: 1 }, '', changes);
  for (let step = 1; step <= 30; step++) {
    crowd.step();
    session.record();
    const progress = session.takeProgress();
    if (step > 10) extend(recording, progress);
  }
  return { crowd, recording };
}

test("a CSV has the command line's columns, the settings, and each change at its step", () => {
  const changes = [
    { frame: 4, text: 'early' },
    { frame: 12, text: 'one' },
    { frame: 12, text: 'two' },
  ];
  const lines = toCsv(record('yard', changes).recording).trimEnd().split('\n');
  expect(lines).toHaveLength(21);
  expect(lines[0]).toBe(`${METRICS_HEADER.trim()},scene,seed,changes`);
  expect(lines.slice(1, 4)).toEqual([
    expect.stringMatching(/^11,.*,yard,1,after frame 4: early$/),
    expect.stringMatching(/^12,.*,yard,1,one; two$/),
    expect.stringMatching(/^13,.*,yard,1,$/),
  ]);
});

test("a file's name stays text in a spreadsheet", () => {
  expect(toCsv(record('=sum(1,"2").obj', []).recording)).toContain(`,"'=sum(1,""2"").obj",1,\n`);
});

test("JSON has the settings, the run's summary and a list for each measure", () => {
  const { crowd, recording } = record('yard', []);
  const { settings, summary, steps } = JSON.parse(toJson(recording));
  expect([settings, summary]).toEqual([
    { scene: 'yard', seed: 1 },
    { ...crowd.measures, firstPlanMs: expect.any(Number) },
  ]);
  expect(steps.frame).toEqual(Array.from({ length: 20 }, (_, index) => index + 11));
  expect(steps.meanSpeed.at(-1)).toBeCloseTo(crowd.stepMeasures.meanSpeed, 3);
});
