import { isAbsolute } from 'node:path';
import { defineConfig } from 'vite';
import { FAST_NODE_OUTPUT } from './speed.ts';

const isPackage = (id: string): boolean => !id.startsWith('.') && !isAbsolute(id);

export default defineConfig({
  publicDir: false,
  build: {
    lib: {
      entry: {
        index: 'src/library/index.ts',
        three: 'src/three/index.ts',
        wasm: 'src/library/wasm.ts',
        scene: 'src/scene/index.ts',
        'scene-node': 'src/scene/node/index.ts',
      },
      formats: ['es'],
    },
    // Every package stays an import, for the user's own bundler to resolve once.
    rolldownOptions: { external: isPackage, output: FAST_NODE_OUTPUT },
    target: 'es2023',
    minify: false,
    outDir: 'dist/library',
  },
});
