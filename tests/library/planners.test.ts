import { describe, expect, test } from 'vitest';
import { InputError, SurfaceCrowd } from '../../src/library/index.ts';
import { pictureFields } from '../../src/library/views/field-picture.ts';
import { floor, mapped, sphere } from '../shapes.ts';
import { at, closestContact, crowdOn, navSurfaceOf, plaza, run, runUntilIdle } from './setting.ts';

/** The plaza in a world whose unit is 10 m. */
const miniature = navSurfaceOf(
  mapped(floor([[-15, -15, 15, 15]]), (point) => point.map((value) => value / 10)),
  { radius: 0.025 },
);

describe.each(['cigc', 'continuum'])('%s', (flatPlanner) => {
  test('steers all who are given one goal by one field, and brings them there', () => {
    const { crowd, arrived } = crowdOn(plaza, { flatPlanner, measure: true, fields: { cellSize: 1 } });
    for (let index = 0; index < 20; index++)
      crowd.addAgent({ position: at(-8, 0, index - 10) }).setGoal(at(8, 0, 0));
    run(crowd, 2);
    expect(crowd.stepMeasures.steeredBy[flatPlanner]).toBe(100);
    expect(crowd.live.simulation.flat.planners[0].targets).toHaveLength(1);
    runUntilIdle(crowd, 40);
    expect(arrived).toHaveLength(20);
    for (const { position } of crowd.agents) expect(position.distanceTo(at(8, 0, 0))).toBeLessThan(3);
  });

  test.each([
    [plaza, 1],
    [miniature, 0.1],
  ])('leads round painted discomfort until it is cleared (%#)', (surface, unit) => {
    const { crowd } = crowdOn(surface, { flatPlanner, fields: { cellSize: unit } });
    const agent = crowd.addAgent({ position: at(-8 * unit, 0, 0) });
    const nearestOnWayTo = (x) => {
      let nearest = Number.POSITIVE_INFINITY;
      agent.setGoal(at(x * unit, 0, 0));
      runUntilIdle(crowd, 30, () => {
        nearest = Math.min(nearest, agent.position.length() / unit);
      });
      expect(agent.position.x / unit).toBeCloseTo(x, 0);
      return nearest;
    };
    expect(crowd.paintDiscomfort(at(0, 0, 0), 3 * unit, 50)).toBe(true);
    expect(nearestOnWayTo(8)).toBeGreaterThan(2.3);
    crowd.clearDiscomfort();
    expect(nearestOnWayTo(-8)).toBeLessThan(1);
  });
});

test('the flat planner can be changed in mid-walk, and leaves a driven agent alone', () => {
  const { crowd } = crowdOn(plaza, { measure: true });
  crowd.addAgent({ position: at(-10, 0, 0) }).setGoal(at(10, 0, 0));
  const driven = crowd.addAgent({ position: at(-10, 0, 8) });
  driven.setVelocity(at(1, 0, 0));
  for (const [name, steeredBy] of [
    ['cigc', { cigc: 50, rvo: 50 }],
    ['flocking', { flocking: 50, rvo: 50 }],
    ['none', { rvo: 100 }],
  ]) {
    crowd.flatPlanner = name;
    run(crowd, 1);
    expect(crowd.stepMeasures.steeredBy).toEqual(steeredBy);
  }
  expect(driven.position.distanceTo(at(-7, 0, 8))).toBeLessThan(0.1);
  expect(pictureFields(crowd)).toEqual([]);
});

test('discomfort cannot be painted where nothing is flat', () => {
  expect(crowdOn(navSurfaceOf(sphere(4))).crowd.paintDiscomfort(at(0, 4, 0), 1, 10)).toBe(false);
});

