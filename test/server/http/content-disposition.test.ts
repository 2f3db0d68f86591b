import assert from 'node:assert/strict';
import { it } from 'node:test';
import { attachment } from '../../../src/server/http/content-disposition.js';

it('names a download safely after any source', () => {
  for (const [source, plain, encoded] of [
    ['Invoice', 'Invoice', 'Invoice'],
    ["Bjørn's (1)", "Bj_rn's (1)", 'Bj%C3%B8rn%27s%20%281%29'],
    ['../a"; b\r\nc: %0a', '_a__ b__c_ _0a', '_a__%20b__c_%20_0a'],
    ['a\u202eb\ud800', 'a_b_', 'a_b_'],
    ['..', 'export', 'export'],
    ['x'.repeat(300), 'x'.repeat(60), 'x'.repeat(60)],
  ])
    assert.equal(
      attachment(`${source}.csv`),
      `attachment; filename="${plain}.csv"; filename*=UTF-8''${encoded}.csv`,
    );
});
