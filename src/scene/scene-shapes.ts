import { quote } from '../common/quote.ts';
import type { Shape } from '../surface/regions/shapes.ts';
import type { SceneFile } from './format/scene.ts';

/** In file units, with its name in messages. */
export interface LabelledShape {
  label: string;
  shape: Shape;
}

/** The scene's places, and a point for each entry of these lists. */
export function shapesOf(
  file: SceneFile,
  lists: readonly ('discomfort' | 'scenery' | 'obstacles')[],
): LabelledShape[] {
  const shapes = Object.entries<Shape>(file.places).map(([name, shape]) => ({
    label: `the place ${quote(name)}`,
    shape,
  }));
  for (const list of lists) {
    for (const [index, { at }] of file[list]?.entries() ?? [])
      shapes.push({ label: `${list}[${index}]`, shape: { type: 'point', at } });
  }
  return shapes;
}
