import { type BindingParams, type BladeApi, type FolderApi, type ListBladeApi, Pane } from 'tweakpane';
import { FITTED_BODY_NAMES } from '../../common/body.ts';
import {
  AVOIDANCE_NAMES,
  CROWD_BEHAVIOURS,
  DEFAULT_CROWD_OPTIONS,
  FLAT_PLANNER_NAMES,
  SEARCH_NAMES,
} from '../../library/views/terms.ts';
import { BEHAVIOUR_WORDS } from '../../scene/behaviour-text.ts';
import { markOf } from '../../surface/left-out.ts';
import { FIT_NAMES, SIDES, UP_AXES, WALKABLE_NAMES } from '../../surface/options.ts';
import { COLORING_NAMES } from '../../three/crowd/coloring.ts';
import { MESH_LOOKS } from '../../three/surface/surface-view.ts';
import type { Plan, Run } from '../runs/runs.ts';
import type { Frame } from '../runs/session.ts';
import {
  DEFAULT_VIEW,
  isPickName,
  OVERLAY_NAMES,
  PICK_NAMES,
  type PickName,
  type Settings,
  type ViewSettings,
} from '../settings.ts';
import { QUALITY_NAMES } from '../stage/quality.ts';
import { adopt, type Choice, listOf, WHOLE_NUMBER } from './blades.ts';
import { ComparisonForm } from './comparison-form.ts';
import { element } from './element.ts';
import { showPicks } from './picks.ts';

interface PanelListener {
  onScene(key: string): void;
  /** The value is as the user gave it, and may break the setting's rule. */
  onSetting(name: keyof Settings, text: string): void;
  onPicks(name: PickName, objects: string[]): void;
}

/** The Tweakpane overlay. It reports what the user changes, and is told what really holds. */
export class Panel {
  readonly comparisonForm: ComparisonForm;
  private readonly pane = new Pane({ container: element('settings'), title: 'Settings' });
  private readonly listener: PanelListener;
  private readonly values = {
    ...DEFAULT_CROWD_OPTIONS,
    ...DEFAULT_VIEW,
    agents: 'auto',
    scale: 'auto',
    fuse: true,
    leaveOut: true,
  };
  private readonly live = {
    time: 0,
    stalledPercent: 0,
    collisionPercent: 0,
    arrivals: 0,
    stepMs: 0,
    steeredBy: '',
  };
  private readonly lists = new Map<string, ListBladeApi<string>>();
  private readonly fields = new Map<keyof Settings, BladeApi>();
  private readonly picks: Record<PickName, readonly string[]> = { object: [], exclude: [] };
  private readonly surfaceFolder: FolderApi;
  /** Tweakpane reports changes made by code as it does the user's. */
  private isRefreshing = false;

  constructor(listener: PanelListener) {
    const { pane } = this;
    const folded = (title: string): FolderApi => pane.addFolder({ title, expanded: false });
    this.listener = listener;
    this.addList(pane, 'scene', 'scene', []);
    this.addField(pane, 'agents', { label: 'agents' });
    this.addList(pane, 'behaviour', 'behaviour', CROWD_BEHAVIOURS);
    adopt(pane, 'behaviour-note').classList.add('flush');
    this.addList(pane, 'colourBy', 'colour by', COLORING_NAMES);
    this.addList(pane, 'floor', 'cut above', []);
    adopt(pane, 'open-buttons');
    this.addMeasures(pane.addFolder({ title: 'Live' }));
    this.addView(folded('View'));
    this.addNavigation(folded('Navigation'));
    this.surfaceFolder = folded('Surface');
    this.addSurface(this.surfaceFolder);
    const comparing = folded('Compare and save');
    this.comparisonForm = new ComparisonForm(comparing);
    adopt(comparing, 'comparison-note').classList.add('flush');
    adopt(comparing, 'save-buttons');
    nameControls(pane.element);
    this.makeRoom();
  }

