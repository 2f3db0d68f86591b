import { copyFileSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, transform, type Plugin } from 'esbuild';
import { PROGRAMS } from '../programs.js';

/** Packages that nearly every test loads. The others stay where they are, and Node loads them as usual. */
const BUNDLED_PACKAGES = /^(kysely|valibot|lru-cache|fast-check|pure-rand)($|\/)/;

const asInTheCheckout: Plugin = {
  name: 'as-in-the-checkout',
  setup({ onLoad, onResolve }) {
    onResolve({ filter: /^[^.]/ }, ({ path, kind }) =>
      kind === 'entry-point' || BUNDLED_PACKAGES.test(path) ? undefined : { external: true },
    );
    // A module finds the files beside it by its own URL.
    onLoad({ filter: /\.m?[jt]s$/ }, async ({ path }) => {
      const text = readFileSync(path, 'utf8');
      if (!text.includes('import.meta.url')) return undefined;
      const define = { 'import.meta.url': JSON.stringify(pathToFileURL(path)) };
      const { code } = await transform(text, { loader: 'ts', define, sourcemap: 'inline', sourcefile: path });
      return { contents: code };
    });
  },
};

/**
 * Bundles tests into a folder, where `test/a.test.ts` becomes `test/a.test.js`. Each test file is a process of its
 * own, and would otherwise spend a second on loading hundreds of modules through the TypeScript loader.
 */
export async function bundleNodeTests(testFiles: string[], folder: string): Promise<void> {
  // With these, packages resolve as they do in the checkout, `rowbind` itself included.
  copyFileSync('package.json', join(folder, 'package.json'));
  for (const name of ['node_modules', 'dist']) symlinkSync(resolve(name), join(folder, name), 'junction');
  await build({
    entryPoints: [...testFiles, ...PROGRAMS],
    bundle: true,
    splitting: true,
    platform: 'node',
    format: 'esm',
    target: 'es2022',
    // Or `sideEffects` in package.json would drop the helpers that a test imports only for their hooks.
    ignoreAnnotations: true,
    outbase: '.',
    outdir: folder,
    sourcemap: true,
    sourcesContent: false,
    logLevel: 'error',
    plugins: [asInTheCheckout],
  });
}
