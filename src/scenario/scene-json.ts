// Scene files are typed by hand, so what JSON.parse would pass over or describe badly is caught here.

import { InputError } from '../common/input-error.ts';
import { quote } from '../common/quote.ts';
import { decodeText } from '../mesh/decode-text.ts';
import { parseJson } from '../mesh/parse-json.ts';

/** In valid JSON: a brace, or a string with the colon that makes it a key. */
const BRACE_OR_STRING = /[{}]|("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?/g;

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
  const comment = /^[ \t]*\/[/*]/m.exec(text);
  if (comment) refuse(text, comment.index, 'not valid JSON: it can have no comments');
  const json = parseJson(text, fileName);
  const repeated = findRepeatedKey(text);
  if (repeated) refuse(text, repeated.offset, `${quote(repeated.key)} is given twice`);
  return json;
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

/** JSON.parse keeps only the last of two, so a place that was copied and not renamed would vanish. */
function findRepeatedKey(text: string): { key: string; offset: number } | undefined {
  const open: Set<string>[] = [];
  for (const { 0: token, 1: name, 2: colon, index } of text.matchAll(BRACE_OR_STRING)) {
    if (token === '{') open.push(new Set());
    else if (token === '}') open.pop();
    else if (colon) {
      const [key, keys] = [JSON.parse(name), open[open.length - 1]];
      if (keys.has(key)) return { key, offset: index };
      keys.add(key);
    }
  }
  return undefined;
}
