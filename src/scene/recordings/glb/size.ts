import { InputError } from '../../../common/input-error.ts';
import { STEP_SECONDS } from '../../../simulation/options.ts';
import type { SceneGroup } from '../../population/groups.ts';
import { MOST_GLB_BYTES } from './container.ts';
import { KEY_BYTES } from './keys.ts';

/** More than any track's JSON and switch times take. */
const TRACK_BYTES = 1200;
/** Beyond this, 32-bit times cannot tell half a frame from the next. */
const MOST_FRAMES = 2 ** 22;

export interface GlbPlan {
  groups: readonly Pick<SceneGroup, 'count' | 'rate' | 'total'>[];
  steps: number;
  every: number;
  /** Of the meshes and pictures, once they are known. */
  assetBytes?: number;
}

/** Refuses a run whose GLB could be too large, as it is if nobody leaves and every source keeps its rate. */
export function checkGlbSize({ groups, steps, every, assetBytes = 0 }: GlbPlan): void {
  const frames = Math.floor(steps / every) + 1;
  let [agents, tracks] = [0, 0];
  for (const { count, rate, total = Infinity } of groups) {
    agents += count;
    tracks += rate === undefined ? count : Math.min(total, count * frames, rate * steps * STEP_SECONDS + 1);
  }
  const bytes = assetBytes + TRACK_BYTES * tracks + frames * (4 + KEY_BYTES * agents);
  const written = (count: number): string => count.toLocaleString('en-US');
  if (bytes > MOST_GLB_BYTES) {
    const size = Math.ceil((10 * bytes) / 2 ** 30) / 10;
    throw new InputError(
      `${written(agents)} agents over ${written(frames)} frames take up to ${size} GB, and a GLB holds 4 GB`,
    );
  }
  if (frames > MOST_FRAMES)
    throw new InputError(`a GLB cannot time more than ${written(MOST_FRAMES)} frames`);
}
