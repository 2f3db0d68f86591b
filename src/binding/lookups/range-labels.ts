import type { LookupSpec } from '../../protocol/messages.js';
import type { Value } from '../../protocol/value.js';
import { encodeUntyped } from '../../protocol/encode.js';
import { codeOf } from '../values/plain-text.js';
import type { ViewBinding } from '../view-binding.js';

const KEYS_AT_ONCE = 1000;

/** Gives a key's label; `null` when it has none. */
export type Labels = (key: Value) => string | null;

/** Reads the labels of any number of keys. They are not kept: a range can hold far more than a table ever shows. */
export async function readLabels(
  binding: ViewBinding,
  spec: LookupSpec,
  keys: readonly (Value | undefined)[],
  signal?: AbortSignal,
): Promise<Labels> {
  const wanted = new Map<string, Value>();
  for (const key of keys) if (key !== null && key !== undefined) wanted.set(codeOf(key), key);
  const found = new Map<string, string | null>();
  for (const waiting = [...wanted]; waiting.length;) {
    const some = waiting.splice(0, KEYS_AT_ONCE);
    const request = { ...spec, keys: some.map(([, key]) => encodeUntyped(key)) };
    const { labels } = await binding.read('labels', request, signal);
    some.forEach(([code], i) => found.set(code, labels[i] ?? null));
  }
  return (key) => found.get(codeOf(key)) ?? null;
}
