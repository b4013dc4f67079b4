import type { PickName } from '../settings.ts';
import { element, make } from './element.ts';

/** Lists the names that were chosen, each with a button that takes it off the list. */
export function showPicks(
  setting: PickName,
  names: readonly string[],
  onChange: (names: string[]) => void,
): void {
  const items = names.map((name) => {
    const button = make('button', 'close', '×');
    button.ariaLabel = `Remove ${name}`;
    button.onclick = (): void => onChange(names.filter((other) => other !== name));
    return make('li', '', make('span', '', name), button);
  });
  element(`${setting}-picks`).replaceChildren(...items);
}
