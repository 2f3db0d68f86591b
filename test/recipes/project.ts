import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { transformSync } from 'esbuild';
import type { Example } from '../docs/manual.js';
import { CHECKOUT } from '../package/tarball.js';
import { scratchFolder } from '../support/scratch-folder.js';

/** A user's project: the files of a page of the manual, and the packages that they import. */
export function project(examples: readonly Example[]): string {
  const { path } = scratchFolder('recipes');
  writeFileSync(join(path, 'package.json'), '{ "type": "module" }');
  mkdirSync(join(path, 'node_modules'));
  symlinkSync(CHECKOUT, join(path, 'node_modules/rowbind'), 'junction');
  for (const name of ['express', 'hono', '@hono', 'kysely', 'mysql2', 'pg']) {
    symlinkSync(join(CHECKOUT, 'node_modules', name), join(path, 'node_modules', name), 'junction');
  }
  for (const { file, code, language } of examples.filter(({ file }) => file)) {
    const target = join(path, file!.replace(/\.ts$/, '.js'));
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, language === 'ts' ? transformSync(code, { loader: 'ts' }).code : code);
  }
  return path;
}
