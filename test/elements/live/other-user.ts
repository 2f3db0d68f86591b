import { DataCursor } from '../../../src/binding/index.js';

/** Someone else, who writes through the same endpoint. */
export function otherUser(endpoint, from = 'plant') {
  async function act(work) {
    const cursor = new DataCursor({ endpoint, from });
    const done = await work(cursor);
    await cursor.settled();
    if (!done) throw cursor.error ?? new Error('The other user found no such record.');
  }
  async function fill(cursor, values) {
    for (const [name, value] of Object.entries(values)) await cursor.setValue(name, value);
    return cursor.save();
  }
  return {
    insert: (values) => act(async (cursor) => (await cursor.insert()) && fill(cursor, values)),
    update: (id, values) => act(async (cursor) => (await cursor.locate({ id })) && fill(cursor, values)),
    delete: (id) => act(async (cursor) => (await cursor.locate({ id })) && cursor.delete()),
  };
}
