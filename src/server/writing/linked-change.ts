import { DataError, fieldError } from '../../protocol/data-error.js';
import { encodeUntyped } from '../../protocol/encode.js';
import type { FilterOf, WireFilter } from '../../protocol/filter.js';
import type { Change, ChangeResult, Earlier, LinkedChange } from '../../protocol/messages.js';
import { decode, type WireValue } from '../../protocol/wire.js';
import { visibleField, type Source } from '../sources/source.js';

type Linked = WireValue | Earlier;
type Fill = (value: Linked) => WireValue;

const isEarlier = (value: Linked): value is Earlier =>
  typeof value === 'object' && !!value && 'change' in value;

function resolveFilterLinks(filter: FilterOf<Linked>, fill: Fill): WireFilter {
  if ('and' in filter) return { and: filter.and.map((each) => resolveFilterLinks(each, fill)) };
  if ('or' in filter) return { or: filter.or.map((each) => resolveFilterLinks(each, fill)) };
  if ('not' in filter) return { not: resolveFilterLinks(filter.not, fill) };
  if ('other' in filter || filter.op === 'is-null') return filter;
  if (filter.op === 'in') return { ...filter, value: filter.value.map(fill) };
  if (filter.op === 'between') return { ...filter, value: [fill(filter.value[0]), fill(filter.value[1])] };
  return { ...filter, value: fill(filter.value) };
}

/** Replaces each of a change's `Earlier` placeholders with its value. */
export function resolveLinks(change: LinkedChange, valueOf: (earlier: Earlier) => WireValue): Change {
  const fill: Fill = (value) => (isEarlier(value) ? valueOf(value) : value);
  const { params, where } = change;
  const query = {
    params: Array.isArray(params)
      ? params.map(fill)
      : params && Object.fromEntries(Object.entries(params).map(([name, value]) => [name, fill(value)])),
    where: where && resolveFilterLinks(where, fill),
  };
  return change.operation === 'delete'
    ? { ...change, ...query }
    : { ...change, ...query, values: change.values.map(([name, value]) => [name, fill(value)]) };
}

/** The placeholders of the change at `count`. Throws unless each refers to an earlier insert or update. */
export function linksOf(changes: readonly LinkedChange[], count: number): Earlier[] {
  const links: Earlier[] = [];
  const change = changes[count]!;
  const hasEarlierValue = 'values' in change && change.values.some(([, value]) => isEarlier(value));
  if (!hasEarlierValue && !change.params && !change.where) return links;
  resolveLinks(change, (earlier) => {
    if (earlier.change >= count || changes[earlier.change]!.operation === 'delete')
      throw new DataError('A value can come only from an earlier insert or update of the same write.');
    links.push(earlier);
    return null;
  });
  return links;
}

/** A field of a change's result, untyped. It reveals nothing, since the user receives that result anyway. */
export function earlierValue(source: Source, { row }: ChangeResult, name: string): WireValue {
  const field = visibleField(source, name);
  if (!row) {
    throw new DataError('The record that this one belongs to is no longer in "{source}" once it is saved.', {
      args: { source: source.name },
    });
  }
  const value = decode(field.spec, row[source.visible.indexOf(field)]!);
  if (value === undefined) throw fieldError(field.spec, '{field} is too long to pass on to another record.');
  return encodeUntyped(value);
}
