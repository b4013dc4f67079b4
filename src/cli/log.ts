const CLEAR_LINE = '\r\x1b[K';
/** Milliseconds between progress lines: a terminal rewrites one line, while a log keeps them all. */
const PROGRESS_INTERVAL = process.stderr.isTTY ? 200 : 5000;

let progressShownAt = performance.now();

/** Keeps a name from a file to one line, and from sending commands to the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

/** One line on stderr, which leaves stdout to the result. */
export function log(message: string): void {
  clearProgress();
  process.stderr.write(`${printable(message)}\n`);
}

export function showProgress(seconds: number, totalSeconds: number): void {
  if (performance.now() - progressShownAt < PROGRESS_INTERVAL) return;
  progressShownAt = performance.now();
  const line = `Simulated ${seconds.toFixed(1)} of ${totalSeconds.toFixed(1)} s`;
  process.stderr.write(process.stderr.isTTY ? CLEAR_LINE + line : `${line}\n`);
}

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
}
