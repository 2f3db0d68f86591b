import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';
import type { Notice } from '../../../src/protocol/messages.js';
import type { Site } from '../site.js';

/** The client's end of a `listen` request. It reads only when asked to. */
export interface Stream {
  readonly response: Response;
  readonly listening: readonly string[];
  /** The text of the next event or heartbeat; `undefined` at the end. */
  block(): Promise<string | undefined>;
  /** The names of the next notice, sorted. */
  next(): Promise<string[]>;
  /** Reads until each of these names has been told, and gives all that were, sorted. */
  until(...names: string[]): Promise<string[]>;
  cancel(): Promise<void>;
}

export async function streamOf(response: Response): Promise<Stream> {
  assert.equal(response.status, 200);
  const reader = response.body!.getReader();
  const decoder = new TextDecoder();
  let text = '';
  const block = async () => {
    while (!text.includes('\n\n')) {
      // Nothing of an idle endpoint keeps a process alive, so the test does, for as long as it will wait.
      const timer = setTimeout(() => void reader.cancel(), 60_000);
      const { done, value } = await reader.read().finally(() => clearTimeout(timer));
      if (done) return undefined;
      text += decoder.decode(value, { stream: true });
    }
    const first = text.slice(0, text.indexOf('\n\n'));
    text = text.slice(first.length + 2);
    return first;
  };
  const notice = async (): Promise<Notice> => {
    const line = await block();
    assert.ok(line, 'The stream has ended.');
    return line === ':' ? notice() : JSON.parse(line.replace(/^data: /, ''));
  };
  const next = async () => {
    const event = await notice();
    assert.deepEqual(Object.keys(event), ['changed']);
    return [...(event as { changed: string[] }).changed].sort();
  };
  const first = await notice();
  assert.ok('listening' in first);
  return {
    response,
    listening: first.listening,
    block,
    next,
    async until(...names) {
      const heard = new Set<string>();
      while (!names.every((name) => heard.has(name))) for (const name of await next()) heard.add(name);
      return [...heard].sort();
    },
    cancel: () => reader.cancel().catch(() => undefined),
  };
}

/** Listens to sources of a site until the test ends. */
export async function listen(
  t: { after(work: () => unknown): void },
  site: Site,
  sources: readonly string[],
  user?: unknown,
): Promise<Stream> {
  const stream = await streamOf(await site.fetch('listen', { sources, user }));
  t.after(() => stream.cancel());
  return stream;
}

/** For tests of what a write itself reports, which a poll would report again. */
export const NO_POLL = { live: { pollMilliseconds: 2 ** 31 - 1 } };
export const QUICK_POLL = { live: { pollMilliseconds: 20 } };

/** Waits until something holds. */
export async function eventually(holds: () => unknown): Promise<void> {
  for (const deadline = Date.now() + 60_000; !(await holds()); await pause(10))
    assert.ok(Date.now() < deadline, `It never held: ${holds}`);
}
