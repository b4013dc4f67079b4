// Carries recordings over a reload of the page. They stay in this tab, and only until it has loaded.

import type { Recording } from './recordings.ts';

const KEY = 'surface-crowd recordings';

/** Tells whether the browser had room for them. */
export function storeInTab(recordings: readonly Recording[]): boolean {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(recordings.filter(({ rows }) => rows.length > 0)));
    return true;
  } catch {
    return false;
  }
}

export function restoreFromTab(): Recording[] {
  try {
    const text = sessionStorage.getItem(KEY);
    sessionStorage.removeItem(KEY);
    return JSON.parse(text ?? '[]');
  } catch {
    // Storage is switched off, so nothing was stored.
    return [];
  }
}
