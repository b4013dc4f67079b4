import { Box3 } from 'three';
import { expect, test } from 'vitest';
import { startScene } from '../../src/scene/start-scene.ts';
import { splitDrawable } from '../../src/three/surface/split-drawable.ts';
import { readModel } from '../../src/viewer/files/read-model.ts';
import { sourceFromFiles } from '../../src/viewer/files/scene-source.ts';
import { survey } from '../../src/viewer/runs/survey.ts';
import { boxObj, TREE_FILES } from '../scene/fixtures.ts';

test('the drawn model is split into sky, foliage and the rest, and the sky is not framed', async () => {
  const sky = boxObj('dome', [-500, -500, -500], [500, 500, 500], true);
  const files = { ...TREE_FILES, 'tree.obj': sky + TREE_FILES['tree.obj'] };
  const model = await readModel(
    sourceFromFiles(Object.entries(files).map(([name, text]) => new File([text], name))),
    {},
  );
  const { crowd } = await startScene(structuredClone(model.scene), { agents: 2, scale: 1 });
  const { marks, outline } = survey(crowd.surface.ground, model.drawn, false);
  const { parts } = splitDrawable(model.drawable, marks);
  expect(parts.map(({ finish, positions }) => [finish, positions.length / 9])).toEqual([
    ['sky', 12],
    [undefined, 12],
    ['foliage', 4],
  ]);
  const { min, max } = new Box3().setFromArray(outline);
  expect([...min, ...max]).toEqual([-13, 0, -4, 13, 10, 4]);
});
