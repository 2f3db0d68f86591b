// A view state as parameters of an address. People keep such links, so this is a stored format:
//   order=17,2                                     the key, with a backslash before any comma or backslash in it
//   order.sort="name" DESC                         only if it is not the author's
//   order.group=country, year(ordered_on)          as `group-by` is written, and only if the user has chosen it
//   order.filter=[1,["country","in",["DE","AT"]]]  the format's version, then each test as field, operator and value
// The operators are those of a filter tree, and `not-in`, which stands for `noneOf`.
import type { ViewState } from '../../binding/view-binding.js';
import type { WireFilter } from '../../protocol/filter.js';
import { excludedBy, noneOf } from '../../protocol/none-of.js';
import type { Wire, WireValue } from '../../protocol/wire.js';
import { attempt } from '../shared/attempt.js';

const VERSION = 1;
const OPERATORS = /^(eq|ne|[gl][et]|in|contains|starts-with|is-null)$/;

/** What stands under a source's four names. `null` is a parameter that is not there. */
export interface AddressParts {
  readonly key: string | null;
  readonly sort: string | null;
  readonly filter: string | null;
  readonly group: string | null;
}

const namesOf = (name: string): Record<keyof AddressParts, string> => ({
  key: name,
  sort: `${name}.sort`,
  filter: `${name}.filter`,
  group: `${name}.group`,
});

export function partsIn(search: string, name: string): AddressParts {
  const parameters = new URLSearchParams(search);
  const { key, sort, filter, group } = namesOf(name);
  return {
    key: parameters.get(key),
    sort: parameters.get(sort),
    filter: parameters.get(filter),
    group: parameters.get(group),
  };
}

/** A query string with a source's parts. Other parameters keep their place, and their very spelling. */
export function withParts(search: string, name: string, parts: AddressParts): string {
  const wanted = new Map(
    Object.entries(namesOf(name)).map(([part, parameter]) => [parameter, parts[part as keyof AddressParts]]),
  );
  const pairs = search.slice(1).split('&').filter(Boolean);
  const spelled = (parameter: string): string[] => {
    const value = wanted.get(parameter) ?? null;
    wanted.set(parameter, null);
    return value === null ? [] : [String(new URLSearchParams([[parameter, value]])).replaceAll('%2C', ',')];
  };
  const kept = pairs.flatMap((pair) => {
    const [parameter = ''] = new URLSearchParams(pair).keys();
    return wanted.has(parameter) ? spelled(parameter) : pair;
  });
  const all = [...kept, ...[...wanted.keys()].flatMap(spelled)];
  return all.length ? `?${all.join('&')}` : '';
}

/** A cell that is no text, number or boolean, such as bytes, is JSON behind `\j`. */
const cellText = (cell: Wire): string =>
  (typeof cell === 'object' ? '\\j' : '') +
  (typeof cell === 'object' ? JSON.stringify(cell) : String(cell)).replace(/[\\,]/g, '\\$&');

function keyIn(text: string): Wire[] {
  return [...`,${text}`.matchAll(/,((?:\\.?|[^\\,])*)/gs)].map(([, part = '']) => {
    const plain = part.replace(/^\\j/, '').replace(/\\([\\,])/g, '$1');
    return part.startsWith('\\j') ? (JSON.parse(plain) as Wire) : plain;
  });
}

function testsIn(text: string): WireFilter[] {
  const [version, ...tests] = JSON.parse(text) as unknown[];
  if (version !== VERSION) throw new RangeError(`The filter has the version ${String(version)}.`);
  return (tests as [unknown, unknown, unknown][]).map(([field, op, value]) => {
    if (typeof field === 'string' && op === 'not-in' && Array.isArray(value))
      return noneOf<WireValue>(field, value);
    const isTest =
      typeof field === 'string' && OPERATORS.test(String(op)) && (op === 'in') === Array.isArray(value);
    if (!isTest) throw new TypeError('The filter has a part that is no test.');
    return { field, op, value } as WireFilter;
  });
}

/** `usualSort` is the author's. */
export function partsOf(
  { key, sort, group, filters }: ViewState,
  usualSort: string | undefined,
): AddressParts {
  const tests = filters.flatMap((test) => {
    const excluded = excludedBy(test);
    if (excluded) return [[excluded.field, 'not-in', excluded.values]];
    return 'field' in test && !('other' in test)
      ? [[test.field, test.op, test.op === 'is-null' ? (test.value ?? true) : test.value]]
      : [];
  });
  return {
    key: key?.map(cellText).join(',') ?? null,
    sort: (sort ?? '') === (usualSort ?? '') ? null : (sort ?? ''),
    filter: tests.length ? JSON.stringify([VERSION, ...tests]) : null,
    group: group ?? null,
  };
}

/** The reverse of `partsOf`. A filter that cannot be read is left out, and `damaged` says so. */
export function viewStateIn(
  { key, sort, filter, group }: AddressParts,
  usualSort: string | undefined,
): { state: ViewState; damaged: boolean } {
  const filters = filter ? attempt(() => testsIn(filter)) : [];
  // A key that cannot be read is that of no record, and must not stand for the first.
  const cells = key === null ? undefined : (attempt(() => keyIn(key)) ?? []);
  return {
    state: {
      key: cells,
      sort: sort === null ? usualSort : sort || undefined,
      filters: filters ?? [],
      ...(group !== null && { group }),
    },
    damaged: !filters,
  };
}
