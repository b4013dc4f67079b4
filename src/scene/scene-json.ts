// Scene files are typed by hand, so what JSON.parse would pass over or describe badly is caught here.

import { InputError } from '../common/input-error.ts';
import { decodeText } from '../mesh/decode-text.ts';
import { findJsonFault } from './json-fault.ts';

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
