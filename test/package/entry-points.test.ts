import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';

const ELEMENTS =
  'DataBrowser DataChart DataColumn DataError DataField DataForm DataList DataNavigator DataPivot DataRecord DataRule DataSource DataSummary DataTable';

const EXPORTS = {
  rowbind: `${ELEMENTS} addTranslation html`,
  'rowbind/elements/data-source.js': 'DataSource',
  'rowbind/elements/data-table.js': 'DataTable',
  'rowbind/elements/data-column.js': 'DataColumn',
  'rowbind/elements/data-browser.js': 'DataBrowser',
  'rowbind/elements/data-chart.js': 'DataChart',
  'rowbind/elements/data-field.js': 'DataField',
  'rowbind/elements/data-navigator.js': 'DataNavigator',
  'rowbind/elements/data-list.js': 'DataList',
  'rowbind/elements/data-pivot.js': 'DataPivot',
  'rowbind/elements/data-rule.js': 'DataRule',
  'rowbind/elements/data-summary.js': 'DataSummary',
  'rowbind/binding': 'DataCursor DataError DataForm DataRecord',
  'rowbind/server': 'DataError connect createEndpoint toNodeListener',
  'rowbind/types/jsx': '',
  'rowbind/types/react': '',
  'rowbind/types/svelte': '',
  'rowbind/types/vue': '',
  'rowbind/dist/rowbind.js': `${ELEMENTS} addTranslation html`,
};

describe('the built package', () => {
  it('has no other entry point with code', () => {
    const paths = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).exports);
    const entries = paths.filter((path) => !path.endsWith('.json')).map((path) => `rowbind${path.slice(1)}`);
    assert.deepEqual(entries, Object.keys(EXPORTS));
  });

  for (const [entry, names] of Object.entries(EXPORTS)) {
    it(`gives exactly its public names from ${entry}, alone and with no DOM`, () => {
      // The bundle also has names of one or two letters, for its chunks.
      const input = `process.stdout.write(Object.keys(await import('${entry}')).filter((name) => name[2]).join(' '))`;
      assert.equal(
        execFileSync(process.execPath, ['--input-type=module'], { input, env: {}, encoding: 'utf8' }),
        names,
      );
    });
  }
});
