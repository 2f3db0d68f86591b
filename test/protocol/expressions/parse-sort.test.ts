import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { parseSort } from '../../../src/protocol/expressions/parse-sort.js';

describe('parseSort', () => {
  it('reads names and directions', () => {
    assert.deepEqual(parseSort('Name, Größe desc,"Qty. ""recd""" ASC, desc DESC'), [
      { field: 'Name', descending: false },
      { field: 'Größe', descending: true },
      { field: 'Qty. "recd"', descending: false },
      { field: 'desc', descending: true },
    ]);
  });

  it('takes a blank text as no sort', () => assert.deepEqual(parseSort('  '), []));

  it('says what it needs, and where', () => {
    assert.throws(() => parseSort('Name DSC'), {
      message: 'The sort needs ASC, DESC or a comma at character 6, where it says: DSC',
    });
    assert.throws(() => parseSort('Name,'), {
      message: 'The sort ends where it needs the name of a field: Name,',
    });
    assert.throws(() => parseSort('1'), /name of a field at character 1/);
    assert.throws(() => parseSort('"Name'), /never closed/);
    assert.throws(() => parseSort('Name asc desc'), /at character 10/);
  });
});
