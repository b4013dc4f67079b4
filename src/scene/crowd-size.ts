import { NoRoomError } from './population/population.ts';

/** A number, or as many as suit the area. */
export type CrowdSize = number | 'auto';

/** An automatic scale is chosen for this many, so an automatic crowd of up to this size leaves the scale as it is. */
export const MOST_AUTOMATIC_AGENTS = 1000;
const HANDFUL = 5;
/** Square metres. */
const AREA_PER_AGENT = 10;

/** Starts a crowd that suits so many square metres, or a smaller one if that does not fit. */
export function startSuitable<Crowd>(area: number, start: (agents: number) => Crowd): Crowd {
  const rough = Math.round(Number((area / AREA_PER_AGENT).toPrecision(2)));
  const suitable = Math.min(MOST_AUTOMATIC_AGENTS, Math.max(HANDFUL, rough));
  for (let agents = suitable; ; agents = Math.ceil(agents / 2)) {
    try {
      return start(agents);
    } catch (error) {
      if (!(error instanceof NoRoomError) || agents === 1) throw error;
    }
  }
}
