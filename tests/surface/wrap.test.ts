import fc from 'fast-check';
import { Triangle, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { SurfaceCrowd } from '../../src/library/index.ts';
import { loadNavSurface } from '../../src/library/wasm.ts';
import { DistanceField } from '../../src/surface/wrap/distance-field.ts';
import { runUntilArrived, simulationOf, stage, vectorOf } from '../shapes.ts';
import { tube } from './solids.ts';
import { crates, wrapOf } from './wraps.ts';

test('the field has the distance that trying every triangle gives (seed 1)', () => {
  const point = fc.tuple(...Array(3).fill(fc.integer({ min: -600, max: 600 }).map((value) => value / 100)));
  const triangle = fc
    .tuple(point, point, point)
    .map((corners) => new Triangle(...corners.map((corner) => new Vector3(...corner))))
    .filter((each) => each.getArea() > 1e-3);
  fc.assert(
    fc.property(fc.array(triangle, { minLength: 1, maxLength: 3 }), (faces) => {
      const positions = Float64Array.from(faces.flatMap(({ a, b, c }) => [...a, ...b, ...c]));
      const field = new DistanceField(
        positions,
        new Int32Array(3 * faces.length).map((_, at) => at),
        2,
      );
      field.fill();
      const [node, nearest] = [new Vector3(), new Vector3()];
      let worst = 0;
      for (let at = 0; at < 17 ** 3; at++) {
        node.set(at % 17, Math.floor(at / 17) % 17, Math.floor(at / 289)).subScalar(8);
        const exact = Math.min(
          2,
          ...faces.map((face) => face.closestPointToPoint(node, nearest).distanceTo(node)),
        );
        const index = field.grid.nodeAt(node.x, node.y, node.z);
        worst = Math.max(worst, Math.abs(Math.sqrt(field.squared[index]) - exact));
      }
      expect(worst).toBeLessThan(1e-5);
    }),
    { seed: 1, numRuns: 30 },
  );
});

describe('a crowd on a wrap', () => {
  test('two pass each other on a wire far thinner than they are', async () => {
    const surface = await wrapOf(tube(0.02, 12, [0, 0, 0], [0, 0, 0]));
    const ends = [
      [0, 0.1, 1],
      [0, 0.1, 11],
    ];
    const crowd = stage(surface, [ends, ends.toReversed()]);
    expect(runUntilArrived(crowd, 15)).toBe(true);
    expect(crowd.measures.summary().collisionPercent).toBe(0);
  });

  test('starts in a flat box that a scene lays on the drawn ground', async () => {
    const places = { mat: { type: 'box', min: [11, -0.02, 1], max: [13, 0.02, 11] } };
    const { agents } = simulationOf(
      await wrapOf(crates),
      {},
      { places, groups: [{ count: 10, start: 'mat' }] },
    );
    for (let agent = 0; agent < 10; agent++) expect(vectorOf(agents.position, agent).y).toBeCloseTo(0, 1.4);
  });

  test('the library takes and gives points on the model', async () => {
    const surface = await loadNavSurface({ positions: crates.flat(2) }, { radius: 0.25, fit: 'wrap' });
    const crowd = new SurfaceCrowd(surface);
    const [start, goal] = [new Vector3(1, 0, 1), new Vector3(4, 3, 4)];
    const agent = crowd.addAgent({ position: start });
    expect(agent.position.distanceTo(start)).toBeLessThan(0.05);
    agent.setGoal(goal);
    while (agent.state !== 'idle' && crowd.time < 20) crowd.step();
    expect(agent.position.distanceTo(goal)).toBeLessThan(0.1);
  });
});
