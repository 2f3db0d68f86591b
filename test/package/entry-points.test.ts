import assert from 'node:assert/strict';
import { describe, it } from 'node:test';

const EXPORTS = {
  rowbind:
    'DataBrowser DataColumn DataError DataField DataForm DataNavigator DataRecord DataSource DataTable addTranslation',
  'rowbind/elements/data-browser.js': 'DataBrowser',
  'rowbind/elements/data-column.js': 'DataColumn',
  'rowbind/elements/data-field.js': 'DataField',
  'rowbind/elements/data-navigator.js': 'DataNavigator',
  'rowbind/elements/data-source.js': 'DataSource',
  'rowbind/elements/data-table.js': 'DataTable',
  'rowbind/binding': 'DataCursor DataError DataForm DataRecord',
  'rowbind/server': 'DataError connect createEndpoint toNodeListener',
};

describe('the built package', () => {
  for (const [entry, names] of Object.entries(EXPORTS)) {
    it(`gives exactly its public names from ${entry}, with no DOM`, async () => {
      assert.equal(Object.keys(await import(entry)).join(' '), names);
    });
  }
});
