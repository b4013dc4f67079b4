import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../common/input-error.ts';
import { withFileErrors } from './file-error.ts';

const STANDARD_OUTPUT = 1;

/**
 * A file that is written under another name and takes its own only when complete, so a run that
 * fails leaves the earlier result as it was. Pipes and devices are written directly.
 */
export class OutputFile {
  /** As the user gave it. */
  readonly path: string;
  /** Where rows collect until `commit`; undefined for a pipe or device. */
  readonly partialPath: string | undefined;
  /** The same for every path to one file, through links too. */
  readonly identity: string;
  private readonly finalPath: string;
  private readonly mode: number | undefined;
  private descriptor: number | undefined;

  /** Throws an InputError if the path cannot be written. Leaves nothing on disk. */
  constructor(path: string) {
    this.path = path;
    const existing = this.attempt(() => fs.statSync(path, { throwIfNoEntry: false, bigint: true }));
    if (existing?.isDirectory() || /[/\\]$/.test(path)) {
      throw new InputError(`cannot write ${path}: it names a folder`);
    }
    if (existing) this.attempt(() => fs.accessSync(path, fs.constants.W_OK));
    const isStream = existing !== undefined && !existing.isFile();
    this.finalPath = isStream ? path : this.attempt(() => resolveLinks(path));
    this.partialPath = isStream ? undefined : `${this.finalPath}.${randomBytes(3).toString('hex')}.partial`;
    this.identity = existing ? identityOf(existing) : this.finalPath;
    this.mode = existing && Number(existing.mode) & 0o777;
    if (isStream) return;
    if (this.identity === identityOf(fs.fstatSync(STANDARD_OUTPUT, { bigint: true }))) {
      throw new InputError(`cannot write ${path}: standard output already goes there`);
    }
    this.open();
    this.discard();
  }

  isSameFileAs(path: string): boolean {
    return this.identity === identityOf(fs.statSync(path, { bigint: true }));
  }

  /** Takes whole lines only, so that the file is valid between any two calls. */
  write(lines: string): void {
    const descriptor = this.descriptor ?? this.open();
    this.attempt(() => fs.writeFileSync(descriptor, lines));
  }

  close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) this.attempt(() => fs.closeSync(descriptor));
  }

  /** Puts the closed file in place of any earlier one. */
  commit(): void {
    const { partialPath } = this;
    if (!partialPath) return;
    withFileErrors(`rename ${partialPath} to ${this.path}`, () => fs.renameSync(partialPath, this.finalPath));
  }

  discard(): void {
    this.close();
    if (this.partialPath) fs.rmSync(this.partialPath, { force: true });
  }

  private open(): number {
    const { path, partialPath, mode } = this;
    this.descriptor = this.attempt(() => fs.openSync(partialPath ?? path, partialPath ? 'wx' : 'w', mode));
    return this.descriptor;
  }

  private attempt<Result>(operations: () => Result): Result {
    return withFileErrors(`write ${this.path}`, operations);
  }
}

function identityOf(status: fs.BigIntStats): string {
  return `${status.dev}:${status.ino}`;
}

/** The real place of a file that need not exist yet. */
function resolveLinks(path: string): string {
  return fs.existsSync(path) ? fs.realpathSync(path) : join(fs.realpathSync(dirname(path)), basename(path));
}
