import { InputError } from '../common/input-error.ts';
import { remember } from '../common/remember.ts';
import type { EncodedImage } from './appearance.ts';
import { MAXIMUM_UNPACKED_BYTES } from './limits.ts';

/**
 * Gets a file that a model names, by its path from the model's folder with forward slashes, or throws
 * an InputError that says why not. The path is the model's word, so it may be absolute or hold "..".
 */
export type ReadSideFile = (path: string) => Promise<Uint8Array>;

const MOST_WARNINGS = 20;
const LONGEST_PATH_SHOWN = 120;
/** A scheme of two letters or more, since "C:" is a drive, or the name of a host. */
const NETWORK_ADDRESS = /^([a-z][a-z\d+.-]+:)?\/\//i;
/** PNG, JPEG, GIF, BMP, WebP and AVIF. */
const DRAWABLE_IMAGE = /^(.PNG|\xff\xd8\xff|GIF8|BM|RIFF.{4}WEBP|.{4}ftypavi)/s;

/** What one model draws in from outside its own file, with the faults that were passed over. */
export class SideFiles {
  readonly modelName: string;
  private readonly readSideFile: ReadSideFile | undefined;
  private readonly files = new Map<string, Promise<Uint8Array>>();
  private readonly faults = new Set<string>();
  private unpackedBytes = 0;

  constructor(modelName: string, readSideFile?: ReadSideFile) {
    this.modelName = modelName;
    this.readSideFile = readSideFile;
  }

  get warnings(): string[] {
    const listed = [...this.faults].slice(0, MOST_WARNINGS);
    const unlisted = this.faults.size - listed.length;
    return unlisted > 0 ? [...listed, `${this.modelName}: and ${unlisted} more warnings`] : listed;
  }

  error(cause: string): InputError {
    return new InputError(`${this.modelName}: ${cause}`);
  }

  warn(cause: string): void {
    this.faults.add(`${this.modelName}: ${cause}`);
  }

  /** Runs a step that the geometry can do without, and turns its InputError into a warning. */
  async optional<Result>(step: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await step();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.faults.add(error.message);
      return undefined;
    }
  }

  /** Counts bytes against the model's limit, before they are unpacked. */
  spend(byteCount: number): void {
    if (this.unpackedBytes + byteCount > MAXIMUM_UNPACKED_BYTES) {
      throw this.error(`the model unpacks to more than the limit of ${MAXIMUM_UNPACKED_BYTES / 1e6} MB`);
    }
    this.unpackedBytes += byteCount;
  }

  /** Reads each file once, however often it is named. */
  read(reference: string): Promise<Uint8Array> {
    const path = reference.replaceAll('\\', '/');
    return remember(this.files, path, async () => {
      const bytes = await this.readOrExplain(path);
      this.spend(bytes.length);
      return bytes;
    });
  }

  /** Refuses a picture that browsers cannot decode. */
  image(name: string, bytes: Uint8Array): EncodedImage {
    if (DRAWABLE_IMAGE.test(String.fromCharCode(...bytes.subarray(0, 12)))) return { name, bytes };
    throw this.error(`the image ${quotePath(name)} is not PNG, JPEG, WebP, AVIF, GIF or BMP`);
  }

  private async readOrExplain(path: string): Promise<Uint8Array> {
    try {
      if (NETWORK_ADDRESS.test(path) && !/^file:/i.test(path)) {
        throw new InputError('nothing is fetched from the network');
      }
      if (/\p{Cc}/u.test(path)) throw new InputError('that is not a file name');
      if (!this.readSideFile) throw new InputError('it was not given with the model');
      return await this.readSideFile(path);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw this.error(`cannot read ${quotePath(path)}: ${error.message}`);
    }
  }
}

/** The end of a path tells most. */
function quotePath(path: string): string {
  return JSON.stringify(path.length > LONGEST_PATH_SHOWN ? `...${path.slice(-LONGEST_PATH_SHOWN)}` : path);
}
