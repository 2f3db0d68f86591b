// A second source for the records of one cell, so that the pivot's own figures stay as they are.
import { DataCursor } from '../../binding/data-cursor.js';
import { RecordEvent } from '../../binding/events.js';
import type { Params } from '../../binding/state/settings.js';
import type { Filter, WireFilter } from '../../protocol/filter.js';
import type { Query } from '../../protocol/messages.js';
import type { Value } from '../../protocol/value.js';
import { decodeUntyped, type WireValue } from '../../protocol/wire.js';
import { DataSource } from '../data-source/data-source.js';

const RECORD_EVENTS = [
  'prime-insert',
  'prime-update',
  'prime-delete',
  'before-insert',
  'before-update',
  'before-delete',
] as const;

/** The settings that say how records are edited and asked for, whichever they are. */
const SHARED = [
  'sort',
  'ignoreAccents',
  'autoEdit',
  'confirmInsert',
  'confirmUpdate',
  'confirmDelete',
  'confirmCancels',
  'confirmEdits',
] as const;

function decodeFilter(filter: WireFilter): Filter {
  if ('and' in filter) return { and: filter.and.map(decodeFilter) };
  if ('or' in filter) return { or: filter.or.map(decodeFilter) };
  if ('not' in filter) return { not: decodeFilter(filter.not) };
  if (!('value' in filter) || filter.op === 'is-null') return filter as Filter;
  const { value } = filter;
  const decoded = Array.isArray(value) ? value.map(decodeUntyped) : decodeUntyped(value as WireValue);
  return { ...filter, value: decoded } as Filter;
}

function decodeParams(params: Query['params']): Params | undefined {
  if (Array.isArray(params)) return params.map(decodeUntyped);
  return (
    params && Object.fromEntries(Object.entries(params).map(([name, value]) => [name, decodeUntyped(value)]))
  );
}

/** The values that every record of a filter has. */
function fixedValues(filter: Filter): [field: string, value: Value][] {
  if ('and' in filter) return filter.and.flatMap(fixedValues);
  return 'value' in filter && filter.op === 'eq' ? [[filter.field, filter.value as Value]] : [];
}

/** The page's rules for its records hold for these too. */
function forwardEvents(from: DataSource, to: DataSource): void {
  for (const type of RECORD_EVENTS) {
    from.addEventListener(type, (event) => {
      const copy = new RecordEvent(type, { detail: event.detail, cancelable: true });
      if (!to.dispatchEvent(copy)) event.preventDefault();
      copy.over = true;
      event.waits.push(...copy.waits);
    });
  }
  from.addEventListener('record-change', ({ type, detail }) =>
    to.dispatchEvent(new CustomEvent(type, { detail })),
  );
}

/** Refreshes `origin` once for each write of `source`, and its masters, whose computed fields may read its records. */
function refreshOnWrite(source: DataSource, origin: DataSource): void {
  const { binding } = source.cursor;
  let { writes } = binding;
  source.addEventListener('record-change', () => {
    if (writes === binding.writes) return;
    ({ writes } = binding);
    for (let each: unknown = origin.cursor; each instanceof DataCursor; each = each.owner.master)
      void each.refresh();
  });
}

/** A source for those records of `origin` that pass a filter. Its query has the master's link and the views' filters in it. */
export function recordsSource(origin: DataSource, cell: Filter, readOnly: boolean): DataSource {
  const { query, connection, live, batched } = origin.cursor.binding;
  const { source: from, filter, params, where: own } = query!;
  const where = own ? { and: [decodeFilter(own), cell] } : cell;
  const source = Object.assign(new DataSource(), {
    ...Object.fromEntries(SHARED.map((name) => [name, origin[name]])),
    ...{ ...connection, from, filter, where, live, params: decodeParams(params) },
    // A change here would be written at once, ahead of the batch.
    readOnly: readOnly || batched || origin.readOnly,
  });
  source.addEventListener('prime-insert', ({ detail: { record } }) => {
    for (const [name, value] of fixedValues(where)) {
      if (source.cursor.binding.field(name)?.writable) record.setValue(name, value);
    }
  });
  forwardEvents(source, origin);
  refreshOnWrite(source, origin);
  return source;
}
