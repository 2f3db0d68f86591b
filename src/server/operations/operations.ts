import * as v from 'valibot';
import type { AnyRequest, Op } from '../../protocol/messages.js';
import { phrase } from '../../protocol/phrase.js';
import { count } from '../reading/count.js';
import { exportRows } from '../reading/export-rows.js';
import { find } from '../reading/find.js';
import { load } from '../reading/load.js';
import { locate } from '../reading/locate.js';
import { choices, labels } from '../reading/lookup.js';
import { position } from '../reading/paging/position.js';
import { resolve } from '../reading/resolve.js';
import { readRowsPage } from '../reading/rows.js';
import { summary } from '../reading/summary.js';
import { boolean, list, natural, object, oneOf, text } from '../requests/json-schemas.js';
import { cells, lookup, place, summaryKind, writeId } from '../requests/schema-parts.js';
import { pairs, perField, value } from '../requests/value-schemas.js';
import { describe } from '../sources/describe.js';
import { write } from '../writing/write.js';
import { operation, type ServerOperation } from './operation.js';
import { changeRows, listSources, readRows, readSource, watchSources } from './rights.js';

/**
 * Every operation of the endpoint. To add one, declare its messages in `Operations` of the protocol, write its handler
 * in a file of its own, and add an entry here. Nothing else in the server lists operations or tests for one.
 */
export const OPERATIONS: { readonly [O in Op]: ServerOperation<O> } = {
  sources: operation({
    schema: () => object({}),
    rights: listSources,
    handle: (_, sources) => ({ sources: sources.map(({ name, kind }) => ({ name, kind })) }),
  }),

  describe: operation({
    schema: () => object({ source: text, reload: v.optional(boolean) }),
    prepare: (request, { reload }) => (request.reload ? reload() : undefined),
    rights: readSource,
    handle: (_, access) => ({ description: describe(access) }),
  }),

  rows: operation({
    schema: ({ query, limit }) => object({ ...query, place, limit, whole: v.optional(perField(text)) }),
    rights: readRows,
    handle: readRowsPage,
  }),

  count: operation({
    schema: ({ query }) => object(query),
    rights: readRows,
    handle: async (runner, selection, _, { landmarks }) => ({
      count: await landmarks.trackCount(selection, () => count(runner, selection)),
    }),
  }),

  summary: operation({
    schema: ({ query }) =>
      object({ ...query, summaries: perField(object({ field: text, kind: summaryKind })) }),
    rights: readRows,
    handle: summary,
  }),

  export: operation({
    schema: ({ query }) =>
      object({
        ...query,
        format: v.literal('csv', 'The request needs "csv" at {path}.'),
        fields: v.optional(perField(text)),
        headers: v.optional(perField(text)),
        delimiter: v.optional(v.picklist([',', ';'], 'The request needs a comma or a semicolon at {path}.')),
        decimal: v.optional(v.picklist(['.', ','], 'The request needs a point or a comma at {path}.')),
      }),
    rights: readRows,
    handle: exportRows,
    respond: (run, _, { downloads, signal }) => downloads.reply(signal, run),
  }),

  position: operation({
    schema: ({ query }) => object({ ...query, anchor: cells }),
    rights: readRows,
    handle: position,
  }),

  locate: operation({
    schema: ({ query, filter }) =>
      oneOf(
        { key: object({ ...query, key: cells }), match: object({ ...query, match: filter }) },
        'The request needs either "key" or "match".',
      ),
    rights: readRows,
    handle: locate,
  }),

  find: operation({
    schema: ({ query, search }) =>
      object({
        ...query,
        text: search,
        fields: perField(text),
        lookups: v.optional(pairs(object(lookup))),
        from: v.optional(
          object({ anchor: v.optional(cells), at: v.optional(natural), field: v.optional(text) }),
        ),
        caseSensitive: v.optional(boolean),
        backwards: v.optional(boolean),
      }),
    rights: readRows,
    // Searching a lookup's labels reads the lookup's source, which takes the same rights.
    handle: (runner, selection, request, context) =>
      find(runner, selection, request, (source) => readRows.authorize(runner, { source }, context)),
  }),

  load: operation({
    schema: ({ query }) =>
      oneOf(
        {
          key: object({ ...query, field: text, key: cells }),
          at: object({ ...query, field: text, at: natural }),
        },
        'The request needs either "key" or "at".',
      ),
    rights: readRows,
    handle: load,
  }),

  labels: operation({
    schema: ({ limits }) =>
      object({
        ...lookup,
        keys: list(value, limits.listLength, phrase('A request can ask for at most {limit} labels.')),
      }),
    rights: readRows,
    handle: labels,
  }),

  choices: operation({
    schema: ({ search, limit }) =>
      object({ ...lookup, search: v.optional(search), at: v.optional(natural), limit }),
    rights: readRows,
    handle: choices,
  }),

  resolve: operation({
    schema: ({ search, limits }) =>
      object({
        ...lookup,
        labels: list(search, limits.changes, phrase('A request can ask for at most {limit} labels.')),
      }),
    rights: readRows,
    handle: resolve,
  }),

  listen: operation({
    schema: ({ limits }) =>
      object({
        sources: list(text, limits.listLength, phrase('A request can listen to at most {limit} sources.')),
      }),
    rights: watchSources,
    handle: (_, subscriptions) => subscriptions,
    respond: async (run, _, { hub, signal }) => hub.reply(await run(signal), signal),
  }),

  write: operation({
    schema: ({ change, limits }) =>
      object({
        id: writeId,
        retry: v.optional(boolean),
        instance: v.optional(text),
        undoable: v.optional(boolean),
        undoing: v.optional(boolean),
        changes: list(change, limits.changes, phrase('One write can hold at most {limit} changes.')),
      }),
    rights: changeRows,
    handle: write,
    respond: async (run, request, { memoryWriteIds, user, signal, json }) =>
      json(await (memoryWriteIds ? memoryWriteIds.run(request, user, () => run(signal)) : run(signal))),
  }),
};

/** The table's entry for a request. */
export const operationOf = ({ op }: AnyRequest): ServerOperation<Op> => OPERATIONS[op];
