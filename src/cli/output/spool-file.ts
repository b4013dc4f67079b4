import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { withFileErrors } from '../../scene/node/file-error.ts';
import type { Spool } from '../../scene/recordings/glb/keys.ts';
import { type OutputFile, temporaryPath } from './output-file.ts';

/** Scratch space on the way to an output. It has no name, so the system frees it however the process ends. */
export class SpoolFile implements Spool {
  private readonly attempt: string;
  private readonly descriptor: number;

  constructor(output: OutputFile) {
    // Beside the output where it can be, since the system's temporary folder is often in memory.
    const path = temporaryPath(output.partialPath ?? join(tmpdir(), 'surface-crowd'), 'spool');
    this.attempt = `write ${output.path}`;
    this.descriptor = withFileErrors(this.attempt, () => openSync(path, 'wx+', 0o600));
    withFileErrors(this.attempt, () => unlinkSync(path));
  }

  append(bytes: Uint8Array): void {
    withFileErrors(this.attempt, () => writeFileSync(this.descriptor, bytes));
  }

  read(bytes: Uint8Array, position: number): void {
    withFileErrors(this.attempt, () => readSync(this.descriptor, bytes, 0, bytes.length, position));
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
