import { describe, expect, it } from 'vitest';
import { PUBLISHED_MODELS } from '../../../src/steering/models/published.ts';
import { choose, near, polar, walk } from './plane.ts';

const { anticipation } = PUBLISHED_MODELS;

/** The new speed and the leftward turn rate of one who walks along x at 1 m/s. In 0.2 s it takes up any speed. */
function reaction(situation) {
  const [x, y] = choose(anticipation, 0.2, { velocity: [1, 0], ...situation });
  return [Math.hypot(x, y), Math.atan2(y, x) / 0.2];
}

const UNMOVED = near([1, 0]);

describe('anticipation, by hand', () => {
  it('turns a free walker to its preferred direction over 0.25 s, at up to 5 radians a second', () => {
    expect(reaction({ preferred: polar(1.2, 0.5) })).toEqual(near([1.2, 2]));
    expect(reaction({ preferred: polar(1, -3) })).toEqual(near([1, -5]));
  });

  // The threshold is 0.6 / tti^1.5, and within 3 s the speed is 1 - exp(-tti² / 2).
  it.each([
    [1, 0.39347, 0.6],
    [2, 0.86466, 0.21213],
    [2.9, 0.98508, 0.12149],
    [3.1, 1, 0.10993],
  ])('%d s before a point dead ahead, walks at %d m/s and turns by %d rad/s', (seconds, speed, turnRate) => {
    expect(reaction({ walls: [[0.25 + seconds, 0]] })).toEqual(near([speed, -turnRate]));
  });

  // The point is 2 m off and closes at 0.96 m/s, so tti = 2.08333 and the threshold is 0.19953.
  // Its bearing already turns by 0.28 / 2 = 0.14 radians a second.
  it.each([1, -1])('turns only by what the bearing lacks of the threshold, on side %d', (side) => {
    expect(reaction({ walls: [[2.16, 0.63 * side]] })).toEqual(near([0.88584, -0.05953 * side]));
  });

  // The ends of its outline are 2.4 m off, with tti = 2.5, a threshold of 0.15179 and bearings that turn by 0.11667.
  // Its nearest point has tti = 1.8, which sets the speed.
  it('clears the whole outline of a body', () => {
    expect(reaction({ neighbours: [{ at: [2.5, 0], contact: 0.7 }] })).toEqual(near([0.8021, -0.26846]));
  });

  it('keeps a turn to the goal that is already enough', () => {
    expect(reaction({ preferred: polar(1, 0.1), walls: [[2.25, 0]] })).toEqual(near([0.86466, 0.4]));
  });

  it.each([
    ['draws away', { at: [1, 0], moves: [1.5, 0] }],
    ['will pass well clear', { at: [2, 2], moves: [-1, 0] }],
    ['is on a collision course, but out of view', { at: [0, 2], moves: [1, -1] }],
  ])('ignores one who %s', (_, neighbour) => {
    expect(reaction({ neighbours: [neighbour] })).toEqual(UNMOVED);
  });
});

describe('anticipation, as its authors describe it', () => {
  it('answers a constant bearing by turning while the meeting is far, and also slows when it is near', () => {
    const crossing = (metres) => reaction({ neighbours: [{ at: [metres, metres], moves: [0, -1] }] });
    const [[farSpeed, farTurn], [nearSpeed, nearTurn]] = [crossing(5), crossing(1.5)];
    expect(farSpeed).toBeCloseTo(1, 9);
    expect(Math.abs(farTurn)).toBeGreaterThan(0.05);
    expect(nearSpeed).toBeLessThan(0.6);
    expect(Math.abs(nearTurn)).toBeGreaterThan(5 * Math.abs(farTurn));
  });

  it('keeps the order of two whose paths cross, who at worst brush each other', () => {
    const trips = [
      [polar(-6, 0), polar(6, 0)],
      [polar(-6.3, Math.PI / 2), polar(6, Math.PI / 2)],
    ];
    const { tracks, closest, furthestFromGoal } = walk(anticipation, trips, 20);
    // Walking straight on, their centres would come within 0.22 m.
    expect(closest).toBeGreaterThan(0.4);
    expect(tracks[0].findIndex(([x]) => x > 0)).toBeLessThan(tracks[1].findIndex(([, y]) => y > 0));
    expect(furthestFromGoal).toBeLessThan(0.1);
  });
});
