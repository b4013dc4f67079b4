// Carries recordings over a reload of the page. They stay in this tab, and only until it has loaded.

import { DEFAULT_CROWD_OPTIONS } from '../../library/views/terms.ts';
import { addSamples, type Recording, type Samples } from './recordings.ts';

const KEY = 'surface-crowd recordings';

/** Tells whether the browser had room for them. */
export function storeInTab(recordings: readonly Recording[]): boolean {
  const stored = recordings.filter(({ rows }) => rows.length > 0).map(({ samples: _, ...rest }) => rest);
  try {
    sessionStorage.setItem(KEY, JSON.stringify(stored));
    return true;
  } catch {
    return false;
  }
}

export function restoreFromTab(): Recording[] {
  try {
    const text = sessionStorage.getItem(KEY);
    sessionStorage.removeItem(KEY);
    return JSON.parse(text ?? '[]').map(complete);
  } catch {
    // Storage is switched off, so nothing was stored.
    return [];
  }
}

/** The page that stored a recording may be of a release that had no choice of behaviour. */
function complete(stored: Omit<Recording, 'samples'>): Recording {
  const samples: Samples = [];
  addSamples(samples, stored.rows);
  const behaviour = stored.facts.behaviour ?? DEFAULT_CROWD_OPTIONS.behaviour;
  return { ...stored, facts: { ...stored.facts, behaviour }, samples };
}
