import { chmod } from 'node:fs/promises';
import { join } from 'node:path';
import { defineConfig } from 'vite';
import { FAST_NODE_OUTPUT } from './speed.ts';

export default defineConfig({
  publicDir: false,
  build: {
    ssr: true,
    rolldownOptions: {
      input: ['src/cli/main.ts', 'src/library/threads/node-thread.ts'],
      output: FAST_NODE_OUTPUT,
    },
    target: 'node20',
    outDir: 'dist/cli',
  },
  plugins: [
    {
      name: 'executable',
      writeBundle: ({ dir = '.' }): Promise<void> => chmod(join(dir, 'main.js'), 0o755),
    },
  ],
});
