// Scene files are typed by hand. JSON.parse gives no position for many faults, words them differently in each engine,
// and passes over a repeated key, so faults are looked for here first.

import { InputError } from '../common/input-error.ts';
import { quote } from '../common/quote.ts';
import { decodeText } from '../mesh/decode-text.ts';

interface JsonFault {
  offset: number;
  cause: string;
}

/** After any white space: a string, closed or not, a mark, or whatever runs up to the next mark. */
const TOKEN = /[ \t\r\n]*("[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"?|[{}[\]:,]|[^ \t\r\n{}[\]:,"]+|$)/gy;
const PLAIN_VALUE = /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?)$/;

const WANTED = {
  value: 'a value',
  key: 'a key in double quotes',
  colon: 'a colon',
  comma: 'a comma or a closing bracket',
  end: 'the end of the file',
} as const;

export function readSceneJson(bytes: Uint8Array, fileName: string): unknown {
  const text = decodeText(bytes, fileName, 'JSON');
  const refuse = (within: string, offset: number, cause: string): never => {
    throw new InputError(`${fileName}, line ${within.slice(0, offset).split(/\r\n?|\n/).length}: ${cause}`);
  };
  // A guess at a code page could garble the names of files and objects.
  if (!isUnicode(bytes)) {
    const lossy = new TextDecoder().decode(bytes);
    refuse(lossy, lossy.indexOf('\ufffd'), 'the text is not in UTF-8; save the file as UTF-8');
  }
  const fault = findJsonFault(text);
  if (fault) refuse(text, fault.offset, fault.cause);
  return JSON.parse(text);
}

function isUnicode(bytes: Uint8Array): boolean {
  const isUtf16 = bytes.subarray(0, 4).includes(0);
  try {
    if (!isUtf16) new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** The first thing that makes the text invalid or ambiguous, if any. */
export function findJsonFault(text: string): JsonFault | undefined {
  /** The keys so far of each open object, and undefined for each open list. */
  const open: (Set<string> | undefined)[] = [];
  let wanted: keyof typeof WANTED = 'value';
  let previous = '';
  for (const { 0: spaced, 1: token, index } of text.matchAll(TOKEN)) {
    const offset = index + spaced.length - token.length;
    const invalid = (cause: string, at = offset): JsonFault => ({
      offset: at,
      cause: `not valid JSON: ${cause}`,
    });
    const keys = open.at(-1);
    const isString = token.startsWith('"');
    const isClosing = open.length > 0 && token === (keys ? '}' : ']');
    const stringFault = isString ? faultInString(token) : undefined;
    if (stringFault) return invalid(stringFault);
    if (isClosing && previous === ',') return invalid(`no comma may come before ${token}`, index - 1);

    if (isClosing && (wanted === 'comma' || previous === '{' || previous === '[')) {
      open.pop();
      wanted = open.length > 0 ? 'comma' : 'end';
    } else if (wanted === 'value' && (token === '{' || token === '[')) {
      open.push(token === '{' ? new Set() : undefined);
      wanted = token === '{' ? 'key' : 'value';
    } else if (wanted === 'value' && (isString || PLAIN_VALUE.test(token))) {
      wanted = open.length > 0 ? 'comma' : 'end';
    } else if (wanted === 'key' && isString) {
      // Only the last of two would be kept, so a place that was copied and not renamed would vanish.
      const key = JSON.parse(token);
      if (keys?.has(key)) return { offset, cause: `${quote(key)} is given twice` };
      keys?.add(key);
      wanted = 'colon';
    } else if (wanted === 'colon' && token === ':') wanted = 'value';
    else if (wanted === 'comma' && token === ',') wanted = keys ? 'key' : 'value';
    else if (wanted !== 'end' || token !== '') return invalid(describeSurprise(token, WANTED[wanted]));
    previous = token;
  }
  return undefined;
}

function faultInString(token: string): string | undefined {
  try {
    JSON.parse(token);
    return undefined;
  } catch {
    if (token.replace(/\\(["\\/bfnrt]|u[\da-fA-F]{4})/g, '').includes('\\'))
      return 'a backslash must be doubled; in a path, write / instead';
    return 'text must end with a double quote on the same line, and hold no tab';
  }
}

function describeSurprise(token: string, wanted: string): string {
  if (/^#|\/[/*]/.test(token) && !token.startsWith('"')) return 'it can have no comments';
  if (/^['‘’“”„]/.test(token)) return 'text goes in straight double quotes';
  if (token === '') return `the file ends where it needs ${wanted}`;
  // Such as a no-break space from a web page, which looks like any other.
  const unseen = token.startsWith('"') ? undefined : /[\p{Z}\p{C}]/u.exec(token)?.[0].codePointAt(0);
  if (unseen !== undefined)
    return `it holds the invisible character U+${unseen.toString(16).toUpperCase().padStart(4, '0')}`;
  return `expected ${wanted}, not ${quote(token.startsWith('"') ? JSON.parse(token) : token)}`;
}
