import { DataError } from '../../protocol/data-error.js';
import { quoteName } from '../../protocol/expressions/token-reader.js';
import { RECORD_LABEL } from '../../protocol/field.js';
import { joinTests, testsOf, type Filter, type WireFilter } from '../../protocol/filter.js';
import type { LookupSpec, Pairs, Query } from '../../protocol/messages.js';
import type { Value } from '../../protocol/value.js';
import { encodeUntyped } from '../../protocol/encode.js';
import type { WireValue } from '../../protocol/wire.js';
import type { Settings } from '../state/settings.js';
import { viewerTimeZone } from '../values/viewer-time-zone.js';
import type { LinkedValue } from './master-link.js';
import type { Arrangement } from '../state/view.js';

function encodeOperand(value: unknown): WireValue {
  // JSON would drop it or turn it into NULL, and the rows would be those of another query.
  if (value === undefined || (value instanceof Date && Number.isNaN(value.getTime()))) {
    throw new DataError('A filter or parameter has the value {value}.', { args: { value: String(value) } });
  }
  return encodeUntyped(value as Value | Date);
}

/** A tree that is malformed passes unchanged, for the server to explain. */
export function encodeFilter(filter: Filter): WireFilter {
  if (typeof filter !== 'object' || !filter) return filter;
  if ('and' in filter && Array.isArray(filter.and)) return { and: filter.and.map(encodeFilter) };
  if ('or' in filter && Array.isArray(filter.or)) return { or: filter.or.map(encodeFilter) };
  if ('not' in filter) return { not: encodeFilter(filter.not) };
  if (!('value' in filter) || filter.op === 'is-null') return filter as WireFilter;
  const { value } = filter;
  return {
    ...filter,
    value: Array.isArray(value) ? value.map(encodeOperand) : encodeOperand(value),
  } as WireFilter;
}

function paramsOf({ params }: Settings, linked: readonly LinkedValue[]): Query['params'] {
  if (params !== undefined && typeof params !== 'object') {
    throw new DataError('params must be a JSON array or object, not: {text}', {
      args: { text: String(params) },
    });
  }
  const pairs = Object.entries(params ?? {});
  let positional = Array.isArray(params);
  for (const { to, value } of linked) {
    if (to.kind === 'field') continue;
    positional ||= typeof to.name === 'number';
    pairs.push([String(to.name), value]);
  }
  if (!pairs.length) return undefined;
  const named = Object.fromEntries(
    Object.entries(Object.fromEntries(pairs)).map(([n, v]) => [n, encodeOperand(v)]),
  );
  if (!positional) return named;
  return Object.keys(named).map((_, position) => {
    const value = named[position];
    if (value !== undefined) return value;
    throw new DataError('The parameter ?{number} has no value.', { args: { number: position + 1 } });
  });
}

function encodeAll(filters: readonly Filter[]): WireFilter | undefined {
  const all = joinTests(filters);
  return all && encodeFilter(all);
}

/** The query of a source's settings, given its views' filters and the values that its master supplies. */
export function queryOf(
  settings: Settings,
  viewFilters: Iterable<Filter>,
  linked: readonly LinkedValue[],
  lookups: Pairs<LookupSpec> = [],
  arrangement?: Arrangement,
): Query {
  const { from, filter, where, sort, ignoreAccents } = settings;
  const groups = arrangement && 'groupBy' in arrangement ? arrangement : undefined;
  const sortLookups = lookups.filter(
    ([name]) =>
      sort?.includes(quoteName(`${name}.${RECORD_LABEL}`)) ||
      groups?.groupBy.some(({ field, label }) => label && field === name),
  );
  const links = linked.flatMap(({ to, value }): Filter[] =>
    to.kind === 'field' ? [{ field: to.name, op: 'eq', value }] : [],
  );
  // The query stays the same when restored tests are shared out among views.
  const own = [where, joinTests([...viewFilters].flatMap(testsOf))].filter((each) => each !== undefined);
  return {
    source: String(from),
    filter,
    sort,
    ...(sortLookups.length > 0 && { sortLookups }),
    ...(ignoreAccents && { ignoreAccents }),
    // The session gives each reading its id.
    ...(groups && { groupBy: groups.groupBy, outline: { id: '', summaries: groups.summaries } }),
    ...(arrangement &&
      'tree' in arrangement && { tree: { field: arrangement.tree, within: encodeAll(links) } }),
    // Only a filter and a part of a date need the time zone, which is slow to ask for.
    timeZone: filter || own.length || groups?.groupBy.some(({ part }) => part) ? viewerTimeZone() : undefined,
    params: paramsOf(settings, linked),
    where: encodeAll([...links, ...own]),
  };
}
