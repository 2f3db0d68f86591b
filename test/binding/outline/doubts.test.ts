import assert from 'node:assert/strict';
import { it } from 'node:test';
import { Doubts } from '../../../src/binding/outline/doubts.js';
import { liveShop } from '../live/live-shop.js';
import { arrangementOf, itemsSql, outlineScreen } from './outline-model.js';

it('a contradiction becomes a fact only when a second reading of the same nodes has it too', () => {
  const doubts = new Doubts();
  assert.equal(doubts.weigh(['a', 'b'], 'version 1', 'first'), true);
  assert.equal(doubts.weigh(['a', 'b'], 'version 1', 'first'), true);
  assert.equal(doubts.weigh(['a', 'b'], 'version 2', 'second'), true);
  assert.equal(doubts.weigh(['a'], 'version 2', 'third'), false);
  assert.deepEqual([doubts.isFact('a'), doubts.isFact('b')], [true, false]);
  assert.equal(doubts.weigh(['a', 'b'], 'version 2', 'third'), true);
});

it('a record that has slid under another heading is not drawn there while both are read anew', async () => {
  const shop = await liveShop(itemsSql(900, 3));
  const items = await shop.open({ from: 'item' });
  const misplaced = [];
  const screen = outlineScreen(items, arrangementOf('land'), ({ id, land }, { key }) => {
    if (land !== key[0]) misplaced.push(id);
  });
  await items.settled();
  items.binding.rows.outline.setAllOpen(true);
  await items.settled();
  await shop.other.delete(897, 'item');
  screen.scrollTo(295);
  await undefined;
  await items.settled();
  assert.deepEqual(misplaced, []);
  assert.ok(screen.texts().some((text) => text.startsWith('["L001"] 300')));
  assert.ok(!screen.texts().includes('blank'));
  assert.equal(items.rowCount, 899);
});
