export const QUALITY_NAMES = ['auto', 'high', 'low'] as const;
type QualityName = (typeof QUALITY_NAMES)[number];

export interface Quality {
  /** The most drawn pixels per CSS pixel. */
  pixelRatio: number;
  /** Texels across the sun's shadow map; 0 for no shadows. */
  shadowSize: number;
  /** Whether agents have shadows under them, and are darkened by those of the scenery. */
  shadesAgents: boolean;
  /** Below 1, agents get coarser models sooner. */
  detail: number;
}

/** From the best down. A device that draws too slowly is moved along it. */
const LADDER: readonly Quality[] = [
  { pixelRatio: 2, shadowSize: 2048, shadesAgents: true, detail: 1 },
  { pixelRatio: 1.4, shadowSize: 2048, shadesAgents: true, detail: 1 },
  { pixelRatio: 1, shadowSize: 2048, shadesAgents: true, detail: 0.85 },
  { pixelRatio: 1, shadowSize: 1024, shadesAgents: false, detail: 0.7 },
  { pixelRatio: 0.75, shadowSize: 1024, shadesAgents: false, detail: 0.7 },
];
export const BEST_QUALITY = LADDER[0];
const LOW_QUALITY: Quality = { pixelRatio: 0.6, shadowSize: 0, shadesAgents: false, detail: 0.6 };

/** Seconds per frame. A display that is held to 30 frames a second does not count as slow. */
const SLOW_FRAME = 1 / 26;
const QUICK_FRAME = 1 / 50;
/** A verdict takes this many frames and seconds, and goes by their median, so that no hitch can sway it. */
const LEAST_FRAMES = 5;
const LEAST_SECONDS = 1;

/** Chooses the quality from how long frames take. */
export class QualityGovernor {
  name: QualityName = 'auto';
  private rung = 0;
  private frames: number[] = [];
  private seconds = 0;
  private quickVerdicts = 0;
  /** Quick verdicts in a row that it takes to go up. It doubles with each try, so the picture settles. */
  private patience = 3;

  get quality(): Quality {
    if (this.name === 'auto') return LADDER[this.rung];
    return this.name === 'high' ? BEST_QUALITY : LOW_QUALITY;
  }

  /** Takes the time from one drawn frame to the next. */
  observe(seconds: number): void {
    if (this.name !== 'auto') return;
    this.frames.push(seconds);
    this.seconds += seconds;
    if (this.frames.length < LEAST_FRAMES || this.seconds < LEAST_SECONDS) return;
    const median = this.frames.sort((first, second) => first - second)[this.frames.length >> 1];
    [this.frames, this.seconds] = [[], 0];
    this.quickVerdicts = median < QUICK_FRAME ? this.quickVerdicts + 1 : 0;
    if (median > SLOW_FRAME) {
      this.rung = Math.min(LADDER.length - 1, this.rung + (median > 3 * SLOW_FRAME ? 2 : 1));
    } else if (this.rung > 0 && this.quickVerdicts >= this.patience) {
      this.rung--;
      this.quickVerdicts = 0;
      this.patience *= 2;
    }
  }
}
