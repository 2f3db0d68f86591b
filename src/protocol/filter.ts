import type { Value } from './value.js';
import type { WireValue } from './wire.js';

export type Comparison = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';

/**
 * A condition on a source's fields, over values of type `V`. `like` is the engine's own; `contains` and
 * `starts-with` ignore letter case and take `%` and `_` as ordinary characters. `eq` and `ne` with `null` test
 * for NULL, and `is-null` with the value `false` for its absence. `other` compares with another field.
 */
export type FilterOf<V> =
  | { readonly field: string; readonly op: Comparison; readonly value: V }
  | { readonly field: string; readonly op: Comparison; readonly other: string }
  | { readonly field: string; readonly op: 'like' | 'contains' | 'starts-with'; readonly value: V }
  | { readonly field: string; readonly op: 'in'; readonly value: readonly V[] }
  | { readonly field: string; readonly op: 'between'; readonly value: readonly [V, V] }
  | { readonly field: string; readonly op: 'is-null'; readonly value?: boolean }
  | { readonly and: readonly FilterOf<V>[] }
  | { readonly or: readonly FilterOf<V>[] }
  | { readonly not: FilterOf<V> };

/** A filter tree as programs write it. */
export type Filter = FilterOf<Value | Date>;

/**
 * A filter tree on the wire. Its values are untyped (`encodeUntyped`): the server converts each to its field's type.
 */
export type WireFilter = FilterOf<WireValue>;

/** The tests that an AND is made of, however deeply. */
export const testsOf = <V>(filter: FilterOf<V>): FilterOf<V>[] =>
  'and' in filter ? filter.and.flatMap(testsOf) : [filter];

/** The reverse of `testsOf`. With no tests, there is no filter. */
export const joinTests = <V>(tests: readonly FilterOf<V>[]): FilterOf<V> | undefined =>
  tests.length > 1 ? { and: tests } : tests[0];

/** One term of a sort. */
export interface SortTerm {
  readonly field: string;
  readonly descending: boolean;
}
