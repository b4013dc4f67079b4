import { InputError } from '../common/input-error.ts';

/** Throws an InputError that names the file and, where the engine tells, the line. */
export function parseJson(text: string, fileName: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const reason = (error as SyntaxError).message.replace(/[\s\p{Cc}]+/gu, ' ');
    // Engines give an offset for most faults, and quote the nearby text for the others.
    const [, cause = reason, offset] = /^(.*?)(?: in JSON)? at position (\d+)/.exec(reason) ?? [];
    const line = offset ? `, line ${text.slice(0, Number(offset)).split(/\r\n?|\n/).length}` : '';
    throw new InputError(`${fileName}${line}: not valid JSON: ${cause}`);
  }
}
