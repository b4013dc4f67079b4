import { prepareSurface } from '../../src/surface/prepare-surface.ts';
import { meshOf } from '../shapes.ts';
import { box } from './solids.ts';

export const prepared = (triangles, options = {}) =>
  prepareSurface(meshOf(triangles), { body: 'ant', scale: 1, side: 'front', agents: 1, ...options });
export const wrapOf = (triangles, options = {}) => prepared(triangles, { fit: 'wrap', ...options });

export const crates = [
  ...box([0, -1, 0], [14, 0, 12]),
  ...box([3, 0, 3], [7, 3, 7]),
  ...box([5, 0, 5], [10, 1.5, 9]),
];
