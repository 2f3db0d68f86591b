import assert from 'node:assert/strict';
import { afterEach } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { DataCursor } from '../../../src/binding/index.js';
import { setLiveView } from '../../../src/binding/live/live-views.js';
import { serve } from '../cursor/shop.js';

/** Waits until something has a value. */
export async function eventually(read, expected) {
  for (const end = Date.now() + 50_000; Date.now() < end; await sleep(2)) {
    if (isDeepStrictEqual(await read(), expected)) return;
  }
  assert.deepEqual(await read(), expected);
}

const endings = [];
afterEach(async () => {
  for (const end of endings.splice(0)) await end();
});

/** A shop whose cursors are live and share a `fetch`, with another user who writes through the same endpoint. */
export async function liveShop(sql, options = {}) {
  // With no poll, a write is told of once.
  const shop = await serve(sql, { live: { pollMilliseconds: 2 ** 31 - 1 }, ...options });
  const { fetch: carry, endpoint } = shop.cursor();
  const streams = [];
  const fetch = async (url, init) => {
    const response = await carry(url, init);
    const { op, sources } = JSON.parse(init.body);
    if (op !== 'listen' || !response.ok) return response;
    const stream = { sources, open: true, muted: false, cut: () => {} };
    const tap = new TransformStream({
      start: (control) => void (stream.cut = () => control.error(new TypeError('terminated'))),
      transform: (chunk, control) => void (stream.muted || control.enqueue(chunk)),
    });
    streams.push(stream);
    void response.body
      .pipeTo(tap.writable)
      .catch(() => {})
      .then(() => (stream.open = false));
    return new Response(tap.readable, response);
  };
  const cursors = [];
  endings.push(async () => {
    for (const cursor of cursors) cursor.owner.paused = true;
    await shop.endpoint.close();
  });

  const post = async (message) => {
    const body = JSON.stringify({ v: 1, ...message });
    const headers = { 'content-type': 'application/json', 'x-user': 'other' };
    const answer = await (
      await shop.endpoint(new Request(endpoint, { method: 'POST', headers, body }))
    ).json();
    assert.equal(answer.error, undefined);
    return answer;
  };
  const write = (changes) => post({ op: 'write', id: crypto.randomUUID(), changes });
  const stored = async (source, id) => {
    const { row, description } = await post({ op: 'locate', source, key: [id] });
    return description.fields.map(({ name }, i) => [name, row[i]]);
  };

  return Object.assign(shop, {
    streams,
    /** The names of each stream that is open. */
    listening: () => streams.filter(({ open }) => open).map(({ sources }) => sources),
    async live(settings) {
      const cursor = new DataCursor({ endpoint, fetch, from: 'part', live: true, ...settings });
      cursors.push(cursor);
      await cursor.settled();
      return cursor;
    },
    other: {
      insert: (rows, source = 'part') =>
        write([rows].flat().map((row) => ({ source, operation: 'insert', values: Object.entries(row) }))),
      async update(id, values, source = 'part') {
        const original = (await stored(source, id)).filter(([name]) => name in values);
        await write([{ source, operation: 'update', key: [id], values: Object.entries(values), original }]);
      },
      async delete(ids, source = 'part') {
        const changes = [];
        for (const id of [ids].flat())
          changes.push({ source, operation: 'delete', key: [id], original: await stored(source, id) });
        await write(changes);
      },
    },
  });
}

/** Shows rows from `top` on as a live table does, and notes each time that it would have drawn a blank one. */
export function screenOf(cursor, top, height = 10) {
  const { rows } = cursor.binding;
  const screen = {
    top,
    blanks: 0,
    engaged: false,
    openField: undefined,
    topRow: () => screen.top,
    renumbered: (shift) => void (screen.top += shift),
    values: (field = 'id') =>
      Array.from({ length: Math.max(0, Math.min(height, rows.extent - screen.top)) }, (_, i) =>
        rows.at(screen.top + i)?.value(field),
      ),
    scrollTo(row) {
      screen.top = row;
      draw();
    },
    rendered: async () => {},
    changed: () => queueMicrotask(draw),
  };
  function draw() {
    if (rows.status === 'ready') screen.top = Math.max(0, Math.min(screen.top, rows.extent - height));
    rows.watch(screen, Math.max(0, screen.top - 4), Math.min(rows.extent, screen.top + height + 4));
    if (screen.values().includes(undefined)) screen.blanks++;
  }
  cursor.binding.subscribe(screen);
  setLiveView(screen, screen);
  draw();
  return screen;
}

export const range = (from, length) => Array.from({ length }, (_, i) => from + i);
