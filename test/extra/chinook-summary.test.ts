import assert from 'node:assert/strict';
import { it } from 'node:test';
import { serve } from '../server/site.js';
import { forEachEngine } from '../support/engines.js';
import { chinookNames, loadChinook } from './sample-databases.js';

forEachEngine("summaries of Chinook's invoices", (engine) => {
  it('are the same to the cent on every engine', async (t) => {
    const { ask } = await serve(t, await loadChinook(engine));
    const field = chinookNames(engine, 'Total');
    const summaries = ['sum', 'avg', 'min', 'max', 'count'].map((kind) => ({ field, kind }));
    const { figures } = await ask('summary', { source: chinookNames(engine, 'Invoice'), summaries });
    assert.deepEqual(
      figures.map(({ value }) => value),
      ['2328.60', '5.6519', '0.99', '25.86', 412],
    );
  });
});
