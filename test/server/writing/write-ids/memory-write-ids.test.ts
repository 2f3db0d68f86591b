import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { DataError } from '../../../../src/protocol/data-error.js';
import {
  MemoryWriteIds,
  type MemoryBounds,
} from '../../../../src/server/writing/write-ids/memory-write-ids.js';

const UNKNOWN = { code: 'outcome-unknown' };
const changes = (name) => [{ source: 'item', operation: 'insert', values: [['name', name]] }] as const;

/** A ledger whose writes answer with how many have run. */
function setUp(bounds?: MemoryBounds) {
  const ids = new MemoryWriteIds(bounds);
  let runs = 0;
  const send = async (
    id,
    { user = { id: 1 } as unknown, during = async () => {}, pad = '', ...rest } = {},
  ) => {
    const answer = await ids.run({ id, changes: changes('peg'), ...rest }, { user }, async () => {
      const run = ++runs;
      await during();
      return { results: [{ row: [run, pad], matches: true }] };
    });
    return answer.results[0].row[0];
  };
  return { ids, send, runs: () => runs };
}

describe('WriteLedger', () => {
  it('gives a repeat the first answer, also while the first is running', async () => {
    const { send } = setUp();
    let finish;
    const first = send('a', { during: () => new Promise((resolve) => (finish = resolve)) });
    const early = send('a', { retry: true });
    finish();
    assert.deepEqual([await first, await early, await send('a'), await send('b')], [1, 1, 1, 2]);
  });

  it('neither answers nor runs an id that comes with other changes', async () => {
    const { send, runs } = setUp();
    await send('a');
    await assert.rejects(send('a', { changes: changes('bolt') }), { code: 'invalid' });
    assert.equal(runs(), 1);
  });

  it('answers a repeat whose sort has moved on', async () => {
    const { send } = setUp();
    await send('a');
    assert.equal(await send('a', { changes: [{ ...changes('peg')[0], sort: 'name' }] }), 1);
  });

  it('tells users apart, whatever their form', async () => {
    class Private {
      #id;
      constructor(id) {
        this.#id = id;
      }
      get id() {
        return this.#id;
      }
    }
    const cyclic = (id) => ((user) => Object.assign(user, { user }))({ id });
    for (const make of [
      String,
      (id) => ({ id }),
      (id) => ({ id: BigInt(id) }),
      (id) => new Private(id),
      cyclic,
      (id) => new Set([id]),
    ]) {
      const { send } = setUp();
      await send('a', { user: make(1) });
      await assert.rejects(send('a', { user: make(2) }), UNKNOWN);
      assert.equal(await send('a', { user: make(1) }), 1);
    }
  });

  it('runs a write again that was refused', async () => {
    const { ids, send } = setUp();
    const instance = ids.token;
    const during = () => Promise.reject(new DataError('Locked.', { code: 'unavailable' }));
    await assert.rejects(send('a', { instance, during }), { code: 'unavailable' });
    assert.equal(await send('a', { instance, retry: true }), 2);
  });

  it('keeps an unknown outcome unknown', async () => {
    for (const failure of [new DataError('Lost.', { code: 'outcome-unknown' }), new TypeError('Bug.')]) {
      const { ids, send, runs } = setUp();
      await assert.rejects(send('a', { during: () => Promise.reject(failure) }), failure);
      await assert.rejects(send('a', { retry: true, instance: ids.token }), UNKNOWN);
      await assert.rejects(send('a'), UNKNOWN);
      assert.equal(runs(), 1);
    }
  });

  it('turns away a first attempt that names another instance', async () => {
    const { send, runs } = setUp();
    await assert.rejects(send('a', { instance: new MemoryWriteIds().token }), {
      code: 'unavailable',
      details: { misdirected: true },
    });
    assert.equal(runs(), 0);
  });

  it('runs a retry that it has never seen only with its own token', async () => {
    const { ids, send } = setUp();
    await assert.rejects(send('a', { retry: true }), UNKNOWN);
    await assert.rejects(send('a', { retry: true, instance: new MemoryWriteIds().token }), UNKNOWN);
    assert.equal(await send('a', { retry: true, instance: ids.token }), 1);
  });

  for (const [bound, bounds] of [
    ['entries', { entries: 2, bytes: 1e6 }],
    ['bytes', { entries: 100, bytes: 5000 }],
  ] as const) {
    it(`does not run a retry that may have been evicted by the bound on ${bound}`, async () => {
      const { ids, send } = setUp(bounds);
      const [pad, before] = ['x'.repeat(1000), ids.token];
      await send('a', { pad, instance: before });
      const after = ids.token;
      await send('b', { pad });
      await send('c', { pad });
      await assert.rejects(send('a', { retry: true, instance: before }), UNKNOWN);
      assert.equal(await send('b', { retry: true, instance: before }), 2);
      assert.equal(await send('d', { retry: true, instance: after }), 4);
    });
  }

  it('keeps other answers when one is too large to keep', async () => {
    const { send } = setUp({ entries: 100, bytes: 1000 });
    await send('a');
    await send('b', { pad: 'x'.repeat(1000) });
    await assert.rejects(send('b'), UNKNOWN);
    assert.equal(await send('a'), 1);
  });
});
