import fc from 'fast-check';
import { Box3, MathUtils, PerspectiveCamera, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { fitCamera, viewDirection } from '../../src/viewer/stage/framing.ts';

const coordinate = fc.integer({ min: -100, max: 100 });
const cloud = fc.array(fc.tuple(coordinate, coordinate, coordinate), { maxLength: 30 });

test('a fitted camera sees every point, and some point touches the edge of its view (seed 1)', () => {
  const property = fc.property(cloud, fc.double({ min: 0.4, max: 3, noNaN: true }), (extra, aspect) => {
    const points = [[0, 0, 0], [1, 0, 0], [0, 0, 1], ...extra];
    const camera = new PerspectiveCamera(35, aspect);
    const slope = Math.tan(MathUtils.degToRad(35 / 2));
    const direction = viewDirection(new Box3().setFromArray(points.flat()));
    const { position, target } = fitCamera(points.flat(), direction, { x: slope * aspect, y: slope });
    camera.position.copy(position);
    camera.lookAt(target);
    camera.updateMatrixWorld();
    const onScreen = points.map((point) => new Vector3(...point).project(camera));
    expect(Math.max(...onScreen.flatMap(({ x, y }) => [Math.abs(x), Math.abs(y)]))).toBeCloseTo(1, 5);
  });
  fc.assert(property, { seed: 1 });
});
