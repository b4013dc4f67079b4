import { RandomStreams } from '../common/random.ts';
import { Area } from '../surface/regions/area.ts';
import type { Shape } from '../surface/regions/shapes.ts';
import type { Surface } from '../surface/surface.ts';

/** Whether an agent can stand anywhere in a shape, which is in metres. */
export function holdsGround(surface: Surface, shape: Shape): boolean {
  const random = new RandomStreams(1, 0);
  return new Area(surface, shape).sample('any', () => random.next(0), { face: 0, x: 0, y: 0 });
}
