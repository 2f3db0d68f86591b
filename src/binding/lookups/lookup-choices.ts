import { fieldError } from '../../protocol/data-error.js';
import { PAGE_ROWS } from '../../protocol/messages.js';
import type { Value } from '../../protocol/value.js';
import { decodeUntyped } from '../../protocol/wire.js';
import type { Lookup, LookupChoice } from './lookup.js';

/** The choices that each lookup's last search offered, by which typed text finds its key. */
const offered = new WeakMap<Lookup, readonly LookupChoice[]>();

/** The choices whose labels contain a text: those already found, and the next page. */
export async function searchChoices(
  lookup: Lookup,
  search: string,
  found: readonly LookupChoice[],
  signal: AbortSignal,
): Promise<{ choices: readonly LookupChoice[]; more: boolean }> {
  if (!lookup.spec) throw lookup.error!;
  const request = { ...lookup.spec, search, at: found.length, limit: PAGE_ROWS / 2 };
  const page = await lookup.binding.read('choices', request, signal);
  signal.throwIfAborted();
  const choices = found.concat(page.choices.map(([key, label]) => ({ key: decodeUntyped(key), label })));
  offered.set(lookup, choices);
  return { choices, more: page.more };
}

/** The key of the one offered choice with this label, in any letter case. Throws when there is not exactly one. */
export function keyOfLabel(lookup: Lookup, label: string): Value {
  const typed = label.trim().toLowerCase();
  const [match, other] =
    offered.get(lookup)?.filter((choice) => choice.label.trim().toLowerCase() === typed) ?? [];
  if (match && !other) return lookup.choose(match);
  throw fieldError(lookup.field, '{field} must be chosen from the list.');
}
