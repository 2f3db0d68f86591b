// Bundles what the compiler has written to dist/lib.
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';

const NOTICE =
  '/*! Rowbind (MIT), with lit (BSD-3-Clause, Copyright 2017 Google LLC), Floating UI, tabbable, big.js, Chart.js and @kurkle/color (MIT) */';
/** Lets a server that renders pages import the bundle, which then defines nothing. */
const WITHOUT_A_DOM =
  'let { HTMLElement = Object, customElements = { get: Object }, document = { createTreeWalker: Object } } = globalThis;';
const ENTRY = 'dist/lib/index.js';

const plugins = () => [
  nodeResolve({ browser: true }),
  terser({
    ecma: 2022,
    module: true,
    maxWorkers: 1,
    compress: { passes: 2 },
    // These comments tell a user's own bundler to leave an `import()` alone.
    format: { comments: /webpackIgnore|@vite-ignore/, preamble: NOTICE },
  }),
];

/** The script of `rowbind serve`'s own page. It is no second entry, which would split the bundle in two. */
const builtInPage = {
  name: 'built-in-page',
  buildStart() {
    this.emitFile({
      type: 'chunk',
      id: 'dist/lib/cli/page/main.js',
      fileName: 'rowbind-page.js',
      implicitlyLoadedAfterOneOf: [ENTRY],
    });
  },
};

export default {
  input: { rowbind: ENTRY },
  // On-demand chunks import what they share from the bundle itself, so that a page starts with one request.
  preserveEntrySignatures: 'allow-extension',
  // Importing from 'lit' would otherwise bring LitElement, which nothing extends.
  treeshake: { moduleSideEffects: (id) => !id.includes('node_modules') },
  output: {
    dir: 'dist',
    chunkFileNames: 'rowbind-[name]-[hash:6].js',
    intro: ({ name }) => (name === 'rowbind' ? WITHOUT_A_DOM : ''),
    generatedCode: 'es2015',
  },
  plugins: [builtInPage, ...plugins()],
};
