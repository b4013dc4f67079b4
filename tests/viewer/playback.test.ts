import { expect, test } from 'vitest';
import { POSE } from '../../src/library/poses.ts';
import { Playback } from '../../src/library/worker/playback.ts';

function poseAt(...position) {
  const pose = new Float32Array(POSE.stride);
  pose.set(position);
  return pose;
}

/** One coordinate that moves at 1 m per simulated second, as seen after `seconds` of real time. */
function stepAt(seconds, playbackRate = 1) {
  const time = Math.floor(seconds * playbackRate * 30) / 30;
  return { time, poses: poseAt(time), rate: playbackRate };
}

/** How far the coordinate is drawn to move in each frame, and where it ends. */
function play(frameSeconds, playbackRate = 1) {
  const playback = new Playback(stepAt(0, playbackRate));
  let now = 0;
  const moves = frameSeconds.map((seconds) => {
    const before = playback.poses[0];
    now += seconds;
    playback.receive(stepAt(now, playbackRate));
    playback.advance(seconds);
    return playback.poses[0] - before;
  });
  return { moves, behind: now * playbackRate - playback.poses[0] };
}

const frames = (rate, seconds) => Array(rate * seconds).fill(1 / rate);

test.each([
  [144, 1],
  [60, 1],
  [60, 0.3],
  [60, 4],
])('motion is even at %d frames a second and a speed of %d', (rate, playbackRate) => {
  for (const move of play(frames(rate, 12), playbackRate).moves.slice(-rate)) {
    expect(Math.abs((move * rate) / playbackRate - 1)).toBeLessThan(0.1);
  }
});

test.each([1, 3, 60])('drawing keeps up with the simulation at %d frames a second', (rate) => {
  const { behind } = play(frames(rate, 10));
  expect(behind).toBeGreaterThanOrEqual(-1e-5);
  expect(behind).toBeLessThan(0.15);
});

test('a long frame is made up for gradually', () => {
  const { moves, behind } = play([...frames(60, 1), 1, ...frames(60, 4)]);
  expect(Math.max(...moves)).toBeLessThan(0.11);
  expect(behind).toBeLessThan(0.15);
});

test('drawing comes to rest on the last step', () => {
  const playback = new Playback(stepAt(0));
  playback.receive(stepAt(0.5));
  const changes = frames(60, 1).map((seconds) => {
    const { time } = playback;
    playback.advance(seconds);
    return playback.time !== time;
  });
  expect([changes[0], changes.at(-1)]).toEqual([true, false]);
  expect(playback.poses[0]).toBe(0.5);
});

test('catching up follows the path that was walked, and takes no short cut through the air', () => {
  const roundBranch = (time) => ({ time, poses: poseAt(Math.cos(time), Math.sin(time)), rate: 1 });
  const playback = new Playback(roundBranch(0));
  for (let step = 1; step <= 90; step++) playback.receive(roundBranch(step / 30));
  for (const seconds of frames(60, 3)) {
    playback.advance(seconds);
    expect(Math.hypot(...playback.poses)).toBeGreaterThan(0.99);
  }
  expect(playback.lag).toBe(0);
});

test('an agent that enters anew appears there, and does not fly from where it left', () => {
  const playback = new Playback(stepAt(0));
  const poses = poseAt(50);
  poses[POSE.entry] = 2;
  playback.receive({ time: 0.1, poses, rate: 1 });
  playback.advance(1 / 60);
  expect(playback.poses[0]).toBe(50);
});

test('a step that is sent again replaces the first, whether drawing has reached it or not', () => {
  const playback = new Playback(stepAt(0));
  playback.receive({ time: 0, poses: poseAt(7), rate: 1 });
  expect(playback.poses[0]).toBe(7);
  for (const x of [8, 9]) playback.receive({ time: 0.5, poses: poseAt(x), rate: 1 });
  for (const seconds of frames(60, 1)) playback.advance(seconds);
  expect(playback.poses[0]).toBe(9);
});
