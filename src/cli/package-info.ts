import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);

export function packageVersion(): string {
  return (require('rowbind/package.json') as { version: string }).version;
}

/** Where the browser bundle and its chunks are. */
export function bundleFolder(): string {
  return join(dirname(require.resolve('rowbind/package.json')), 'dist');
}
