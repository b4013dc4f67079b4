import { InputError } from '../common/input-error.ts';
import { checkFileSize } from './limits.ts';

/**
 * Decodes UTF-8 or UTF-16, with or without a byte-order mark, and anything else as Windows-1252:
 * our formats are ASCII apart from names, so a wrong guess of code page cannot change a number.
 */
export function decodeText(bytes: Uint8Array, fileName: string, formatName: string): string {
  checkFileSize(bytes.length, fileName);
  if (isUtf32(bytes)) throw new InputError(`${fileName}: the file is in UTF-32; save it as UTF-8`);
  const text = withoutPadding(decode(bytes));
  if (text.includes('\0')) throw new InputError(`${fileName}: the file is binary, not ${formatName} text`);
  if (!/\S/.test(text)) throw new InputError(`${fileName}: the file is empty`);
  return text;
}

/** The start of any file as text, for telling its format. */
export function decodeOpening(bytes: Uint8Array, byteCount: number): string {
  return decode(bytes.subarray(0, byteCount));
}

function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // With no mark, an opening ASCII character shows UTF-16 by its zero half.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) {
    return new TextDecoder('utf-16le').decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) {
    return new TextDecoder('utf-16be').decode(bytes);
  }
  const hasUtf8Mark = first === 0xef && second === 0xbb;
  try {
    return new TextDecoder('utf-8', { fatal: !hasUtf8Mark }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

function isUtf32(bytes: Uint8Array): boolean {
  return ['255,254,0,0', '0,0,254,255'].includes(bytes.subarray(0, 4).join());
}

/** Some writers end a file with zero bytes or with the end-of-file character of DOS. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\0' || text[end - 1] === '\x1a') end--;
  return text.slice(0, end);
}
