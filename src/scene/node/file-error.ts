import { getSystemErrorMap } from 'node:util';
import { InputError } from '../../common/input-error.ts';

/** Runs file operations, and reports a refusal by the system as "cannot write x: permission denied". */
export function withFileErrors<Result>(attempt: string, operations: () => Result): Result {
  try {
    return operations();
  } catch (error) {
    const cause = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
    throw cause ? new InputError(`cannot ${attempt}: ${cause}`) : error;
  }
}
