import type { Triple } from '../../common/vectors.ts';
import { pictureFields } from '../../library/views/field-picture.ts';
import { type LayersPicture, pictureLayers } from '../../library/views/flocking-picture.ts';
import type { Population } from '../../scene/population/population.ts';
import { type FieldMap, mapFields } from '../../three/surface/field-view.ts';
import type { ViewSettings } from '../settings.ts';
import { Heat, type HeatMap } from './heat.ts';

/** Milliseconds between overlays at least, and the share of the worker's time that they may take. */
const PERIOD_MS = 200;
const TIME_SHARE = 0.15;

export interface Overlay {
  name: ViewSettings['overlay'];
  heat?: HeatMap;
  field?: FieldMap;
  layers?: LayersPicture;
}

/** Makes a crowd's overlays, as often as the worker can spare the time. */
export class Overlays {
  readonly heat: Heat;
  private readonly population: Population;
  private readonly origin: Triple;
  private readonly onDue: () => void;
  private dueAt = 0;
  private reminder: ReturnType<typeof setTimeout> | undefined;

  /** `onDue` asks for another frame after one went without its overlay, so that a pause never shows an old one. */
  constructor(population: Population, origin: Triple, onDue: () => void) {
    this.onDue = onDue;
    this.population = population;
    this.origin = origin;
    this.heat = new Heat(population.crowd);
  }

  makeDue(): void {
    this.dueAt = 0;
  }

  takeIfDue({ overlay: name, goal }: Pick<ViewSettings, 'overlay' | 'goal'>): Overlay | undefined {
    const startedAt = performance.now();
    clearTimeout(this.reminder);
    if (name === 'none') return undefined;
    if (startedAt < this.dueAt) {
      this.reminder = setTimeout(this.onDue, this.dueAt - startedAt);
      return undefined;
    }
    const overlay = this.make(name, goal);
    this.dueAt = startedAt + Math.max(PERIOD_MS, (performance.now() - startedAt) / TIME_SHARE);
    return overlay;
  }

  private make(name: Exclude<Overlay['name'], 'none'>, goalName: string): Overlay {
    if (name === 'layers') return { name, layers: pictureLayers(this.population.crowd, this.origin) };
    if (name === 'density' || name === 'stalls') return { name, heat: this.heat.map(name) };
    return { name, field: this.mapField(name, goalName) };
  }

  private mapField(name: FieldMap['name'], goalName: string): FieldMap {
    const { crowd, goals } = this.population;
    const goal = goals.findIndex((shared) => shared.name === goalName);
    return mapFields(pictureFields(crowd, goal < 0 ? undefined : goal), name, this.origin);
  }
}
