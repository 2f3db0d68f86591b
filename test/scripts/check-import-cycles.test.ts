import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { folderWith } from '../cli/run-cli.js';

const SCRIPT = fileURLToPath(new URL('../../scripts/check-import-cycles.mjs', import.meta.url));

it('fails on a circle through every kind of import, and prints only that circle', (t) => {
  const cwd = folderWith(t, {
    'src/a.ts': "import type { B } from './sub/b.js';",
    'src/sub/b.ts': "export * from '../c.js';",
    'src/c.ts': "export const load = () => import('./d.js');",
    'src/d.ts': "export type A = typeof import('./a.js');",
    'src/innocent.ts': "import './a.js';",
  });
  const { status, stderr } = spawnSync(process.execPath, [SCRIPT], { cwd, encoding: 'utf8' });
  assert.equal(status, 1);
  assert.deepEqual(stderr.match(/src\S+/g), ['src/a.ts', 'src/sub/b.ts', 'src/c.ts', 'src/d.ts', 'src/a.ts']);
});
