import { type Assets, FLOAT } from './assets.ts';
import { KEY, type Keys, type Track } from './keys.ts';

/** glTF cannot hide a node, so an absent agent is scaled to nothing. */
const HIDDEN_SHOWN_HIDDEN = Float32Array.of(0, 0, 0, 1, 1, 1, 0, 0, 0);
const VIEW_NAMES = ['times', 'translation', 'rotation', 'switchTimes', 'switches'] as const;
type ViewName = (typeof VIEW_NAMES)[number];
const TIMES_AT_ONCE = 1 << 14;

/** What one track adds to each of glTF's lists. */
interface Entries {
  accessors: object[];
  samplers: object[];
  channels: object[];
}

/** The moving part of a glTF file, which follows the assets in each list and in the binary chunk. */
export class Animation {
  readonly tracks: Track[];
  readonly bufferViews: object[] = [];
  /** Of the whole binary chunk. */
  readonly byteLength: number;
  private readonly keys: Keys;
  private readonly frameSeconds: number;
  private readonly firstAccessor: number;
  private readonly viewIndices: Partial<Record<ViewName, number>> = {};

  constructor(keys: Keys, frameSeconds: number, assets: Assets) {
    this.keys = keys;
    this.frameSeconds = frameSeconds;
    this.tracks = keys.tracks();
    this.firstAccessor = assets.accessors.length;
    let byteOffset = assets.byteLength;
    for (const name of VIEW_NAMES) {
      const byteLength = 4 * this.floatsIn(name);
      if (byteLength === 0) continue;
      this.viewIndices[name] = assets.bufferViews.length + this.bufferViews.length;
      this.bufferViews.push({ buffer: 0, byteOffset, byteLength });
      byteOffset += byteLength;
    }
    this.byteLength = byteOffset;
  }

  /** One of the lists, for tracks whose nodes are numbered from 0. */
  *list(name: keyof Entries): Generator<object> {
    for (const entries of this.entries()) yield* entries[name];
  }

  /** The views' contents, in the order of `VIEW_NAMES`. */
  *binary(): Generator<Float32Array> {
    const { keys, viewIndices } = this;
    if (this.tracks.length === 0) return;
    for (let start = 0; start < keys.frameCount; start += TIMES_AT_ONCE) {
      const length = Math.min(TIMES_AT_ONCE, keys.frameCount - start);
      yield Float32Array.from({ length }, (_, frame) => this.timeOf(start + frame));
    }
    yield* keys.readBack('translation');
    yield* keys.readBack('rotation');
    if (viewIndices.switches === undefined) return;
    yield Float32Array.from(this.tracks.flatMap((track) => this.switchTimes(track)));
    yield HIDDEN_SHOWN_HIDDEN;
  }

  private floatsIn(name: ViewName): number {
    const sum = (countOf: (track: Track) => number): number =>
      this.tracks.reduce((total, track) => total + countOf(track), 0);
    if (name === 'times') return this.tracks.length > 0 ? this.keys.frameCount : 0;
    if (name === 'switchTimes') return sum((track) => this.switchTimes(track).length);
    if (name === 'switches') return this.floatsIn('switchTimes') > 0 ? HIDDEN_SHOWN_HIDDEN.length : 0;
    return KEY[name].width * sum(({ frameCount }) => frameCount);
  }

  private *entries(): Generator<Entries> {
    let [accessorCount, samplerCount, keysBefore, switchesBefore] = [this.firstAccessor, 0, 0, 0];
    for (const [node, track] of this.tracks.entries()) {
      const entries: Entries = { accessors: [], samplers: [], channels: [] };
      const access = (view: ViewName, width: number, first: number, count: number, bounds = {}): number => {
        const type = width === 1 ? 'SCALAR' : `VEC${width}`;
        const place = { bufferView: this.viewIndices[view], byteOffset: 4 * width * first };
        entries.accessors.push({ ...place, componentType: FLOAT, type, count, ...bounds });
        return accessorCount++;
      };
      const animate = (path: string, input: number, output: number, interpolation?: 'STEP'): void => {
        entries.samplers.push({ input, output, interpolation });
        entries.channels.push({ sampler: samplerCount++, target: { node, path } });
      };
      const { firstFrame, frameCount } = track;
      const span = { min: [this.timeOf(firstFrame)], max: [this.timeOf(firstFrame + frameCount - 1)] };
      const times = access('times', 1, firstFrame, frameCount, span);
      for (const name of ['translation', 'rotation'] as const) {
        animate(name, times, access(name, KEY[name].width, keysBefore, frameCount));
      }
      keysBefore += frameCount;
      const switches = this.switchTimes(track);
      if (switches.length > 0) {
        const bounds = { min: [0], max: switches.slice(-1) };
        const input = access('switchTimes', 1, switchesBefore, switches.length, bounds);
        animate('scale', input, access('switches', 3, firstFrame > 0 ? 0 : 1, switches.length), 'STEP');
        switchesBefore += switches.length;
      }
      yield entries;
    }
  }

  /** Zero, then when it appears and when it goes, if it does. Between frames, no rounding can misplace them. */
  private switchTimes({ firstFrame, frameCount }: Track): number[] {
    const frames = [firstFrame, firstFrame + frameCount].filter(
      (frame) => frame > 0 && frame < this.keys.frameCount,
    );
    return frames.length > 0 ? [0, ...frames.map((frame) => this.timeOf(frame - 0.5))] : [];
  }

  private timeOf(frame: number): number {
    return Math.fround(frame * this.frameSeconds);
  }
}
