// The value of a many-to-many field: the keys that a record is linked to, each as text, in a JSON list.
import type { Value } from './value.js';

/** One list has one spelling, so that two can be compared as texts. */
export const toLinkList = (keys: Iterable<string>): string => JSON.stringify([...new Set(keys)].sort());

/** The keys of a list. NULL is the empty list. Gives `undefined` for what is no list of keys. */
export function fromLinkList(list: Value | undefined): string[] | undefined {
  if (list === null || list === undefined) return [];
  const keys: unknown = JSON.parse(String(list));
  const isKey = (key: unknown): boolean =>
    key === null || typeof key === 'string' || Number.isSafeInteger(key);
  return Array.isArray(keys) && keys.every(isKey)
    ? keys.flatMap((key: Value) => (key === null ? [] : String(key)))
    : undefined;
}
