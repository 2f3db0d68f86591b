import type { FilterOf } from './filter.js';

/** The test that a field has none of some values. Unlike SQL's NOT IN, it passes NULL unless `null` is one of them. */
export function noneOf<V>(field: string, values: readonly V[]): FilterOf<V> {
  const oneOf = { field, op: 'in', value: values } as const;
  const hasNull = values.some((value) => value === null);
  return { not: hasNull ? oneOf : { and: [oneOf, { field, op: 'is-null', value: false }] } };
}

/** The reverse of `noneOf`. `undefined` for a test that is no negation of a list. */
export function excludedBy<V>(test: FilterOf<V>): { field: string; values: readonly V[] } | undefined {
  if (!('not' in test)) return undefined;
  const list = 'and' in test.not ? test.not.and[0] : test.not;
  return list && 'op' in list && list.op === 'in' ? { field: list.field, values: list.value } : undefined;
}
