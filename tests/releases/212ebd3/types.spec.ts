import { spawnSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import { expect, test } from '@playwright/test';
import { require } from './support.ts';

test('the typed program compiles strictly against the published types', () => {
  const manifest = require.resolve('typescript/package.json');
  const compiler = join(dirname(manifest), require(manifest).bin.tsc);
  const { status, stdout } = spawnSync(process.execPath, [compiler, '--project', import.meta.dirname], {
    encoding: 'utf8',
  });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});
