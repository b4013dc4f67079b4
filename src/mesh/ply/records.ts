import { InputError } from '../../common/input-error.ts';
import { quote } from '../../common/quote.ts';
import { type NumberType, viewOf } from '../bytes.ts';
import type { TextScanner } from '../text-scanner.ts';
import type { PlyElement } from './header.ts';

/** The body of a PLY file, a record and a value at a time. */
export interface Records {
  begin(element: PlyElement, index: number): void;
  read(type: NumberType): number;
  skip(type: NumberType): void;
  end(element: PlyElement): void;
  /** Whether data follows the last record. */
  hasMore(): boolean;
  error(cause: string): InputError;
}

function endsEarly({ name, count }: PlyElement, index: number): string {
  return `the file ends after ${index} of the ${count} ${quote(name)} records that its header promises`;
}

/** One record a line, so that a wrong count in the header cannot turn faces into vertices unseen. */
export class TextRecords implements Records {
  private readonly scanner: TextScanner;
  private isAtFirstWord = false;

  constructor(scanner: TextScanner) {
    this.scanner = scanner;
    scanner.skipStatement();
  }

  begin(element: PlyElement, index: number): void {
    if (!this.scanner.nextStatement()) throw this.error(endsEarly(element, index));
    this.isAtFirstWord = true;
  }

  read(): number {
    this.skip();
    return this.scanner.number();
  }

  skip(): void {
    if (this.isAtFirstWord) this.isAtFirstWord = false;
    else if (!this.scanner.nextWord()) {
      const { atEndOfFile } = this.scanner;
      throw this.error(
        atEndOfFile ? 'the file ends in mid-line' : 'the line has too few values for the header',
      );
    }
  }

  end({ name }: PlyElement): void {
    // Some writers add colours to faces without declaring them.
    if (name !== 'vertex') this.scanner.skipStatement();
    else if (this.scanner.nextWord())
      throw this.error('the line has more values than the header gives a vertex');
  }

  hasMore(): boolean {
    return this.scanner.nextStatement();
  }

  error(cause: string): InputError {
    return this.scanner.error(cause);
  }
}

export class BinaryRecords implements Records {
  private readonly view: DataView;
  private readonly littleEndian: boolean;
  private readonly fileName: string;
  private offset = 0;
  private element: PlyElement = { name: '', count: 0, properties: [] };
  private index = 0;

  constructor(body: Uint8Array, littleEndian: boolean, fileName: string) {
    this.view = viewOf(body);
    this.littleEndian = littleEndian;
    this.fileName = fileName;
  }

  begin(element: PlyElement, index: number): void {
    this.element = element;
    this.index = index;
  }

  read(type: NumberType): number {
    this.skip(type);
    return type.read(this.view, this.offset - type.bytes, this.littleEndian);
  }

  skip(type: NumberType): void {
    this.offset += type.bytes;
    if (this.offset <= this.view.byteLength) return;
    throw new InputError(`${this.fileName}: ${endsEarly(this.element, this.index)}`);
  }

  end(): void {}

  /** A final line end is not data. */
  hasMore(): boolean {
    return this.view.byteLength - this.offset > 2;
  }

  error(cause: string): InputError {
    return new InputError(`${this.fileName}: in ${quote(this.element.name)} ${this.index}, ${cause}`);
  }
}