  /** Where the style sheet puts the panel under the view, it would cover half of it. */
  makeRoom(): void {
    if (getComputedStyle(element('settings')).getPropertyValue('--folded') === 'yes')
      this.pane.expanded = false;
  }

  showScenes(scenes: Choice[], chosen: string): void {
    this.setChoices('scene', scenes, chosen);
  }

  /** Shows the settings of what is running, or of a model that has yet to start. */
  showPlan({ settings, model }: Plan): void {
    const { object, exclude, ...values } = settings;
    const unpicked = {
      object: model.scene.file.surface.objects ? 'as in the scene' : 'whole file',
      exclude: 'nothing',
    };
    for (const name of PICK_NAMES) {
      const names = settings[name];
      // The list adds a name, and then goes back to its first line.
      const first = { text: names.length > 0 ? 'add another…' : unpicked[name], value: '' };
      const others = listOf(model.objectNames.filter((each) => !names.includes(each)));
      this.setChoices(name, [first, ...others], '').hidden = model.objectNames.length < 2;
      this.picks[name] = names;
      showPicks(name, names, (rest) => this.listener.onPicks(name, rest));
    }
    element('behaviour-note').textContent = `${BEHAVIOUR_WORDS[settings.behaviour]}.`;
    this.showValues({ ...values, agents: String(settings.agents), scale: String(settings.scale) });
  }

  showView(view: ViewSettings, run: Run | undefined): void {
    const floors = (run?.stories ?? []).map((_, story) => ({
      text: `floor ${story + 1}`,
      value: `${story + 1}`,
    }));
    const choices = [{ text: 'nothing', value: '0' }, ...floors];
    this.setChoices('floor', choices, String(view.floor)).hidden = floors.length === 0;
    const goals = listOf(run?.frame.goals.map(({ name }) => name) ?? []);
    const hasChoice = goals.length > 1 && (view.overlay === 'potential' || view.overlay === 'flow');
    this.setChoices('goal', [{ text: 'busiest goal', value: '' }, ...goals], view.goal).hidden = !hasChoice;
    const foliage = this.fields.get('foliage');
    const hasFoliage =
      run?.model.drawable.parts.some(({ finish }) => finish === 'foliage') ||
      run?.survey.marks?.includes(markOf('foliage'));
    if (foliage) foliage.hidden = !hasFoliage;
    this.showValues(view);
  }

  showFrame({ time, measures, steeredBy }: Frame): void {
    const shares = Object.entries(steeredBy).map(([name, percent]) => `${name} ${percent.toFixed(0)}%`);
    Object.assign(this.live, measures, { time, steeredBy: shares.join(', ') });
  }

  /** Unfolds the surface's options and report. Only if they are needed is a folded panel opened for it. */
  revealSurface(areNeeded: boolean): void {
    this.pane.expanded ||= areNeeded;
    this.surfaceFolder.expanded = true;
  }

  private addMeasures(folder: FolderApi): void {
    const add = (key: keyof Panel['live'], label: string, digits: number, unit: string): void => {
      const format = (value: number): string => `${value.toFixed(digits)}${unit}`;
      folder.addBinding(this.live, key, { label, readonly: true, format });
    };
    add('time', 'time', 1, ' s');
    add('stalledPercent', 'stalled', 2, ' %');
    add('collisionPercent', 'colliding', 2, ' %');
    add('arrivals', 'arrivals', 0, '');
    add('stepMs', 'step time', 1, ' ms');
    folder
      .addBinding(this.live, 'steeredBy', { label: 'steered by', readonly: true })
      .element.classList.add('long');
  }

  private addView(folder: FolderApi): void {
    this.addList(folder, 'mesh', 'mesh', MESH_LOOKS);
    this.addList(folder, 'overlay', 'overlay', OVERLAY_NAMES);
    this.addList(folder, 'goal', 'field to', []);
    this.addField(folder, 'foliage', { label: 'foliage' });
    this.addField(folder, 'enlarge', { label: 'enlarge far agents' });
    this.addList(folder, 'quality', 'quality', QUALITY_NAMES);
  }

