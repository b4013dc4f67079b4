import { InputError } from '../common/input-error.ts';

/** The same error, with the name of the scene file in front if it is the user's fault. */
export function withinFile(fileName: string | undefined, error: unknown): unknown {
  if (fileName === undefined || !(error instanceof InputError)) return error;
  return new InputError(`${fileName}: ${error.message}`);
}
