import { deepEqual } from '../../../../binding/values/deep-equal.js';
import type { Lookup } from '../../../../binding/lookups/lookup.js';
import type { Value } from '../../../../protocol/value.js';
import type { Column } from '../../view/columns.js';
import type { Cells } from './tab-text.js';

/** What values mean in a column. Between columns where it is the same, a value can travel as it is. */
type ValueDomain = readonly unknown[];

/**
 * A copy with the values behind its text. Text cannot tell NULL from empty text, CR LF from LF, or apart two records
 * with one label. So when the very text comes back to this page, its values are used.
 */
export interface Copy {
  readonly text: string;
  readonly domains: readonly ValueDomain[];
  readonly values: Cells<Value>;
}

/** Stands for each lookup, so that the last copy does not keep a source alive. */
const tokens = new WeakMap<Lookup, symbol>();

export function valueDomainOf({ field, description }: Column): ValueDomain {
  const { lookup, choices = [] } = description ?? {};
  if (lookup && !tokens.has(lookup)) tokens.set(lookup, Symbol());
  return [field?.type, lookup && tokens.get(lookup), choices];
}

export const fits = (meaning: ValueDomain | undefined, column: Column): boolean =>
  deepEqual(meaning, valueDomainOf(column));

/** The page's latest copy, as there is one clipboard for all its tables. */
export const lastCopy: {
  made?: Copy;
  /** Set until a copy that has to be fetched is on the clipboard, which so long holds something older. */
  pending?: Promise<Copy | undefined>;
  /** Stops that fetching, so that it cannot land on top of a newer copy. */
  cancel?: () => void;
} = {};
