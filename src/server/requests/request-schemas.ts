import * as v from 'valibot';
import type { LinkedChange, Op, Place, RequestOf } from '../../protocol/messages.js';
import { phrase } from '../../protocol/phrase.js';
import type { Limits } from '../limits.js';
import { filterSchema } from './filter-schema.js';
import {
  boundedText,
  count,
  flag,
  isObject,
  list,
  object,
  oneOf,
  refusing,
  text,
  type Schema,
} from './json-schemas.js';
import { timeZone } from './time-zone-schema.js';
import { cell, linkedValue, pairs, parameters, perField, value } from './value-schemas.js';

export type RequestSchemas = { readonly [O in Op]: Schema<RequestOf<O>> };

const cells = perField(cell);

const anchoredPlace = oneOf(
  {
    after: object({ after: cells, at: v.optional(count) }),
    before: object({ before: cells, at: v.optional(count) }),
    end: object({ end: v.literal(true, 'The request needs true at {path}.') }),
  },
  'The request needs exactly one of "at", "after", "before" and "end" at {path}.',
);
const numberedPlace = object({ at: count });
const place: Schema<Place> = v.lazy((input) =>
  isObject(input) && 'at' in input && !('after' in input || 'before' in input || 'end' in input)
    ? numberedPlace
    : anchoredPlace,
);

const summaryKind = v.picklist(
  ['sum', 'avg', 'min', 'max', 'count'],
  'The request needs sum, avg, min, max or count at {path}.',
);

const token = v.pipe(
  text,
  v.regex(/^[!-~]{1,64}$/, 'The request needs 1 to 64 printable ASCII characters at {path}.'),
);

/** The schema of each operation's request, within these limits. */
export function requestSchemas(limits: Limits): RequestSchemas {
  const tree = filterSchema(value, limits);
  const search = boundedText(
    limits.filterLength,
    phrase('A text to search for can be at most {limit} characters long.'),
  );
  const limit = v.pipe(
    count,
    v.minValue(1, 'The request needs a whole number, 1 or more, at {path}.'),
    v.transform((rows) => Math.min(rows, limits.pageRows)),
  );
  const question = {
    source: text,
    params: v.optional(parameters(value, limits.listLength)),
    filter: v.optional(
      boundedText(limits.filterLength, phrase('A filter can be at most {limit} characters long.')),
    ),
    where: v.optional(tree),
    sort: v.optional(
      boundedText(limits.filterLength, phrase('A sort can be at most {limit} characters long.')),
    ),
    timeZone: v.optional(timeZone),
    shape: v.optional(text),
  };
  const lookup = { source: text, key: v.optional(text), label: v.optional(text) };

  const linked = {
    ...question,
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
  const noChange = refusing('The request needs an "operation" of insert, update or delete at {path}.');
  const change = v.lazy((input) => (isObject(input) && changes.get(input.operation)) || noChange);

  return {
    sources: object({}),
    describe: object({ source: text, reload: v.optional(flag) }),
    rows: object({ ...question, place, limit, whole: v.optional(perField(text)) }),
    count: object(question),
    summary: object({ ...question, summaries: perField(object({ field: text, kind: summaryKind })) }),
    export: object({
      ...question,
      format: v.literal('csv', 'The request needs "csv" at {path}.'),
      fields: v.optional(perField(text)),
      headers: v.optional(perField(text)),
      delimiter: v.optional(v.picklist([',', ';'], 'The request needs a comma or a semicolon at {path}.')),
      decimal: v.optional(v.picklist(['.', ','], 'The request needs a point or a comma at {path}.')),
    }),
    position: object({ ...question, anchor: cells }),
    locate: oneOf(
      { key: object({ ...question, key: cells }), match: object({ ...question, match: tree }) },
      'The request needs either "key" or "match".',
    ),
    find: object({
      ...question,
      text: search,
      fields: perField(text),
      lookups: v.optional(pairs(object(lookup))),
      from: v.optional(object({ anchor: v.optional(cells), at: v.optional(count), field: v.optional(text) })),
      caseSensitive: v.optional(flag),
      backwards: v.optional(flag),
    }),
    load: oneOf(
      {
        key: object({ ...question, field: text, key: cells }),
        at: object({ ...question, field: text, at: count }),
      },
      'The request needs either "key" or "at".',
    ),
    labels: object({
      ...lookup,
      keys: list(value, limits.listLength, phrase('A request can ask for at most {limit} labels.')),
    }),
    choices: object({ ...lookup, search: v.optional(search), at: v.optional(count), limit }),
    resolve: object({
      ...lookup,
      labels: list(search, limits.changes, phrase('A request can ask for at most {limit} labels.')),
    }),
    listen: object({
      sources: list(text, limits.listLength, phrase('A request can listen to at most {limit} sources.')),
    }),
    write: object({
      id: token,
      retry: v.optional(flag),
      instance: v.optional(text),
      undoable: v.optional(flag),
      undoing: v.optional(flag),
      changes: list(change, limits.changes, phrase('One write can hold at most {limit} changes.')),
    }),
  };
}
