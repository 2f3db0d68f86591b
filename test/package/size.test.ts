import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { rollup } from 'rollup';
import { plugins } from '../../rollup.config.mjs';

const built = (path) => fileURLToPath(new URL(`../../dist/${path}`, import.meta.url));
const kB = (code) => gzipSync(code, { level: 9 }).length / 1000;

/** The chunks of a page that imports only a source and a table. */
async function tablePage() {
  const code = ['data-source', 'data-table']
    .map((tag) => `import ${JSON.stringify(built(`lib/elements/${tag}/${tag}.js`))};`)
    .join('');
  const page = {
    name: 'page',
    resolveId: (id) => (id === 'page' ? id : null),
    load: (id) => (id === 'page' ? code : null),
  };
  const bundle = await rollup({
    input: 'page',
    preserveEntrySignatures: 'allow-extension',
    plugins: [page, ...plugins()],
  });
  return (await bundle.generate({ generatedCode: 'es2015' })).output;
}

describe('the first script that a page loads, with gzip', () => {
  it('is at most 40 kB for all elements', (t) => {
    const code = readFileSync(built('rowbind.js'), 'utf8');
    t.diagnostic(`${kB(code)} kB`);
    assert.doesNotMatch(code, /\b(from|import)\s*["']\.\//, 'it needs another file before it can run');
    assert.ok(kB(code) <= 40, `${kB(code)} kB`);
  });

  // The target is 28 kB, and is missed (docs/performance.md). This ceiling only keeps the gap from growing.
  it('is at most 32 kB for a source and a table', async (t) => {
    const [{ code, imports }] = await tablePage();
    t.diagnostic(`${kB(code)} kB`);
    assert.deepEqual(imports, []);
    assert.ok(kB(code) <= 32, `${kB(code)} kB`);
  });
});
