import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
/** Loaded before the program, to tell its peak memory as it exits. */
const MEMORY_PROBE =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

interface Finished {
  /** What `--json` printed. */
  report: Record<string, number>;
  /** From starting Node to its exit. */
  seconds: number;
  peakMegabytes: number;
}

/** Runs the built command line in a process of its own, as a user would. */
export async function runCommand(args: string[]): Promise<Finished> {
  const started = performance.now();
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [
    '--import',
    MEMORY_PROBE,
    MAIN,
    ...args,
    '--json',
  ]);
  return {
    report: JSON.parse(stdout),
    seconds: (performance.now() - started) / 1000,
    peakMegabytes: Number(/^peak (\d+)$/m.exec(stderr)?.[1]) / 1024,
  };
}
