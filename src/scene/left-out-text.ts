// Words that the command line and the viewer share.

import { square } from '../common/exact-math.ts';
import { LEFT_OUT_WORDS, type LeftOut, OPTIONAL_REASONS } from '../surface/left-out.ts';
import type { SurfaceReport } from '../surface/report.ts';

export const FIT_WORDS = {
  exact: "the model's own faces",
  wrap: 'a wrap, one body radius round the model, which closes its cracks',
  floors: 'the floors found in the model',
} satisfies Record<SurfaceReport['fit'], string>;

const AREA = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

/** Such as "foliage, 1,200 m²". `scale` is in metres per file unit. */
export function nameLeftOut({ reason, area }: LeftOut, scale: number): string {
  return `${reason}, ${AREA.format(area * square(scale))} m²`;
}

export function explainLeftOut(leftOut: LeftOut, scale: number): string {
  return `${nameLeftOut(leftOut, scale)} (${LEFT_OUT_WORDS[leftOut.reason]})`;
}

/** The reasons that are a matter of judgement, which one option overrules. */
export function optionalAmong(leftOut: readonly LeftOut[]): string[] {
  return leftOut.flatMap(({ reason }) => OPTIONAL_REASONS.filter((optional) => optional === reason));
}
