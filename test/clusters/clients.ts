// What people do through a `DataCursor`, including pressing the button again after a failure.
import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { DataCursor, type CursorOptions } from '../../src/binding/index.js';
import { post } from '../server/http/test-endpoint.js';

const TRIES = 200;
/** What a dead endpoint or database may cause. */
const PASSING = ['network', 'unavailable', 'outcome-unknown'];

/** Repeats a command while it fails for a passing reason. Gives `done`, `refused` or the code of any other error. */
async function insist(cursor: DataCursor, command: () => Promise<boolean>): Promise<string> {
  for (let tries = 0; tries < TRIES; tries++) {
    if (await command()) return 'done';
    if (!PASSING.includes(cursor.error?.code ?? '')) return cursor.error?.code ?? 'refused';
    await setTimeout(Math.random() * Math.min(tries * 5, 100));
  }
  throw cursor.error;
}

export async function open(options: CursorOptions): Promise<DataCursor> {
  const cursor = new DataCursor({ count: false, ...options });
  assert.equal(await insist(cursor, () => cursor.open()), 'done');
  return cursor;
}

/** Sends a read until an endpoint answers it. */
export async function ask(url: string, message: object) {
  for (let tries = 0; tries < TRIES; tries++) {
    const response = await fetch(post({ v: 1, ...message }, {}, url)).catch(() => undefined);
    const text = await response?.text().catch(() => undefined);
    if (response?.ok && text) return JSON.parse(text);
    await setTimeout(Math.random() * Math.min(tries * 5, 100));
  }
  assert.fail('No endpoint answered.');
}

/** Adds 1 to the counter, anew after each conflict, and gives the value that was acknowledged. */
export async function increment(counter: DataCursor): Promise<number> {
  for (let tries = 0; tries < TRIES; tries++) {
    assert.equal(await insist(counter, () => counter.refresh()), 'done');
    const n = Number(counter.record!.value('n')) + 1;
    assert.ok(await counter.setValue('n', n));
    const outcome = await insist(counter, () => counter.save());
    if (outcome === 'done') return n;
    assert.equal(outcome, 'conflict');
    assert.ok(await counter.cancel());
    await setTimeout(Math.random() * 10);
  }
  assert.fail('Every try was a conflict.');
}

/** Gives the new record's key. */
export async function add(items: DataCursor, name: string): Promise<number> {
  assert.equal(await insist(items, () => items.insert()), 'done');
  assert.ok(await items.setValue('name', name));
  assert.equal(await insist(items, () => items.save()), 'done');
  return Number(items.record!.value('id'));
}

/** The names of all records, from the first to the last. `pace` is awaited before each step. */
export async function walk(items: DataCursor, pace: (step: number) => Promise<unknown>): Promise<string[]> {
  const names: string[] = [];
  for (;;) {
    names.push(String(items.record!.value('name')));
    await pace(names.length);
    const outcome = await insist(items, () => items.next());
    if (outcome === 'refused') return names;
    assert.equal(outcome, 'done');
  }
}
