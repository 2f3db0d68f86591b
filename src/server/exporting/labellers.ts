// A column that shows labels has them put in place of its values, as tagged text.
import { LRUCache } from 'lru-cache';
import { encodeUntyped } from '../../protocol/encode.js';
import type { Field } from '../../protocol/field.js';
import { fromLinkList } from '../../protocol/link-list.js';
import type { LookupSpec, Pairs, ShownColumn } from '../../protocol/messages.js';
import { optionCode } from '../../protocol/option-code.js';
import { decode, type WireValue } from '../../protocol/wire.js';
import type { Runner } from '../connections/runner.js';
import { LONG_CHARACTERS } from '../dialects/column-type.js';
import type { OperationContext } from '../operations/operation-context.js';
import { labels, lookupOf, selectLookup } from '../reading/lookup.js';
import type { FileColumn } from './file-writer.js';

/** Changes one column of a batch of rows. */
type Labeller = (rows: readonly WireValue[][]) => Promise<void> | void;

/** About how many bytes of labels an export keeps, over all of its lookups. */
const CACHE_BYTES = 16_000_000;
const ENTRY_BYTES = 100;

const { compare } = new Intl.Collator('en');

export function choiceLabeller(
  field: Field,
  at: number,
  choices: Pairs<string>,
): (rows: readonly WireValue[][]) => void {
  // A label is cut as a lookup's is, since each row repeats it.
  const texts = new Map(
    choices.map(([value, label]) => [
      optionCode(field.type, value),
      { text: label.slice(0, LONG_CHARACTERS) },
    ]),
  );
  return (rows) => {
    for (const row of rows) {
      const cell = row[at]!;
      if (cell !== null) row[at] = texts.get(optionCode(field.type, String(decode(field, cell)))) ?? cell;
    }
  };
}

/** It reads labels as a table does, and so under the same rights. A key without one stays as it is. */
async function lookupLabeller(
  runner: Runner,
  { field, at, lookup, cacheBytes }: { field: Field; at: number; lookup: LookupSpec; cacheBytes: number },
  context: OperationContext,
): Promise<Labeller> {
  const selection = await selectLookup(runner.dialect, lookup, context);
  lookupOf(selection.source, lookup);
  const known = new LRUCache<string, string | false>({
    maxSize: cacheBytes,
    sizeCalculation: (label, id) => ENTRY_BYTES + 2 * (id.length + (label || '').length),
  });
  const isList = field.derived?.kind === 'links';
  const keysOf = (cell: WireValue): WireValue[] => {
    if (cell === null) return [];
    return isList ? fromLinkList(cell as string)! : [encodeUntyped(decode(field, cell)!)];
  };

  /** The labels of keys by their JSON. They are apart from the cache, which may be smaller than a batch. */
  async function read(keys: readonly WireValue[]): Promise<Map<string, string | false | undefined>> {
    const byId = new Map(keys.map((key) => [JSON.stringify(key), key]));
    const found = new Map([...byId.keys()].map((id) => [id, known.get(id)]));
    const missing = [...byId].filter(([id]) => found.get(id) === undefined);
    const answer = await labels(runner, selection, { ...lookup, keys: missing.map(([, key]) => key) });
    missing.forEach(([id], place) => {
      const label = answer.labels[place] ?? false;
      found.set(id, label);
      known.set(id, label);
    });
    return found;
  }

  return async (rows) => {
    const keys = rows.map((row) => keysOf(row[at]!));
    const found = await read(keys.flat());
    rows.forEach((row, place) => {
      const own = keys[place]!;
      const texts = own.map((key) => found.get(JSON.stringify(key)));
      if (isList) {
        const names = texts.map((text, each) => text || (own[each] as string));
        row[at] = names.length > 0 ? { text: names.sort(compare).join(', ') } : null;
      } else if (typeof texts[0] === 'string') row[at] = { text: texts[0] };
    });
  };
}

/** A labeller for each column that has a lookup or choices. Throws for a lookup that the user may not read. */
export async function labellers(
  runner: Runner,
  columns: readonly FileColumn[],
  shown: readonly ShownColumn[],
  context: OperationContext,
): Promise<Labeller[]> {
  const cacheBytes = Math.ceil(CACHE_BYTES / shown.filter(({ lookup }) => lookup).length);
  const all: Labeller[] = [];
  for (const [at, { field }] of columns.entries()) {
    const { lookup, choices } = shown[at] ?? {};
    if (lookup) all.push(await lookupLabeller(runner, { field, at, lookup, cacheBytes }, context));
    else if (choices?.length) all.push(choiceLabeller(field, at, choices));
  }
  return all;
}
