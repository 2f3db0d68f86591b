import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { ESLint } from 'eslint';

const eslint = new ESLint();

async function isRefused(filePath: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.some(({ ruleId }) => ruleId?.startsWith('no-restricted-'));
}

describe('the import arrows', () => {
  for (const [file, allowed, ...refused] of [
    [
      'protocol/a.ts',
      "import './b.js'",
      "import '../binding/b.js'",
      "import 'node:fs'",
      'document.title',
      'Buffer.of()',
    ],
    [
      'binding/a.ts',
      "import '../protocol/b.js'",
      "import '../elements/b.js'",
      "import 'lit'",
      'globalThis.window.close()',
    ],
    ['elements/a/a.ts', "import '../../binding/b.js'", "import('../../server/b.js')", "fetch('/api')"],
    ['server/a.ts', "import 'kysely'", "import '../cli/b.js'", "import('pg')", "import 'mysql2/promise'"],
    [
      'server/a/a.ts',
      "import '../drivers/b.js'",
      "import '../node/b.js'",
      "import 'node:fs'",
      'Buffer.of()',
      'sql`select 1 limit 1`',
    ],
    ['server/dialects/a/a.ts', "import '../b.js'", "import('pg')", "import '../../drivers/b.js'"],
    ['server/node/a/a.ts', "import('pg')", "import '../../../binding/b.js'"],
    ['cli/a.ts', "import '../server/index.js'", "import '../server/limits.js'", "import '../elements/b.js'"],
  ]) {
    it(`hold in src/${file}`, async () => {
      assert.equal(await isRefused(`src/${file}`, allowed), false);
      for (const code of refused) assert.ok(await isRefused(`src/${file}`, code), code);
    });
  }
});
