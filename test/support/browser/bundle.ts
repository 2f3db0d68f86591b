import { relative, sep } from 'node:path';
import type { TestRunnerConfig } from '@web/test-runner';
import { build } from 'esbuild';

type Middleware = NonNullable<TestRunnerConfig['middleware']>[number];

/**
 * Bundles the element tests with the source, and serves the result from memory. A page then fetches a few scripts,
 * most of them cached, in place of hundreds of modules. Each `import()` stays a request of its own, whose URL starts
 * with the path of its source file, so a test can see it or make it fail.
 */
export async function serveBundle(testFiles: string[]): Promise<Middleware> {
  const { outputFiles } = await build({
    entryPoints: testFiles,
    bundle: true,
    splitting: true,
    format: 'esm',
    target: 'es2022',
    // Lit's development build warns of mistakes.
    conditions: ['development'],
    // Or `sideEffects` in package.json would drop the helpers that a test imports only for their hooks.
    ignoreAnnotations: true,
    // The runner serves this one itself.
    external: ['/__web-dev-server__web-socket.js'],
    outbase: '.',
    outdir: '.',
    chunkNames: '[dir]/[name].[hash]',
    sourcemap: true,
    sourcesContent: false,
    write: false,
    logLevel: 'error',
  });
  const scripts = new Map(
    outputFiles.map(({ path, contents }) => [`/${relative('.', path).replaceAll(sep, '/')}`, contents]),
  );
  return (context, next) => {
    const script = scripts.get(context.path.replace(/\.ts$/, '.js'));
    if (!script) return next();
    context.type = 'js';
    context.set('Cache-Control', 'max-age=86400, immutable');
    context.body = Buffer.from(script);
  };
}
