import { expect, test } from 'vitest';
import { pictureLayers, pictureNeighbourhood } from '../../src/library/views/flocking-picture.ts';
import { openScene } from '../../src/scene/node/open-scene.ts';
import { startScene } from '../../src/scene/start-scene.ts';
import { vectorOf } from '../shapes.ts';

const { scene } = await openScene('savannah');
const ORIGIN = [0, 0, 0];

test('the savannah flocks, with every character on its layer', async () => {
  const { crowd, population } = await startScene(scene, { agents: 400 });
  while (crowd.time < 12) crowd.step();
  const { stalledPercent, collisionPercent, steeredBy } = crowd.measures;
  expect(Math.max(stalledPercent, collisionPercent)).toBeLessThan(0.5);
  expect(steeredBy.flocking).toBeGreaterThan(90);

  const countOf = (body) =>
    population.groups.reduce((sum, group) => sum + (group.bodyName === body ? group.count : 0), 0);
  const counts = Object.fromEntries(
    pictureLayers(crowd, ORIGIN).layers.map(({ name, count }) => [name, count]),
  );
  const crowns = scene.file.scenery.length / 2;
  expect(counts).toMatchObject({
    giants: countOf('giant') + crowns,
    ground: countOf('antelope'),
    air: countOf('bird'),
  });

  const bird = population.groups.at(-1).first;
  const { simulation } = crowd.live;
  const { circles, perception } = pictureNeighbourhood(simulation, bird, ORIGIN);
  const seen = circles.flatMap(({ agent }) => agent ?? []);
  const { position, group, radius } = simulation.agents;
  expect(seen.length).toBeGreaterThan(0);
  for (const other of seen) {
    expect(['bird', 'giant']).toContain(population.groups[group[other]].bodyName);
    // The cells were filed a step ago.
    expect(vectorOf(position, other).distanceTo(vectorOf(position, bird))).toBeLessThan(
      perception + radius[other] + 0.1,
    );
  }
});

test('scenery follows the scale', async () => {
  const [crown] = scene.file.scenery;
  const [plain, doubled] = await Promise.all(
    [1, 2].map(async (scale) => {
      const { crowd } = await startScene(scene, { agents: 10, scale });
      return crowd.live.simulation.flocking.scenery[0];
    }),
  );
  expect(doubled).toEqual({
    ...plain,
    at: crown.at.map((coordinate) => 2 * coordinate),
    radius: 2 * crown.radius,
    underside: 2 * crown.underside,
  });
});
