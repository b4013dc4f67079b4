import { describe, expect, it } from 'vitest';
import { PUBLISHED_MODELS } from '../../../src/steering/models/published.ts';
import { createSocialForces, PUBLISHED_SOCIAL_FORCES } from '../../../src/steering/models/social-forces.ts';
import { choose, distance, minus, near, polar, walk } from './plane.ts';

const socialForces = PUBLISHED_MODELS['social-forces'];

/** In m/s², on one who by default walks along x as it prefers, and so has no driving force. */
function acceleration({ velocity = [1, 0], ...situation }, model = socialForces) {
  return minus(choose(model, 0.01, { velocity, ...situation }), velocity).map((change) => 100 * change);
}

describe('social forces, by hand', () => {
  it('drive a walker by what it lacks of its preferred velocity, over 0.5 s', () => {
    expect(acceleration({ velocity: [0.3, 0.2], preferred: [1.3, 0] })).toEqual(near([2, -0.4]));
  });

  it('cut the result to the top speed', () => {
    expect(choose(socialForces, 0.5, { preferred: [3, 4] })).toEqual(near([1.2, 1.6]));
  });

  // 2.1 / 0.3 × exp(-0.6 / 0.3) = 0.94735, and half of that beyond 100 degrees to either side.
  it.each([
    [0, 0.94735],
    [95, 0.94735],
    [-95, 0.94735],
    [105, 0.47367],
    [180, 0.47367],
  ])('push away from one who stands 0.6 m off at %d degrees by %d m/s²', (degrees, strength) => {
    const angle = (degrees * Math.PI) / 180;
    expect(acceleration({ neighbours: [{ at: polar(0.6, angle) }] })).toEqual(near(polar(-strength, angle)));
  });

  // Its stride of 0.8 m starts 0.6 m from us and ends 1 m from us, so b = √(1.6² - 0.8²) / 2 = 0.69282.
  // The force is 7 exp(-b / 0.3) × 1.6 / 4b = 0.40140 times the sum of (0, -1) and (-0.8, -0.6).
  it('push out of the ellipse round the stride of one who walks', () => {
    const push = near([-0.32112, -0.64224]);
    expect(acceleration({ neighbours: [{ at: [0, 0.6], moves: [0.4, 0] }] })).toEqual(push);
    const relative = createSocialForces({ ...PUBLISHED_SOCIAL_FORCES, isStrideRelative: true });
    expect(acceleration({ neighbours: [{ at: [0, 0.6], moves: [1.4, 0] }] }, relative)).toEqual(push);
  });

  // 10 / 0.2 × exp(-0.6 / 0.2) = 2.48935
  it('push away from a wall, and add up', () => {
    const walls = [[0, 0.6]];
    expect(acceleration({ walls })).toEqual(near([0, -2.48935]));
    expect(acceleration({ walls, neighbours: [{ at: [0.6, 0] }] })).toEqual(near([-0.94735, -2.48935]));
  });

  it('move out with the skin of a larger body', () => {
    const situation = { radius: 0.5, walls: [[0, 0.85]], neighbours: [{ at: [1.1, 0], contact: 1 }] };
    expect(acceleration(situation)).toEqual(near([-0.94735, -2.48935]));
  });
});

describe('social forces, as their authors define them', () => {
  it('are the downhill slope of the potential, all round a walker', () => {
    const moves = [0.5, -0.2];
    const stride = moves.map((part) => 2 * part);
    const potential = (from, place) => {
      const offset = minus(place, from);
      const sum = Math.hypot(...offset) + distance(stride, offset);
      return 2.1 * Math.exp(-Math.sqrt(sum ** 2 - Math.hypot(...stride) ** 2) / 2 / 0.3);
    };
    for (let angle = 0; angle < 6.28; angle += 0.4) {
      const at = polar(0.7, angle);
      const slope = [polar(1e-6, 0), polar(1e-6, Math.PI / 2)].map(
        (step) => (potential(at, minus([0, 0], step)) - potential(at, step)) / 2e-6,
      );
      // One who prefers to stand faces no way, and weighs all alike.
      expect(acceleration({ velocity: [0, 0], neighbours: [{ at, moves }] })).toEqual(near(slope));
    }
  });

  it('part two who meet almost head on, each to the side that it was on', () => {
    const trips = [1, -1].map((side) => [
      [-5 * side, 0.05 * side],
      [5 * side, 0.05 * side],
    ]);
    const { tracks, closest, furthestFromGoal } = walk(socialForces, trips, 15);
    expect(closest).toBeGreaterThan(0.5);
    expect(tracks[0].find(([x]) => x > 0)[1]).toBeGreaterThan(0.25);
    expect(furthestFromGoal).toBeLessThan(0.01);
  });
});
