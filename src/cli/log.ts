const CLEAR_LINE = '\r\x1b[K';
const USUAL_COLUMNS = 80;

let hasStatus = false;

/** The width of the terminal on stderr, or undefined where a line cannot be rewritten. */
export function terminalColumns(): number | undefined {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return undefined;
  return process.stderr.columns || USUAL_COLUMNS;
}

/** Keeps a name from a file to one line, and from sending commands to the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

/** The result, which has stdout to itself. */
export function print(text: string): void {
  showStatus('');
  process.stdout.write(`${text}\n`);
}

/** One line on stderr. */
export function log(message: string): void {
  showStatus('');
  process.stderr.write(`${printable(message)}\n`);
}

/** A line on a terminal, which whatever comes next replaces. Pipes and files get none. */
export function showStatus(status: string): void {
  const columns = terminalColumns();
  if (columns === undefined || (status === '' && !hasStatus)) return;
  hasStatus = status !== '';
  // A line that wrapped could not be rewritten.
  process.stderr.write(CLEAR_LINE + printable(status).slice(0, columns - 1));
}
