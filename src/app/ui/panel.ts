import { type BindingParams, type FolderApi, type ListBladeApi, Pane } from 'tweakpane';
import {
  AVOIDANCE_NAMES,
  type CrowdOptions,
  DEFAULT_CROWD_OPTIONS,
  SEARCH_NAMES,
} from '../../crowd/options.ts';
import { BODY_NAMES, type BodyName } from '../../surface/body.ts';
import type { Run } from '../simulation/runs.ts';
import type { Frame } from '../simulation/simulation.ts';
import { element } from './element.ts';

export interface PanelListener {
  onScene(name: string): void;
  onOptions(change: Partial<CrowdOptions>): void;
  onMeshBody(): void;
  onPause(isPaused: boolean): void;
  onReset(): void;
  onEnlargement(isOn: boolean): void;
}

/** The scene list's entry for a user's files. No folder can have this name. */
const OWN_SCENE = '/';
const WHOLE_NUMBER = { step: 1, format: (value: number): string => value.toFixed(0) };

/** The Tweakpane overlay. It reports what the user changes, and is told what is really running. */
export class Panel {
  private readonly pane = new Pane({ container: element('settings'), title: 'Settings' });
  private readonly listener: PanelListener;
  private readonly sceneOptions: { text: string; value: string }[];
  private readonly sceneList: ListBladeApi<string>;
  private readonly values = { ...DEFAULT_CROWD_OPTIONS, meshBody: 'ant' as BodyName, enlarge: true };
  private readonly live = { time: 0, stalledPercent: 0, collisionPercent: 0, arrivals: 0, stepMs: 0 };
  /** Tweakpane reports changes made by code as it does the user's. */
  private isRefreshing = false;

  constructor(sceneNames: string[], firstScene: string, listener: PanelListener) {
    this.listener = listener;
    this.sceneOptions = listOf(sceneNames);
    this.sceneList = this.addSceneList(firstScene);
    this.addOption(this.pane, 'agents', { label: 'agents', min: 1, ...WHOLE_NUMBER });
    this.addOption(this.pane, 'seed', { label: 'seed', min: 0, ...WHOLE_NUMBER });
    this.addSetting(this.pane, 'enlarge', { label: 'enlarge far agents' }, listener.onEnlargement);
    this.addRunButtons();
    this.addMeasures(this.pane.addFolder({ title: 'Live' }));
    this.addNavigation(this.pane.addFolder({ title: 'Navigation' }));
    this.addOwnMesh(this.pane.addFolder({ title: 'Your mesh' }));
    nameControls(this.pane.element);
    // Where the style sheet puts the panel under the view, it would cover half of it.
    this.pane.expanded = getComputedStyle(element('settings')).getPropertyValue('--folded') !== 'yes';
  }

  get meshBody(): BodyName {
    return this.values.meshBody;
  }

  showRun({ request: { source, meshBody }, options }: Run): void {
    const isBuiltIn = source.kind === 'built-in';
    this.isRefreshing = true;
    this.sceneList.options = [
      ...this.sceneOptions,
      ...(isBuiltIn ? [] : [{ text: source.name, value: OWN_SCENE }]),
    ];
    this.sceneList.value = isBuiltIn ? source.name : OWN_SCENE;
    Object.assign(this.values, options);
    if (source.kind === 'mesh') this.values.meshBody = meshBody;
    this.pane.refresh();
    this.isRefreshing = false;
  }

  showFrame({ time, measures }: Frame): void {
    Object.assign(this.live, measures, { time });
  }

  private addSceneList(value: string): ListBladeApi<string> {
    const params = { view: 'list', label: 'scene', options: this.sceneOptions, value };
    return (this.pane.addBlade(params) as ListBladeApi<string>).on('change', (event) => {
      if (!this.isRefreshing) this.listener.onScene(event.value);
    });
  }

  private addRunButtons(): void {
    const pause = this.pane.addButton({ title: 'Pause' });
    let isPaused = false;
    pause.on('click', () => {
      isPaused = !isPaused;
      pause.title = isPaused ? 'Resume' : 'Pause';
      this.listener.onPause(isPaused);
    });
    const reset = this.pane.addButton({ title: 'Reset' }).on('click', () => this.listener.onReset());
    for (const button of [pause, reset]) button.element.classList.add('half');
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
  }

  private addNavigation(folder: FolderApi): void {
    this.addOption(folder, 'avoidance', { label: 'avoidance', options: listOf(AVOIDANCE_NAMES) });
    this.addOption(folder, 'search', { label: 'search', options: listOf(SEARCH_NAMES) });
    this.addOption(folder, 'lineOfSight', { label: 'line of sight' });
    this.addOption(folder, 'awayFromEdges', { label: 'away from edges' });
    this.addOption(folder, 'corridors', { label: 'corridors' });
    this.addOption(folder, 'vision', { label: 'vision' });
  }

  private addOwnMesh(folder: FolderApi): void {
    this.addSetting(
      folder,
      'meshBody',
      { label: 'body', options: listOf(BODY_NAMES) },
      this.listener.onMeshBody,
    );
    const addPicker = (title: string, inputId: string): void => {
      const button = folder.addButton({ title }).on('click', () => element(inputId).click());
      button.element.classList.add('half');
    };
    addPicker('Open OBJ…', 'surface-file');
    addPicker('Render mesh…', 'render-file');
  }

  private addOption(folder: FolderApi, key: keyof CrowdOptions, params: BindingParams): void {
    this.addSetting(folder, key, params, (value) => this.listener.onOptions({ [key]: value }));
  }

  private addSetting<Key extends keyof Panel['values']>(
    folder: FolderApi,
    key: Key,
    params: BindingParams,
    onChange: (value: Panel['values'][Key]) => void,
  ): void {
    folder.addBinding(this.values, key, params).on('change', (event) => {
      // A number that is being dragged restarts the run once, when it is let go.
      if (event.last && !this.isRefreshing) onChange(this.values[key]);
    });
  }
}

function listOf(names: readonly string[]): { text: string; value: string }[] {
  return names.map((name) => ({ text: name, value: name }));
}

/** Tweakpane does not tie its labels to its controls, which leaves them nameless to a screen reader. */
function nameControls(pane: HTMLElement): void {
  for (const row of pane.querySelectorAll('.tp-lblv')) {
    const label = row.querySelector('.tp-lblv_l')?.textContent;
    if (label) row.querySelector('input, select')?.setAttribute('aria-label', label);
  }
}
