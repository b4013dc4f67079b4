import { expect, test } from 'vitest';
import { BEST_QUALITY, QualityGovernor } from '../../src/viewer/stage/quality.ts';

/** Draws for a while on a 60 Hz display, and lists each change of quality. */
function drawFor(governor, seconds, costOf) {
  const changes = [];
  for (let time = 0; time < seconds; ) {
    const before = governor.quality;
    const frame = Math.ceil(60 * costOf(before, time)) / 60;
    governor.observe(frame);
    time += frame;
    if (governor.quality !== before) changes.push(time);
  }
  return changes;
}

test('a slow device gets fewer pixels and smaller shadows, and gets them back when it speeds up', () => {
  const governor = new QualityGovernor();
  drawFor(governor, 10, () => 0.3);
  expect(governor.quality.pixelRatio).toBeLessThan(1);
  expect(governor.quality.shadowSize).toBeLessThan(BEST_QUALITY.shadowSize);
  drawFor(governor, 60, () => 0.005);
  expect(governor.quality).toBe(BEST_QUALITY);
});

test('one 30-second frame changes nothing', () => {
  expect(drawFor(new QualityGovernor(), 40, (_, time) => (time > 2 && time < 3 ? 30 : 0.005))).toEqual([]);
});

test('a device between two qualities changes ever more rarely', () => {
  const changes = drawFor(new QualityGovernor(), 600, (quality) => (quality === BEST_QUALITY ? 0.05 : 0.01));
  expect(changes.filter((time) => time > 300).length).toBeLessThanOrEqual(2);
});
