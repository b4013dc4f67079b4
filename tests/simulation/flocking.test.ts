import { describe, expect, test } from 'vitest';
import { vectorOf } from '../shapes.ts';
import { apart, feet, one, places, point, run } from './flocking-setting.ts';

describe('behaviours', () => {
  test('seek runs through it', () => {
    let furthest = -12;
    run([one('west', { seek: 1 }, { target: 'middle' })], 14, (agents) => {
      furthest = Math.max(furthest, feet(agents, 0).x);
    });
    expect(furthest).toBeGreaterThan(0.04);
  });

  test('prey flees as far as it can see, and a faster hunter keeps up', () => {
    const prey = { ...one('beside', { flee: 1 }, { species: 'prey', flees: ['hunter'] }), speed: 1 };
    const hunter = one('middle', { pursuit: 1 }, { species: 'hunter', pursues: ['prey'], perception: 5 });
    const { agents } = run([prey, hunter], 12);
    expect(feet(agents, 0).length()).toBeGreaterThan(8);
    expect(apart(agents, 0, 1)).toBeLessThan(1.5);
  });

  test('walls turn a seeker before it touches them', () => {
    const gapWith = (walls) => {
      const roster = {
        places: { ...places, rim: point(-50, 0), near: point(-46, 0) },
        groups: [one('near', { seek: 1, walls }, { target: 'rim' })],
      };
      let nearest = 4;
      run(
        roster.groups,
        6,
        (agents) => {
          nearest = Math.min(nearest, 50 + feet(agents, 0).x);
        },
        roster,
      );
      return nearest;
    };
    expect(gapWith(0)).toBeLessThan(0.27);
    expect(gapWith(3)).toBeGreaterThan(0.35);
  });

  test('by priority the first behaviour can take all of the force', () => {
    const torn = (priority) => ({
      ...one(
        'middle',
        { path: 5, seek: 5 },
        { target: 'west', combine: 'priority', maxForce: 0.5, handsOver: false, priority },
      ),
      goals: ['east'],
    });
    expect(vectorOf(run([torn(['path'])], 1).agents.velocity, 0).x).toBeGreaterThan(0.8);
    expect(vectorOf(run([torn(['seek'])], 1).agents.velocity, 0).x).toBeLessThan(-0.8);
  });

  test('one that is not active stands, and is walked through unless it blocks', () => {
    const nearestPass = (isBlocking) => {
      let nearest = Number.POSITIVE_INFINITY;
      const groups = [
        one('middle', { wander: 1 }, { isActive: false, isBlocking }),
        { count: 1, start: 'west', goals: ['east'] },
      ];
      const { agents } = run(groups, 14, (state) => {
        nearest = Math.min(nearest, apart(state, 0, 1));
      });
      expect(agents.walked[0]).toBe(0);
      return nearest;
    };
    expect(nearestPass(true)).toBeGreaterThan(0.5);
    expect(nearestPass(false)).toBeLessThan(0.3);
  });
});

test.each([
  [
    { flocking: { layer: 'sky' } },
    {},
    'groups[0].flocking.layer must be one of "giants", "ground", "air", not "sky".',
  ],
  [{ flocking: { flees: ['lions'] } }, {}, 'groups[0].flocking.flees must be one of "group 1", not "lions".'],
  [
    { flocking: { updateEvery: 0 } },
    {},
    'groups[0].flocking.updateEvery must be a whole number from 1 to 30, not 0.',
  ],
  [{}, { layers: { giants: { parent: 'air' } } }, 'The parents of the layer "giants" go round in a circle.'],
  [
    {},
    { scenery: [{ at: [0, 0, 0], radius: 1, affectsBelow: 2 }] },
    'scenery[0].affectsBelow must be a number from 0 to 1',
  ],
])('refuses %j with %j', (group, rest, message) => {
  expect(() => run([{ count: 1, ...group }], 0, undefined, rest)).toThrow(message);
});
