import { magnitude, type Vector2D } from '../../common/plane.ts';
import type { FlatPlanner, Floor, Seed, Stroke, Target, Walkers } from '../flat-planner.ts';
import { Field } from './field.ts';
import type { Lattice } from './lattice.ts';
import { enforceMinimumDistance } from './minimum-distance.ts';
import type { FieldOptions } from './options.ts';

/** Cells surveyed or settled per walker and step. A floor that needs more keeps its fields for longer, */
const WORK_PER_WALKER = 20;
/** but for at most this many times `refreshSteps`. */
const LONGEST_DELAY = 5;
/** Seconds in which a walker takes on most of a change in its field. */
const RESPONSE_SECONDS = 0.15;

/** Steers everyone who is bound for one target by one field. The lattice makes it CIG-C or Continuum Crowds. */
export class FieldPlanner implements FlatPlanner {
  readonly lattice: Lattice;
  readonly enforce = enforceMinimumDistance;
  private readonly floor: Floor;
  private readonly options: FieldOptions;
  /** Each field in use, and the seeds that it started from. */
  private readonly fields = new Map<Target, { field: Field; seeds: readonly Seed[] }>();
  private readonly spares: Field[] = [];
  /** As of the last survey. */
  private strokes: readonly Stroke[] | undefined;
  private age = 0;
  private readonly flow: Vector2D = { x: 0, y: 0 };

  constructor(floor: Floor, lattice: Lattice, options: FieldOptions) {
    this.floor = floor;
    this.lattice = lattice;
    this.options = options;
  }

  /** The targets that have a field, the busiest first. */
  get targets(): Target[] {
    return [...this.fields.keys()];
  }

  steer(walkers: Walkers, seconds: number): void {
    const { count, position, velocity, preferredVelocity, preferredSpeed, targets, chosen, isSteered } =
      walkers;
    const { flow } = this;
    this.age++;
    if (this.isStale(count)) this.refresh(walkers);
    const response = Math.min(1, seconds / RESPONSE_SECONDS);
    for (let walker = 0; walker < count; walker++) {
      const target = targets[walker];
      const at = 2 * walker;
      isSteered[walker] =
        target && this.fieldOf(target)?.flowAt(position[at], position[at + 1], flow) ? 1 : 0;
      if (!isSteered[walker]) continue;
      const scale = preferredSpeed[walker] / magnitude(flow.x, flow.y);
      preferredVelocity[at] = scale * flow.x;
      preferredVelocity[at + 1] = scale * flow.y;
      chosen[at] = velocity[at] + response * (preferredSpeed[walker] * flow.x - velocity[at]);
      chosen[at + 1] = velocity[at + 1] + response * (preferredSpeed[walker] * flow.y - velocity[at + 1]);
    }
  }

  private isStale(walkerCount: number): boolean {
    const { refreshSteps } = this.options;
    if (!this.strokes || this.age >= LONGEST_DELAY * refreshSteps) return true;
    if (this.age < refreshSteps) return false;
    let work = this.lattice.count;
    for (const [target, { field, seeds }] of this.fields) {
      if (target.seeds !== seeds) return true;
      work += field.work;
    }
    return this.strokes !== this.floor.strokes || work <= WORK_PER_WALKER * walkerCount * this.age;
  }

  private refresh(walkers: Walkers): void {
    const targets = busiestTargets(walkers, this.options.maximumFields);
    for (const { field } of this.fields.values()) this.spares.push(field);
    this.fields.clear();
    this.lattice.survey(walkers, targets);
    this.strokes = this.floor.strokes;
    this.age = 0;
    for (const target of targets) this.fieldOf(target);
  }

  /** A target that turns up between surveys gets a field at once, if one is left. */
  private fieldOf(target: Target): Field | undefined {
    const known = this.fields.get(target);
    if (known || this.fields.size === this.options.maximumFields) return known?.field;
    const field = this.spares.pop() ?? new Field(this.lattice);
    field.start(target.seeds);
    this.fields.set(target, { field, seeds: target.seeds });
    return field;
  }
}

function busiestTargets({ count, targets }: Walkers, limit: number): Target[] {
  const tally = new Map<Target, number>();
  for (let walker = 0; walker < count; walker++) {
    const target = targets[walker];
    if (target) tally.set(target, (tally.get(target) ?? 0) + 1);
  }
  return [...tally]
    .sort((first, second) => second[1] - first[1])
    .slice(0, limit)
    .map(([target]) => target);
}
