import type { Lookup } from '../../../../binding/lookups/lookup.js';
import type { Value } from '../../../../protocol/value.js';
import type { Column } from '../extension.js';
import type { Cells } from './tab-text.js';

/** A column's type, lookup and choices. Between columns where these are equal, a value is pasted without parsing. */
type ValueDomain = readonly unknown[];

/**
 * A copy with the values behind its text. Text cannot tell NULL from empty text, CR LF from LF, or one record from
 * another with the same label. So when the same text is pasted in this page, these values are used.
 */
export interface Copy {
  readonly text: string;
  readonly domains: readonly ValueDomain[];
  readonly values: Cells<Value>;
}

/** A symbol in place of each lookup, so that the last copy does not keep a source alive. */
const tokens = new WeakMap<Lookup, symbol>();

export function valueDomainOf({ field, description }: Column): ValueDomain {
  const { lookup, choices = [] } = description ?? {};
  if (lookup && !tokens.has(lookup)) tokens.set(lookup, Symbol());
  return [field?.type, lookup && tokens.get(lookup), choices];
}

/** The page's latest copy, as there is one clipboard for all its tables. */
export const lastCopy: {
  made?: Copy;
  /** A copy whose rows are still being fetched. Until it resolves, the clipboard holds something older. */
  pending?: Promise<Copy | undefined>;
  /** Stops that fetching, so that it cannot land on top of a newer copy. */
  cancel?: () => void;
} = {};
