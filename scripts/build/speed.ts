import type { Rolldown } from 'vite';

/**
 * How every bundle that holds the simulation is written. The engine folds a module's own constants into
 * the hot loops, but not those that the bundler has turned into `var` or put in another chunk.
 */
export const FAST_OUTPUT: Rolldown.OutputOptions = {
  topLevelVar: false,
  codeSplitting: {
    groups: [
      {
        name: 'core',
        test: /src[\\/](?!.*(floors[\\/]|simplify|prepare-surface))(common|surface|route|perception|steering|simulation)[\\/]/,
      },
    ],
  },
};

/** In Node the threads' entry point is looked for beside the code that starts them, so no chunk may go into a subfolder. */
export const FAST_NODE_OUTPUT: Rolldown.OutputOptions = {
  ...FAST_OUTPUT,
  chunkFileNames: '[name]-[hash].js',
};
