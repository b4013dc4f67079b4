import type { LeftOutReason } from '../../surface/left-out.ts';

/** For ground that gets starts and goals. */
export const WALKED_COLOR = 0xdcc68f;
/** For the rest of the model, whatever the reason. */
export const UNWALKED_COLOR = 0x6f7882;

/** The reasons that have a shape of their own, in the surface or in its scenery. */
export const LEFT_OUT_COLORS: Partial<Record<LeftOutReason, number>> = {
  foliage: 0x1f9d55,
  sky: 0xc9c2f0,
  backdrop: 0x12a9b8,
  back: 0x8d5a3b,
  void: 0x7a4fd0,
  roof: 0xe8590c,
  sealed: 0x1f77d0,
  scraps: 0xc2337f,
};
