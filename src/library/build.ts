import { SIZE_LIMITS } from '../common/body.ts';
import type { Build } from '../simulation/open/open-crowd.ts';
import { refuse, requirePositive, rounded } from './arguments.ts';
import type { NavSurface } from './nav-surface.ts';

/** Metres per second, which is 240 radii. Every 7.8 radii a second cost one more substep. */
const FASTEST = 60;
/** Lets a limit pass that rounding has pushed just over. */
const SLACK = 1 + 1e-3;

/** Checks an agent's size and speed, which are in the world's units, and gives them in metres. */
export function buildInMetres(surface: NavSurface, { radius, height, speed }: Build): Build {
  const { scale } = surface.ground;
  const within = (name: string, value: number, least: number, most: number): number => {
    const metres = scale * requirePositive(name, value);
    if (metres * SLACK >= least && metres <= most * SLACK) return metres;
    const range = least > 0 ? `from ${rounded(least / scale)} to` : 'at most';
    return refuse(
      name,
      `${range} ${rounded(most / scale)} on a surface made for a radius of ${rounded(surface.radius)}`,
      value,
    );
  };
  return {
    radius: within('radius', radius, ...SIZE_LIMITS.radius),
    height: within('height', height, 0, SIZE_LIMITS.height[1]),
    speed: within('speed', speed, 0, FASTEST),
  };
}

/** In the proportions of the surface's body, as far as the limit on heights allows. */
export function defaultHeight({ height, radius, ground }: NavSurface, ownRadius: number): number {
  return Math.min(
    height * (requirePositive('radius', ownRadius) / radius),
    SIZE_LIMITS.height[1] / ground.scale,
  );
}
