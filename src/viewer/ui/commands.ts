import { element, make } from './element.ts';

/** Something that a button with its name in `data-command` does, and perhaps a key. */
export interface Command {
  /** As `KeyboardEvent.key` has it, in lower case. */
  key?: string;
  /** For the help card. */
  help?: string;
  run(): void;
}

const KEY_NAMES: Record<string, string> = { ' ': 'Space', escape: 'Esc', delete: 'Del' };

const buttonsFor = (name: string): NodeListOf<HTMLElement> =>
  document.querySelectorAll(`[data-command="${name}"]`);

/** Ties buttons and keys to commands, and lists the keys on the help card. */
export function bindCommands(commands: Record<string, Command>): void {
  for (const [name, { key, help = '', run }] of Object.entries(commands)) {
    const keyName = key && (KEY_NAMES[key] ?? key.toUpperCase());
    if (keyName) element('keys').append(make('dt', '', make('kbd', '', keyName)), make('dd', '', help));
    for (const button of buttonsFor(name)) {
      if (help) button.title = keyName ? `${help} (${keyName})` : help;
      button.addEventListener('click', (event) => {
        // After a click by pointer, Space should pause, and not press this button again.
        if (event.detail > 0) button.blur();
        run();
      });
    }
  }
  window.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || belongsToControl(event)) return;
    // The key that a Mac calls delete is Backspace.
    const pressed = event.key === 'Backspace' ? 'delete' : event.key.toLowerCase();
    const command = Object.values(commands).find(({ key }) => key === pressed);
    if (!command) return;
    event.preventDefault();
    command.run();
  });
}

/** Shows a command's buttons as on or off, and renames them if there is a label. */
export function markCommand(name: string, isOn: boolean, label?: string): void {
  for (const button of buttonsFor(name)) {
    button.classList.toggle('on', isOn);
    // A button whose name tells its state must not also be announced as pressed.
    if (label === undefined) button.ariaPressed = String(isOn);
    else if (button.ariaLabel) button.ariaLabel = label;
    else button.textContent = label;
  }
}

function belongsToControl({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.matches('select, input:not([type=checkbox], [readonly])')) return true;
  return key === ' ' && target.matches('button, input, summary');
}
