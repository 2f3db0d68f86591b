import assert from 'node:assert/strict';
import { it } from 'node:test';
import { forEachEngine } from '../../support/engines.js';
import { insert, site } from '../site.js';
import { listen } from './stream.js';

forEachEngine('listening', (engine) => {
  it('tells of a write by the names that were asked for', async (t) => {
    const shop = await site(t, engine, `create table item (id ${engine.types.key}, name varchar(20))`);
    const stream = await listen(t, shop, ['ITEM', 'nothing']);
    assert.deepEqual(stream.listening, ['ITEM']);
    await shop.save(insert('item', { name: 'peg' }));
    assert.deepEqual(await stream.next(), ['ITEM']);
  });
});
