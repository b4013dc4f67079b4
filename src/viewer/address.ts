// The page's address holds the settings, so that a link gives the same run.

import { didYouMean } from '../common/nearest-name.ts';
import { quote } from '../common/quote.ts';
import { DEFAULT_VIEW, parseSetting, SETTING_NAMES, type Settings } from './settings.ts';

export interface Address {
  scene?: string;
  settings: Partial<Settings>;
}

/** What cannot be used is left out, and each such fault is described. */
export function readAddress(query: string, sceneNames: readonly string[]): Address & { faults: string[] } {
  const settings: Partial<Settings> = {};
  const faults: string[] = [];
  let scene: string | undefined;
  for (const [name, text] of new URLSearchParams(query)) {
    const setting = SETTING_NAMES.find((each) => each === name);
    try {
      if (setting) Object.assign(settings, parseSetting(setting, text, settings));
      else if (name !== 'scene')
        faults.push(`${quote(name)} is not a setting${didYouMean(name, ['scene', ...SETTING_NAMES])}`);
      else if (sceneNames.includes(text)) scene = text;
      else faults.push(`there is no scene ${quote(text)}${didYouMean(text, sceneNames)}`);
    } catch (error) {
      faults.push((error as Error).message);
    }
  }
  return { scene, settings, faults };
}

/** The query, with its question mark if there is anything to say. */
export function writeAddress({ scene, settings }: Address): string {
  const defaults: Partial<Settings> = DEFAULT_VIEW;
  const entries = Object.entries({ scene, ...settings })
    .filter(([name, value]) => value !== undefined && value !== defaults[name as keyof Settings])
    .flatMap(([name, value]) => textsOf(value).map((text) => [name, text]));
  return entries.length > 0 ? `?${new URLSearchParams(entries)}` : '';
}

/** A list takes a parameter for each name, since a name may hold any character. */
function textsOf(value: unknown): string[] {
  if (!Array.isArray(value)) return [String(value)];
  return value.length > 0 ? value : [''];
}