  private addNavigation(folder: FolderApi): void {
    this.addField(folder, 'seed', { label: 'seed', min: 0, ...WHOLE_NUMBER });
    this.addList(folder, 'flatPlanner', 'flat planner', FLAT_PLANNER_NAMES);
    this.addList(folder, 'avoidance', 'avoidance', AVOIDANCE_NAMES);
    this.addList(folder, 'search', 'search', SEARCH_NAMES);
    this.addField(folder, 'lineOfSight', { label: 'line of sight' });
    this.addField(folder, 'awayFromEdges', { label: 'away from edges' });
    this.addField(folder, 'corridors', { label: 'corridors' });
    this.addField(folder, 'vision', { label: 'vision' });
  }

  private addSurface(folder: FolderApi): void {
    this.addList(folder, 'body', 'body', FITTED_BODY_NAMES);
    for (const name of PICK_NAMES) {
      this.addList(folder, name, name, []);
      adopt(folder, `${name}-picks`).classList.add('flush');
    }
    this.addList(folder, 'walkable', 'walkable', WALKABLE_NAMES);
    this.addField(folder, 'scale', { label: 'scale (m/unit)' });
    this.addList(folder, 'side', 'side', SIDES);
    this.addList(folder, 'up', 'up axis', ['auto', ...UP_AXES]);
    this.addField(folder, 'fuse', { label: 'fuse parts' });
    this.addList(folder, 'fit', 'fit', FIT_NAMES);
    this.addField(folder, 'leaveOut', { label: 'leave out scenery' });
    adopt(folder, 'surface-report');
  }

  private addList(
    folder: FolderApi,
    name: keyof Settings | 'scene',
    label: string,
    names: readonly string[],
  ): void {
    const params = { view: 'list', label, options: listOf(names), value: names[0] ?? '' };
    const list = folder.addBlade(params) as ListBladeApi<string>;
    list.hidden = names.length === 0 && name !== 'scene';
    list.on('change', ({ value }) => {
      if (this.isRefreshing) return;
      if (name === 'scene') this.listener.onScene(value);
      else if (isPickName(name)) this.listener.onPicks(name, [...this.picks[name], value]);
      else this.listener.onSetting(name, value);
    });
    this.lists.set(name, list);
  }

  private addField(
    folder: FolderApi,
    name: keyof Settings & keyof Panel['values'],
    params: BindingParams,
  ): void {
    const field = folder.addBinding(this.values, name, params).on('change', ({ last, value }) => {
      // A number that is being dragged restarts the run once, when it is let go.
      if (last && !this.isRefreshing) this.listener.onSetting(name, String(value));
    });
    this.fields.set(name, field);
  }

  private setChoices(name: string, choices: Choice[], chosen: string): BladeApi {
    const list = this.lists.get(name) as ListBladeApi<string>;
    this.quietly(() => {
      // Replacing the options would close a list that the user has open.
      if (JSON.stringify(list.options) !== JSON.stringify(choices)) list.options = choices;
      list.value = chosen;
    });
    return list;
  }

  private showValues(values: object): void {
    this.quietly(() => {
      for (const [name, value] of Object.entries(values)) {
        const list = this.lists.get(name);
        if (list) list.value = String(value);
      }
      Object.assign(this.values, values);
      this.pane.refresh();
    });
  }

  private quietly(change: () => void): void {
    this.isRefreshing = true;
    change();
    this.isRefreshing = false;
  }
}

/** Tweakpane does not tie its labels to its controls, which leaves them nameless to a screen reader. */
function nameControls(pane: HTMLElement): void {
  for (const row of pane.querySelectorAll('.tp-lblv')) {
    const label = row.querySelector('.tp-lblv_l')?.textContent;
    if (label) row.querySelector('input, select')?.setAttribute('aria-label', label);
  }
}
