import { type Body, flies } from '../common/body.ts';
import { Memory } from '../common/memory.ts';
import { emptyChains, SpatialHash } from '../common/spatial-hash.ts';
import type { Bodies } from './bodies.ts';

/** Bodies whose extents are within a factor of two. */
interface Tier {
  hash: SpatialHash;
  /** The largest. */
  extent: number;
}

/** Finds the bodies near a body. Each size has its own hash, so a few giants cost the small little. */
export class ProximityGrid {
  /** The result of the last `gatherAround`. */
  readonly found: Int32Array;
  /** x, y, z of each body's middle. */
  readonly points: Float64Array;
  private readonly bodies: Bodies;
  private readonly tiers: Tier[] = [];
  /** By group. */
  private readonly tierOf: Tier[];
  private readonly extents: number[];
  private readonly levels: number[];

  /** `rangeOf` gives the range that a size class mostly searches. */
  constructor(bodies: Bodies, rangeOf: (body: Body) => number, memory = new Memory()) {
    const { sizeClasses, count } = bodies;
    this.bodies = bodies;
    this.found = new Int32Array(count);
    this.points = memory.share('grid', () => new Float64Array(3 * count));
    this.extents = sizeClasses.map(extentOf);
    this.levels = sizeClasses.map((body) => (body.height + (flies(body) ? body.underside : 0)) / 2);
    const octaveOf = (body: Body): number => Math.floor(Math.log2(extentOf(body)));
    const octaves = [...new Set(sizeClasses.map(octaveOf))];
    for (const octave of octaves) {
      const members = sizeClasses.filter((body) => octaveOf(body) === octave);
      const chains = memory.share(`hash ${octave}`, () => emptyChains(count));
      const hash = new SpatialHash(count, Math.max(...members.map(rangeOf)), this, chains);
      this.tiers.push({ hash, extent: Math.max(...members.map(extentOf)) });
    }
    this.tierOf = sizeClasses.map((body) => this.tiers[octaves.indexOf(octaveOf(body))]);
  }

  clear(): void {
    for (const { hash } of this.tiers) hash.clear();
  }

  /** Files everyone afresh. Those that `isPresent` leaves out are seen by nobody. */
  refresh(isPresent?: (agent: number) => boolean): void {
    this.clear();
    for (let agent = 0; agent < this.bodies.count; agent++)
      if (!isPresent || isPresent(agent)) this.add(agent);
  }

  /** Lets others find the agent where it now stands. */
  add(agent: number): void {
    this.locate(agent);
    this.file(agent);
  }

  /** `add` for an agent that has been located. */
  file(agent: number): void {
    this.tierOf[this.bodies.sizeClass[agent]].hash.file(agent);
  }

  remove(agent: number): void {
    this.tierOf[this.bodies.sizeClass[agent]].hash.unfile(agent);
  }

  /** Notes the middle of an agent, so that it can search before it is added. */
  locate(agent: number): void {
    const { position, up, sizeClass } = this.bodies;
    const level = this.levels[sizeClass[agent]];
    for (let at = 3 * agent; at < 3 * agent + 3; at++) this.points[at] = position[at] + level * up[at];
  }

  /**
   * Lists in `found` the bodies of the agent's size whose middles are within `range` of its own, and those
   * of other sizes that leave as small a gap. Returns how many there are, itself included.
   */
  gatherAround(agent: number, range: number): number {
    const { points, tiers } = this;
    const own = this.extents[this.bodies.sizeClass[agent]];
    const at = 3 * agent;
    let count = 0;
    for (let tier = 0; tier < tiers.length; tier++) {
      const { hash, extent } = tiers[tier];
      count = hash.gather(points[at], points[at + 1], points[at + 2], range + (extent - own), count);
    }
    return count;
  }

  /** `gatherAround` for all that may be within `gap` metres of the agent's shape. */
  gatherWithin(agent: number, gap: number): number {
    return this.gatherAround(agent, 2 * this.extents[this.bodies.sizeClass[agent]] + gap);
  }
}

/** The radius of a ball round the size class's middle that holds it, and the spots where its feet will land. */
export function extentOf(body: Body): number {
  const { radius, height, underside, legs } = body;
  return legs ? Math.hypot(height / 2, radius + legs.stride / 2) : (height - underside) / 2;
}