describe.each([
  [plaza, 1],
  [miniature, 0.1],
])('flocking (%#)', (surface, unit) => {
  test('a flock with no goal comes to go one way, with room between its birds', () => {
    const flocking = {
      perception: 6 * unit,
      behaviours: { path: 0, alignment: 1, cohesion: 0.2, wander: 0.2 },
    };
    const { crowd } = crowdOn(surface, {
      flatPlanner: 'flocking',
      groups: [{ name: 'birds', body: 'bird', flocking }],
    });
    for (let index = 0; index < 16; index++)
      crowd.addAgent({ position: at((index % 4) * unit, 0, Math.floor(index / 4) * unit) });
    run(crowd, 5);
    const sum = crowd.agents.reduce((total, { velocity }) => total.add(velocity.normalize()), at(0, 0, 0));
    expect(sum.length() / 16).toBeGreaterThan(0.9);
    expect(closestContact(crowd.agents)).toBeGreaterThan(0.9);
    expect(crowd.agents[0].group).toBe('birds');
    expect(crowd.agents[0].radius).toBeCloseTo(0.3 * unit);
  });

  test('scenery is gone round by those on the layer below, and not by those on another', () => {
    const { crowd } = crowdOn(surface, {
      flatPlanner: 'flocking',
      layers: { burrows: {} },
      groups: [{ name: 'walkers' }, { name: 'moles', flocking: { layer: 'burrows' } }],
      scenery: [{ position: at(0, 0, 0), radius: 2 * unit }],
    });
    const nearest = ['walkers', 'moles'].map((group) => {
      const agent = crowd.addAgent({ group, position: at(-6 * unit, 0, 0.3 * unit) });
      let least = Number.POSITIVE_INFINITY;
      agent.setGoal(at(6 * unit, 0, 0.3 * unit));
      runUntilIdle(crowd, 30, () => {
        least = Math.min(least, agent.position.length() / unit);
      });
      crowd.removeAgent(agent);
      return least;
    });
    expect(nearest[0]).toBeGreaterThan(1.9);
    expect(nearest[1]).toBeLessThan(0.6);
  });
});

test('each search and switch reaches the crowd, and gives another way round a corner', () => {
  const corner = navSurfaceOf(
    floor(
      [
        [0, 0, 12, 3],
        [9, 3, 12, 12],
      ],
      0,
      1,
    ),
  );
  const ways = [
    {},
    { lineOfSight: false },
    { corridors: false },
    { corridors: false, awayFromEdges: false },
    { search: 'refined', lineOfSight: false },
  ].map((options) => {
    const { crowd, arrived } = crowdOn(corner, options);
    crowd.addAgent({ position: at(1, 0, 1) }).setGoal(at(11, 0, 11));
    run(crowd, 6);
    const halfway = crowd.agents[0].position.toArray().join();
    runUntilIdle(crowd, 30);
    expect(arrived).toHaveLength(1);
    return halfway;
  });
  expect(new Set(ways).size).toBe(ways.length);
});

test.each([
  [{ flatPlanner: 'cig-c' }, 'flatPlanner must be one of none, cigc, continuum, flocking, not cig-c.'],
  [{ search: 'bfs' }, 'search must be one of'],
  [{ vision: 0 }, 'vision must be true or false, not 0.'],
  [{ fields: { cellsize: 1 } }, 'fields has no option "cellsize". Did you mean cellSize?'],
  [{ fields: { cellSize: 5 } }, 'fields.cellSize must be a number from 0.01 to 1, not 5.'],
  [{ fields: { jamDensity: 50 } }, 'fields.jamDensity must be above fields.freeDensity (100), not 50.'],
  [{ groups: [] }, 'groups must be a list of 1 or more'],
  [{ groups: [{ body: 'dragon' }] }, 'groups[0].body must be one of'],
  [{ groups: [{ radius: 9 }] }, 'groups[0].radius must be from 0.005 to 0.5'],
  [{ groups: [{ colour: 'red' }] }, 'groups[0].colour must be'],
  [
    { groups: [{ flocking: { flee: ['x'] } }] },
    'groups[0].flocking has no option "flee". Did you mean flees?',
  ],
  [{ groups: [{ flocking: { flees: 'lions' } }] }, 'groups[0].flocking.flees must be a list'],
  [{ groups: [{ flocking: { layer: 'sky' } }] }, 'groups[0].flocking.layer must be one of'],
  [{ layers: { sky: { parent: 'sky' } } }, 'go round in a circle'],
  [{ scenery: [{ radius: 1 }] }, 'scenery[0].position must be an object with x, y, z'],
  [{ threads: 4 }, 'threads must be what startThreads from surface-crowd/threads resolves to, not 4.'],
])('%j is refused in the units of its world', (options, message) => {
  const make = () => new SurfaceCrowd(miniature, options);
  expect(make).toThrow(InputError);
  expect(make).toThrow(message);
});
