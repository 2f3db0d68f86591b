import * as v from 'valibot';
import { DATE_PARTS } from '../../protocol/grouping.js';
import { MAX_CHANGES, type LinkedChange, type Place, type RowNumbers } from '../../protocol/messages.js';
import { phrase } from '../../protocol/phrase.js';
import { SUMMARY_KINDS } from '../../protocol/summary.js';
import { isTimeZone } from '../../protocol/time-zone.js';
import { zoneName } from '../../protocol/zone-name.js';
import type { Limits } from '../limits.js';
import { filterSchema, searchText } from './filter-schema.js';
import {
  boolean,
  boundedText,
  isObject,
  list,
  natural,
  object,
  oneOf,
  failWith,
  text,
  type Schema,
} from './json-schemas.js';
import { cell, linkedValue, pairs, parameters, perField, value } from './value-schemas.js';

export const cells = perField(cell);

const anchoredPlace = oneOf(
  {
    after: object({ after: cells, at: v.optional(natural) }),
    before: object({ before: cells, at: v.optional(natural) }),
    end: object({ end: v.literal(true, 'The request needs true at {path}.') }),
  },
  'The request needs exactly one of "at", "after", "before" and "end" at {path}.',
);
const numberedPlace = object({ at: natural });
const place: Schema<Place> = v.lazy((input) =>
  isObject(input) && 'at' in input && !('after' in input || 'before' in input || 'end' in input)
    ? numberedPlace
    : anchoredPlace,
);

export const summaryKind = v.picklist(
  SUMMARY_KINDS,
  'The request needs sum, avg, min, max or count at {path}.',
);
/** A count of records has no field. */
export const groupSummary = object({ kind: summaryKind, field: v.optional(text) });
export const summaries = perField(object({ field: text, kind: summaryKind }));

/** A number from 1 on. One above `most` counts as that. */
export const upTo = (most: number): Schema<number> =>
  v.pipe(
    natural,
    v.minValue(1, 'The request needs a whole number, 1 or more, at {path}.'),
    v.transform((asked) => Math.min(asked, most)),
  );

/** Each level is a window of the GROUP BY, and MySQL allows 127 of those. */
const MAX_LEVELS = 32;

export const groupLevels = list(
  object({
    field: text,
    part: v.optional(v.picklist(DATE_PARTS, 'The request needs year, quarter, month or day at {path}.')),
    label: v.optional(text),
    descending: v.optional(boolean),
    by: v.optional(groupSummary),
  }),
  MAX_LEVELS,
  phrase('A grouping can have at most {limit} levels.'),
);

/** Older pages send whatever their browser reports, such as `+03:00`. */
const timeZone = v.pipe(
  v.custom<string>(
    (input) => typeof input === 'string' && isTimeZone(zoneName(input)),
    'The request needs an IANA time zone, such as Europe/Oslo, at {path}.',
  ),
  v.transform(zoneName),
);

const writeId = v.pipe(
  text,
  v.regex(/^[!-~]{1,64}$/, 'The request needs 1 to 64 printable ASCII characters at {path}.'),
);

/** The members of a request that takes effect at most once. */
export const idempotent = { id: writeId, retry: v.optional(boolean), instance: v.optional(text) };

/** The members of a request that name a lookup. */
export const lookup = { source: text, key: v.optional(text), label: v.optional(text) };

/** The parts of requests whose schemas depend on the endpoint's limits. */
export type SchemaParts = ReturnType<typeof schemaParts>;

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- valibot's types are meant to be inferred.
export function schemaParts(limits: Limits) {
  const filter = filterSchema(value, limits);
  const limit = v.pipe(
    natural,
    v.minValue(1, 'The request needs a whole number, 1 or more, at {path}.'),
    v.transform((rows) => Math.min(rows, limits.pageRows)),
  );
  const query = {
    source: text,
    params: v.optional(parameters(value, limits.listLength)),
    filter: v.optional(
      boundedText(limits.filterLength, phrase('A filter can be at most {limit} characters long.')),
    ),
    where: v.optional(filter),
    sort: v.optional(
      boundedText(limits.filterLength, phrase('A sort can be at most {limit} characters long.')),
    ),
    timeZone: v.optional(timeZone),
    related: v.optional(perField(text)),
    sortLookups: v.optional(pairs(object(lookup))),
    groupBy: v.optional(groupLevels),
    tree: v.optional(object({ field: text, within: v.optional(filter) })),
    outline: v.optional(object({ id: writeId, summaries: v.optional(summaries) })),
    ignoreAccents: v.optional(boolean),
    shape: v.optional(text),
  };
  const lookupQuery = {
    ...lookup,
    ...{
      filter: query.filter,
      where: query.where,
      timeZone: query.timeZone,
      ignoreAccents: query.ignoreAccents,
    },
    of: v.optional(object({ source: text, field: text })),
    fields: v.optional(perField(text)),
  };

  const linked = {
    ...query,
    params: v.optional(parameters(linkedValue, limits.listLength)),
    where: v.optional(filterSchema(linkedValue, limits)),
  };
  const changes = new Map<unknown, Schema<LinkedChange>>([
    ['insert', object({ ...linked, operation: v.literal('insert'), values: pairs(linkedValue) })],
    [
      'update',
      object({
        ...linked,
        operation: v.literal('update'),
        key: cells,
        values: pairs(linkedValue),
        original: pairs(cell),
      }),
    ],
    ['delete', object({ ...linked, operation: v.literal('delete'), key: cells, original: pairs(cell) })],
  ]);
  const noChange = failWith('The request needs an "operation" of insert, update or delete at {path}.');
  const change = v.lazy((input) => (isObject(input) && changes.get(input.operation)) || noChange);

  const tooMany = phrase('A request can name at most {limit} rows or groups.');
  const numbers = object({ each: list(natural, MAX_CHANGES, tooMany) });
  const anyPlace: Schema<Place | RowNumbers> = v.lazy((input) =>
    isObject(input) && 'each' in input ? numbers : place,
  );
  const nodeKey = perField(value);
  const pick = oneOf(
    {
      key: object({ key: nodeKey }),
      record: object({ record: natural }),
      under: object({ under: nodeKey, nth: natural, size: natural }),
      line: object({ line: natural, size: natural }),
    },
    'The request needs exactly one of "key", "record", "under" and "line" at {path}.',
  );
  const picks = list(pick, MAX_CHANGES, tooMany);
  return {
    limits,
    query,
    lookupQuery,
    filter,
    search: searchText(limits),
    limit,
    change,
    place: anyPlace,
    picks,
  };
}
