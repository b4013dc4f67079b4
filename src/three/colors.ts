import { Color } from 'three';

/** sRGB colours at even steps from a scale's low end to its high end. */
export type Ramp = readonly number[];

/** Each changes steadily in lightness, so it survives grey print and colour blindness. */
export const RAMPS = {
  speed: [0x30123b, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725],
  stalling: [0x35506e, 0x8a5a8c, 0xe0452f, 0xffb000],
  heat: [0xe9eef2, 0xffd25e, 0xf2772f, 0xc21d4b, 0x4d0f5c],
  potential: [0xf4f9c8, 0x8fd3b6, 0x3aa6c4, 0x2a62ab, 0x1b2470],
} as const satisfies Record<string, Ramp>;

const DISTINCT_COLORS = [
  0x1f77d0, 0xe8590c, 0x1f9d55, 0xc2337f, 0xe3b005, 0x7a4fd0, 0x12a9b8, 0xc92a2a, 0x7c9a1e, 0x8d5a3b,
];

/** A colour for the group or part with this number, unlike those of its near neighbours in number. */
export function distinctColor(index: number): number {
  return DISTINCT_COLORS[index % DISTINCT_COLORS.length];
}

/** From #rrggbb. */
export function colorOf(text: string | undefined): number | undefined {
  return text === undefined ? undefined : Number.parseInt(text.slice(1), 16);
}

const next = new Color();

/** The colour at `share` of the way along a ramp, held at its ends. */
export function rampColor(ramp: Ramp, share: number, result: Color): Color {
  const along = Math.min(1, Math.max(0, share)) * (ramp.length - 1);
  const step = Math.min(ramp.length - 2, Math.floor(along));
  return result.setHex(ramp[step]).lerp(next.setHex(ramp[step + 1]), along - step);
}

/** The least round number that a scale can end on and still hold `value`, which is above 0. */
export function roundTop(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return decade * ([1, 1.5, 2, 3, 4, 6, 8].find((round) => decade * round >= value) ?? 10);
}
