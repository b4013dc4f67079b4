const LONGEST_STEM = 60;

/** The start of a download's name, from a scene's name or title. */
export function fileStem(name: string): string {
  const words = name.replace(/(\.scene)?\.[a-z]+$/i, '').match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['scene'];
  return [...words.join('-')].slice(0, LONGEST_STEM).join('');
}
