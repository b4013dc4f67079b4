import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../../common/input-error.ts';
import { withFileErrors } from '../../scene/node/file-error.ts';

const STANDARD_STREAMS = { output: 1, error: 2 };
/** Of a name's UTF-16 units, this many stay under the usual 255 bytes with a suffix added. */
const LONGEST_STEM = 75;

/**
 * A file that is written under another name and takes its own only when complete, so a run that
 * fails leaves the earlier result as it was. Pipes and devices are written directly.
 */
export class OutputFile {
  /** As the user gave it. */
  readonly path: string;
  /** Where the contents collect until `commit`; undefined for a pipe or device. */
  readonly partialPath: string | undefined;
  /** The same for every path to one file, through links too. */
  readonly identity: string;
  byteCount = 0;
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
    if (existing && !existing.isCharacterDevice()) refuseStandardStreams(path, existing);
    const isStream = existing !== undefined && !existing.isFile();
    this.finalPath = isStream ? path : this.attempt(() => resolveLinks(path));
    this.partialPath = isStream ? undefined : temporaryPath(this.finalPath, 'partial');
    this.identity = existing ? identityOf(existing) : this.finalPath;
    this.mode = existing && Number(existing.mode) & 0o777;
    if (isStream) return;
    this.open();
    this.discard();
  }

  /** Waits, if it is a pipe, until someone reads it. */
  open(): number {
    const { path, partialPath, mode } = this;
    this.descriptor ??= this.attempt(() => fs.openSync(partialPath ?? path, partialPath ? 'wx' : 'w', mode));
    return this.descriptor;
  }

  /** Nothing is held back, so text that comes in whole frames is valid between any two calls. */
  write(chunk: string | Uint8Array): void {
    this.attempt(() => fs.writeFileSync(this.open(), chunk));
    this.byteCount += Buffer.byteLength(chunk);
  }

  /** Some disks report that they are full only now. */
  close(): void {
    if (this.partialPath) this.attempt(() => fs.fsyncSync(this.open()));
    this.release();
  }

  /** Puts the closed file in place of any earlier one. */
  commit(): void {
    const { partialPath } = this;
    if (partialPath) this.attempt(() => fs.renameSync(partialPath, this.finalPath));
  }

  discard(): void {
    this.release();
    if (this.partialPath) fs.rmSync(this.partialPath, { force: true });
  }

  private release(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) this.attempt(() => fs.closeSync(descriptor));
  }

  private attempt<Result>(operations: () => Result): Result {
    return withFileErrors(`write ${this.path}`, operations);
  }
}

/** Of a file that exists. See `OutputFile.identity`. */
export function identityAt(path: string): string {
  return identityOf(fs.statSync(path, { bigint: true }));
}

/** An unused name beside `path`. */
export function temporaryPath(path: string, extension: string): string {
  const stem = basename(path).slice(0, LONGEST_STEM);
  return join(dirname(path), `${stem}.${randomBytes(3).toString('hex')}.${extension}`);
}

function identityOf(status: fs.BigIntStats): string {
  return `${status.dev}:${status.ino}`;
}

/** The summary or a warning would end up among the rows. */
function refuseStandardStreams(path: string, status: fs.BigIntStats): void {
  for (const [name, descriptor] of Object.entries(STANDARD_STREAMS)) {
    if (identityOf(status) !== identityOf(fs.fstatSync(descriptor, { bigint: true }))) continue;
    throw new InputError(`cannot write ${path}: standard ${name} already goes there`);
  }
}

/** The real place of a file that need not exist yet, even at the end of a link. */
function resolveLinks(path: string): string {
  if (fs.existsSync(path)) return fs.realpathSync.native(path);
  const folder = fs.realpathSync.native(dirname(path));
  const isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? resolveLinks(resolve(folder, fs.readlinkSync(path))) : join(folder, basename(path));
}
