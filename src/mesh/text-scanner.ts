import { InputError } from '../common/input-error.ts';
import { quote } from '../common/quote.ts';
import { checkCount, coordinateFault } from './limits.ts';

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;
const HASH = 35;
const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const SLASH = 47;
const ZERO = 48;
const BACKSLASH = 92;
const NO_BREAK_SPACE = 0xa0;
const BYTE_ORDER_MARK = 0xfeff;

/** Up to this many digits make an exact double, so one division rounds just as `Number` does. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const DECIMAL_NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

function isLineEnd(code: number): boolean {
  return code === LINE_FEED || code === CARRIAGE_RETURN;
}

/** Blanks and line ends. A byte-order mark turns up in mid-text where files were joined. */
function isSpace(code: number): boolean {
  return code <= SPACE || code === NO_BREAK_SPACE || code === BYTE_ORDER_MARK;
}

/**
 * Walks text word by word, hiding OBJ's comments and continued lines, and the three kinds of line end.
 * Numbers are read in place, because a large mesh has tens of millions of them.
 */
export class TextScanner {
  /** The line of the current word, from 1. */
  line = 1;
  readonly fileName: string;
  private readonly text: string;
  private wordStart = 0;
  private position = 0;

  constructor(text: string, fileName: string) {
    this.text = text;
    this.fileName = fileName;
  }

  get atEndOfFile(): boolean {
    return this.position >= this.text.length;
  }

  /** Moves to the keyword of the next statement. The current one must have been read or skipped. */
  nextStatement(): boolean {
    while (!this.nextWord()) {
      if (this.atEndOfFile) return false;
      this.passLineEnd(this.position);
    }
    return true;
  }

  /** Moves to the next word of this statement, if it has one. */
  nextWord(): boolean {
    const { text } = this;
    while (!this.atEndOfFile) {
      const code = text.charCodeAt(this.position);
      if (isLineEnd(code)) return false;
      if (isSpace(code)) this.position++;
      else if (code === HASH) this.position = this.endOfLine();
      else if (code === BACKSLASH && this.continuesAt(this.position)) this.passLineEnd(this.endOfLine());
      else {
        this.wordStart = this.position;
        this.position = this.endOfWord();
        return true;
      }
    }
    return false;
  }

  skipStatement(): void {
    while (this.nextWord());
  }

  word(): string {
    return this.text.slice(this.wordStart, this.position);
  }

  /** The rest of the statement as a name, which may hold spaces, and a `#` within a word. */
  name(): string {
    const words: string[] = [];
    while (this.nextWord()) {
      while (this.text.charCodeAt(this.position) === HASH) this.position = this.endOfWord();
      words.push(this.word());
    }
    return words.join(' ');
  }

  /** The rest of the line as it stands, for free text in which `#` and `\` mean nothing. */
  restOfLine(): string {
    const start = this.position;
    this.position = this.endOfLine();
    return this.text.slice(start, this.position).trim();
  }

  /** Appends the statement's next three words as a vertex. */
  readPoint(coordinates: number[]): void {
    for (let axis = 0; axis < 3; axis++) {
      if (!this.nextWord()) throw this.error(`a vertex needs 3 coordinates, and this one has ${axis}`);
      const value = this.number();
      const fault = coordinateFault(value);
      if (fault) throw this.error(fault);
      coordinates.push(value);
    }
    checkCount('vertices', coordinates.length / 3, this.fileName);
  }

  /** The current word as a finite number, with a decimal point or a decimal comma. */
  number(): number {
    const value = this.numberOrNaN();
    if (Number.isFinite(value)) return value;
    throw this.error(`${quote(this.word())} is not a finite number`);
  }

  numberOrNaN(): number {
    const { text, position: end } = this;
    const sign = text.charCodeAt(this.wordStart);
    let digits = 0;
    let digitCount = 0;
    let pointAt = -1;
    for (let at = this.wordStart + (sign === MINUS || sign === PLUS ? 1 : 0); at < end; at++) {
      const code = text.charCodeAt(at);
      if (code >= ZERO && code <= ZERO + 9) {
        digits = digits * 10 + (code - ZERO);
        digitCount++;
      } else if ((code === POINT || code === COMMA) && pointAt < 0) pointAt = at;
      else return this.unusualNumber();
    }
    if (digitCount === 0 || digitCount > EXACT_DIGITS) return this.unusualNumber();
    const size = pointAt < 0 ? digits : digits / POWERS_OF_TEN[end - pointAt - 1];
    return sign === MINUS ? -size : size;
  }

  /** The vertex number that opens the current word, as in `7`, `-2` or `7/3/5`. */
  vertexNumber(): number {
    const { text, position: end } = this;
    const sign = text.charCodeAt(this.wordStart);
    const start = this.wordStart + (sign === MINUS || sign === PLUS ? 1 : 0);
    let size = 0;
    let at = start;
    for (; at < end; at++) {
      const digit = text.charCodeAt(at) - ZERO;
      if (digit < 0 || digit > 9) break;
      size = size * 10 + digit;
    }
    if (at === start || (at < end && text.charCodeAt(at) !== SLASH)) {
      throw this.error(`${quote(this.word())} is not a vertex number`);
    }
    return sign === MINUS ? -size : size;
  }

  /** The whole number after the first or second slash of the current word, or 0 where there is none. */
  numberAfterSlash(slash: 1 | 2): number {
    let [size, sign, slashes] = [0, 1, 0];
    for (let at = this.wordStart; at < this.position; at++) {
      const code = this.text.charCodeAt(at);
      if (code === SLASH) slashes++;
      else if (slashes !== slash) continue;
      else if (code === MINUS) sign = -1;
      else if (code >= ZERO && code <= ZERO + 9) size = size * 10 + (code - ZERO);
    }
    return sign * size;
  }

  error(cause: string, line: number = this.line): InputError {
    return new InputError(`${this.fileName}, line ${line}: ${cause}`);
  }

  private unusualNumber(): number {
    const spelling = this.word().replace(',', '.');
    return DECIMAL_NUMBER.test(spelling) ? Number(spelling) : Number.NaN;
  }

  private endOfWord(): number {
    const { text } = this;
    let end = this.position + 1;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (isSpace(code) || (code === BACKSLASH && this.continuesAt(end))) break;
      // Microsoft's C library spells NaN as 1.#QNAN, which must not pass for 1 and a comment.
      if (code === HASH && text.charCodeAt(end - 1) !== POINT && text.charCodeAt(end - 1) !== COMMA) break;
    }
    return end;
  }

  private endOfLine(): number {
    let end = this.position;
    while (end < this.text.length && !isLineEnd(this.text.charCodeAt(end))) end++;
    return end;
  }

  /** Whether only blanks follow this backslash on its line. */
  private continuesAt(backslash: number): boolean {
    for (let at = backslash + 1; at < this.text.length; at++) {
      const code = this.text.charCodeAt(at);
      if (isLineEnd(code)) break;
      if (!isSpace(code)) return false;
    }
    return true;
  }

  private passLineEnd(at: number): void {
    this.position = at + (this.text.startsWith('\r\n', at) ? 2 : 1);
    if (at < this.text.length) this.line++;
  }
}
