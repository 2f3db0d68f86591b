import assert from 'node:assert/strict';
import { it } from 'node:test';
import { MemoryBudget } from '../../../src/server/memory/memory-budget.js';
import { WorkingMemory } from '../../../src/server/memory/working-memory.js';

const { signal } = new AbortController();
const settled = () => new Promise(setImmediate);

it('lets requests in as memory comes free, in their order, and one that asks for too much alone', async () => {
  const budget = new MemoryBudget(10, 60_000);
  const [shares, admitted] = [[6, 99, 1].map(() => budget.share()), []];
  [6, 99, 1].forEach((bytes, at) => shares[at].waitFor(bytes, signal).then(() => admitted.push(bytes)));
  for (const [at, expected] of [[6], [6, 99], [6, 99, 1]].entries()) {
    await settled();
    assert.deepEqual(admitted, expected);
    shares[at].release();
  }
  assert.ok(budget.share().tryHold(10));
  assert.ok(!budget.share().tryHold(1));
});

it('does not let two requests that both need more wait for each other', async () => {
  const budget = new MemoryBudget(10, 60_000);
  const shares = [budget.share(), budget.share()];
  for (const share of shares) share.tryHold(5);
  await Promise.all(shares.map((share) => share.waitFor(10, signal).then(share.release)));
  assert.ok(budget.share().tryHold(10));
});

it('refuses a request that has waited too long or left, and passes its turn on', async () => {
  const budget = new MemoryBudget(10, 1);
  budget.share().tryHold(5);
  await assert.rejects(budget.share().waitFor(10, signal), { code: 'limit' });
  const leaving = new AbortController();
  const [left, next] = [budget.share().waitFor(10, leaving.signal), budget.share().waitFor(5, signal)];
  leaving.abort();
  await Promise.all([assert.rejects(left), next]);
});

it('lets a request of a middling size pass a large one that has all of its budget', async () => {
  const budgets = { middling: new MemoryBudget(48e6, 1), large: new MemoryBudget(128e6, 1) };
  const reserve = (bytes) => new WorkingMemory(budgets, signal).reserve(bytes);
  await reserve(200e6);
  await Promise.all([reserve(16e6), reserve(1e6), assert.rejects(reserve(17e6), { code: 'limit' })]);
});
