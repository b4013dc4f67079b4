import { afterEach, expect, test, vi } from 'vitest';
import { Progress } from '../../src/cli/run/progress.ts';

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

/** What stderr gets from work that takes so many seconds at an even rate. */
function shown(seconds, terminal = {}) {
  const writes = [];
  vi.stubEnv('TERM', 'xterm');
  vi.spyOn(process, 'stderr', 'get').mockReturnValue({ ...terminal, write: (text) => writes.push(text) });
  let now = 0;
  const progress = new Progress(() => now);
  for (let step = 1; step <= 1024; step++) {
    now = (1000 * seconds * step) / 1024;
    progress.update(step / 1024, 'walking');
  }
  return writes;
}

test('a pipe gets nothing from a short run, and at most ten plain lines from a long one', () => {
  expect(shown(9)).toEqual([]);
  const lines = shown(3600);
  expect(lines).toHaveLength(9);
  expect(lines[4]).toBe('50% done, 30 min left, walking\n');
});

test('a terminal gets one line, with a bar and the time left, that never wraps', () => {
  expect(shown(160, { isTTY: true, columns: 80 })[511]).toBe(
    `\r\x1b[K${'█'.repeat(15)}${'░'.repeat(15)}  50%  80 s left, walking`,
  );
  const narrow = shown(160, { isTTY: true, columns: 20 });
  expect(Math.max(...narrow.map((text) => text.replace('\r\x1b[K', '').length))).toBe(19);
});
