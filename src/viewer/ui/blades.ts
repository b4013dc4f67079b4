// What the parts of the panel are made with.

import type { FolderApi } from 'tweakpane';
import { element } from './element.ts';

export interface Choice {
  text: string;
  value: string;
}

export const WHOLE_NUMBER = { step: 1, format: (value: number): string => value.toFixed(0) };

export function listOf(names: readonly string[]): Choice[] {
  return names.map((name) => ({ text: name, value: name }));
}

/** Moves a piece of the page into a folder, in the place of a separator. */
export function adopt(folder: FolderApi, id: string): HTMLElement {
  const row = folder.addBlade({ view: 'separator' }).element;
  row.replaceChildren(element(id));
  return row;
}
