// One coloured box, for three's exporters to write.
import { BoxGeometry, BufferAttribute, Mesh } from 'three';
import { cornersOf } from './checks.ts';

export const geometry = new BoxGeometry(1.5, 2, 3).translate(0.25, 0, -8);
geometry.setAttribute(
  'color',
  new BufferAttribute(
    new Float32Array(72).map((_, at) => Number(at % 5 === 0)),
    3,
  ),
);
export const box = new Mesh(geometry);
export const BOX = cornersOf({
  positions: geometry.attributes.position.array,
  triangles: geometry.index.array,
});

export function edited(bytes, edit) {
  const copy = Buffer.from(bytes);
  edit(copy);
  return copy;
}
