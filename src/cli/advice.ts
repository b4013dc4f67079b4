import { optionalAmong } from '../scene/left-out-text.ts';
import type { SurfaceReport } from '../surface/report.ts';

/** A sentence on how to undo what was left out by judgement, if anything was. */
export function leaveOutAdvice({ leftOut }: SurfaceReport): string[] {
  const reasons = optionalAmong(leftOut);
  return reasons.length > 0 ? [`--no-leave-out brings back what is left out as ${reasons.join(', ')}.`] : [];
}

export function floorsAdvice({ looksLikeLevel, fit }: SurfaceReport): string[] {
  if (!looksLikeLevel || fit === 'floors') return [];
  return [
    'This looks like a level or a building: --walkable floors --agents auto puts people on its floors.',
  ];
}
