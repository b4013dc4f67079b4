// The page's address holds the settings, so that a link gives the same run.

import { quote } from '../common/quote.ts';
import { DEFAULT_VIEW, isSetting, parseSetting, type Settings } from './settings.ts';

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
    try {
      if (isSetting(name)) Object.assign(settings, parseSetting(name, text));
      else if (name !== 'scene') faults.push(`${quote(name)} is not a setting`);
      else if (sceneNames.includes(text)) scene = text;
      else faults.push(`there is no scene ${quote(text)}`);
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
    .map(([name, value]) => [name, String(value)]);
  return entries.length > 0 ? `?${new URLSearchParams(entries)}` : '';
}
