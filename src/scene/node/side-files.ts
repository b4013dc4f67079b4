import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, posix, relative, resolve, sep } from 'node:path';
import { InputError } from '../../common/input-error.ts';
import { withFileErrors } from './file-error.ts';

/**
 * Finds a file that a model names. A model is often a stranger's work, so it may lead only to plain
 * files in or below its own folder, links included. Failing its whole path, the bare name is tried
 * there, since exporters write paths that held only on the author's machine.
 */
export function locateSideFile(reference: string, modelPath: string): string {
  const folder = resolve(dirname(modelPath));
  const named = resolve(folder, reference);
  const found = [named, resolve(folder, posix.basename(reference))].find(
    (path) => isWithin(folder, path) && existsSync(path),
  );
  if (found === undefined && isWithin(folder, named)) throw new InputError('there is no such file');
  return withFileErrors('follow the path', () => {
    if (found === undefined || !isWithin(realpathSync(folder), realpathSync(found))) {
      throw new InputError("it lies outside the model's folder; copy it in beside the model");
    }
    if (!statSync(found).isFile()) throw new InputError('it is not a plain file');
    return found;
  });
}

function isWithin(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route.split(sep)[0] !== '..' && !isAbsolute(route);
}
