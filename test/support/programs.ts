import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

/** The TypeScript that tests run in a child process. `npm test` bundles it together with the tests. */
export const PROGRAMS = [
  'src/binding/index.ts',
  'src/cli/main.ts',
  'src/server/index.ts',
  'test/clusters/endpoint-process.ts',
  'test/server/faults/endpoint-process.ts',
  'test/server/faults/flat-memory.ts',
] as const;

/** The path of a source file's bundle, which plain Node can run. Outside `npm test`, the source file itself. */
export function bundled(source: (typeof PROGRAMS)[number] | `${string}.test.ts`): string {
  const folder = process.env.ROWBIND_BUNDLES;
  return folder ? join(folder, source.replace(/\.ts$/, '.js')) : resolve(source);
}

/** The same, for an `import`. */
export const bundledUrl = (source: (typeof PROGRAMS)[number]): string => pathToFileURL(bundled(source)).href;
