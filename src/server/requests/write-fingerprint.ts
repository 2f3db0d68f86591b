import { createHash } from 'node:crypto';
import { inspect } from 'node:util';
import type { LinkedChange } from '../../protocol/messages.js';

const digest = (text: string): string => createHash('sha256').update(text).digest('base64');

/** Leaves out the filter, the sort and the shape, which a client may have moved on from when it tries again. */
export function changesFingerprint(changes: readonly LinkedChange[]): string {
  const effects = changes.map((change) => [
    change.source,
    change.params,
    change.operation,
    'key' in change && change.key,
    'values' in change && change.values,
    'original' in change && change.original,
  ]);
  return digest(JSON.stringify(effects));
}

/** `authenticate` makes a new object for each request, so users are told apart by what it holds. */
export function userFingerprint(user: unknown): string {
  try {
    const json = JSON.stringify(user);
    if (json !== undefined && json !== '{}') return digest(json);
  } catch {
    // JSON has no bigints and no cycles.
  }
  // The getters are all that shows of a class with private members.
  return digest(
    inspect(user, { depth: 4, sorted: true, showHidden: true, getters: true, maxArrayLength: null }),
  );
}
