import * as v from 'valibot';
import type { AnyRequest, Op, RequestOf, WriteRequest } from '../../protocol/messages.js';
import { phrase } from '../../protocol/phrase.js';
import { action } from '../actions/action.js';
import { TOO_MANY_RECORDS } from '../actions/chosen-records.js';
import { chartSchema } from '../charts/chart-schema.js';
import { namedByChart, readChart } from '../charts/read-chart.js';
import { exportRows, namedByExport } from '../exporting/export-rows.js';
import { exportSchema } from '../exporting/export-schema.js';
import type { Reply } from '../http/exchange.js';
import { fieldsOfFilter } from '../reading/filters/parse-filter.js';
import { find } from '../reading/find.js';
import { choices, labels } from '../reading/lookup.js';
import { countRows, loadValue, locateRow, numberAnchor, renumbered } from '../outlines/outlined-numbers.js';
import { outlineFor, pickNodes } from '../outlines/read-outline.js';
import { exportPivot } from '../pivots/export-pivot.js';
import { pivot } from '../pivots/pivot.js';
import { pivotSchema } from '../pivots/pivot-schema.js';
import { resolve } from '../reading/resolve.js';
import { readRowsPage } from '../reading/rows.js';
import { summary } from '../reading/summary.js';
import { boolean, list, natural, object, oneOf, text } from '../requests/json-schemas.js';
import { cells, idempotent, lookup, summaries } from '../requests/schema-parts.js';
import { pairs, perField, value } from '../requests/value-schemas.js';
import { write } from '../writing/write.js';
import { operation, type HttpContext, type ServerOperation } from './operation.js';
import {
  changeRows,
  describeSource,
  importRows,
  listSources,
  readLookup,
  readRows,
  readRowsNaming,
  runAction,
  watchSources,
  readHistory,
} from './rights.js';
import { history } from '../audit/history.js';
import { importFile } from '../importing/import-file.js';
import { importSchema } from '../requests/import-schema.js';

/** Without the `writeIds` option, the ids of writes are kept in memory. */
async function atMostOnce(
  run: (signal: AbortSignal) => Promise<object>,
  request: WriteRequest,
  { memoryWriteIds, caller, signal, json }: HttpContext,
): Promise<Reply> {
  return json(await (memoryWriteIds ? memoryWriteIds.run(request, caller, () => run(signal)) : run(signal)));
}

/**
 * Every operation of the endpoint. To add one, declare its messages in `Operations` of the protocol, write its handler
 * in a file of its own, and add an entry here. Nothing else in the server lists operations or tests for one.
 */
export const OPERATIONS: { readonly [O in Op]: ServerOperation<O> } = {
  sources: operation({
    schema: () => object({}),
    rights: listSources,
    handle: (_runner, sources, _request, { registry }) => ({
      sources: [
        ...sources.map(({ name, kind, label }) => ({ name, kind, ...(label !== name && { label }) })),
        ...registry.unreadable.map(({ name, kind, reason }) => ({ name, kind, unreadable: reason })),
      ],
    }),
  }),

  describe: operation({
    schema: ({ query: { source, related, sort, sortLookups, groupBy, timeZone } }) =>
      object({ source, related, sort, sortLookups, groupBy, timeZone, reload: v.optional(boolean) }),
    prepare: (request, { reload }) => (request.reload ? reload() : undefined),
    rights: describeSource,
    handle: (_, description) => ({ description }),
  }),

  rows: operation({
    schema: ({ query, place, limit }) =>
      object({ ...query, place, limit, whole: v.optional(perField(text)) }),
    rights: readRows,
    handle: readRowsPage,
  }),

  count: operation({
    schema: ({ query }) => object(query),
    rights: readRows,
    handle: countRows,
  }),

  summary: operation({
    schema: ({ query }) => object({ ...query, summaries }),
    rights: readRowsNaming((request: RequestOf<'summary'>) => request.summaries.map(({ field }) => field)),
    handle: summary,
  }),

  outline: operation({
    schema: ({ query, picks }) => object({ ...query, picks }),
    rights: readRows,
    handle: pickNodes,
  }),

  pivot: operation({ schema: pivotSchema, rights: readRows, handle: pivot }),

  export: operation({
    schema: exportSchema,
    rights: readRowsNaming(namedByExport),
    handle: (runner, selection, request, context) =>
      (request.pivot ? exportPivot : exportRows)(runner, selection, request, context),
    respond: (run, _, { downloads, signal, memory }) => downloads.reply(signal, memory, run),
  }),

  chart: operation({
    schema: chartSchema,
    rights: readRowsNaming(namedByChart),
    handle: readChart,
  }),

  position: operation({
    schema: ({ query }) => object({ ...query, anchor: cells }),
    rights: readRows,
    handle: numberAnchor,
  }),

  locate: operation({
    schema: ({ query, filter }) =>
      oneOf(
        { key: object({ ...query, key: cells }), match: object({ ...query, match: filter }) },
        'The request needs either "key" or "match".',
      ),
    rights: readRowsNaming((request: RequestOf<'locate'>) =>
      'match' in request ? fieldsOfFilter(request.match) : [],
    ),
    handle: locateRow,
  }),

  find: operation({
    schema: ({ query, search, filter }) =>
      object({
        ...query,
        text: search,
        fields: perField(text),
        lookups: v.optional(pairs(object(lookup))),
        shown: v.optional(pairs(filter)),
        from: v.optional(
          object({ anchor: v.optional(cells), at: v.optional(natural), field: v.optional(text) }),
        ),
        caseSensitive: v.optional(boolean),
        backwards: v.optional(boolean),
      }),
    rights: readRowsNaming(({ fields }: RequestOf<'find'>) => fields),
    // Searching a lookup's labels reads the lookup's source, which takes the same rights.
    async handle(runner, selection, request, context) {
      const hit = await find(
        runner,
        selection,
        request,
        (spec) => readLookup.authorize(runner, spec, context),
        outlineFor(runner, selection, request, context),
      );
      return renumbered(runner, selection, hit, request, context);
    },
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
    rights: readRowsNaming(({ field }: RequestOf<'load'>) => [field]),
    handle: loadValue,
  }),

  history: operation({
    schema: ({ query }) => object({ ...query, key: cells, at: v.optional(natural) }),
    rights: readHistory,
    handle: history,
  }),
  labels: operation({
    schema: ({ limits }) =>
      object({
        ...lookup,
        keys: list(value, limits.listLength, phrase('A request can ask for at most {limit} labels.')),
      }),
    rights: readLookup,
    handle: labels,
  }),

  choices: operation({
    schema: ({ lookupQuery, search, limit }) =>
      object({
        ...lookupQuery,
        search: v.optional(search),
        columns: v.optional(perField(text)),
        at: v.optional(natural),
        limit,
      }),
    rights: readLookup,
    handle: choices,
  }),

  resolve: operation({
    schema: ({ lookupQuery, search, limits }) =>
      object({
        ...lookupQuery,
        labels: list(search, limits.changes, phrase('A request can ask for at most {limit} labels.')),
      }),
    rights: readLookup,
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
        ...idempotent,
        undoable: v.optional(boolean),
        undoing: v.optional(boolean),
        changes: list(change, limits.changes, phrase('One write can hold at most {limit} changes.')),
      }),
    rights: changeRows,
    handle: write,
    respond: atMostOnce,
  }),

  import: operation({
    schema: importSchema,
    rights: importRows,
    handle: importFile,
    async respond(run, request, http) {
      const { withFile, signal, json } = http;
      const upload = (): Promise<object> =>
        withFile ? withFile(request.size, (transfer) => run(signal, transfer)) : run(signal);
      return request.dryRun ? json(await upload()) : atMostOnce(upload, request, http);
    },
  }),

  action: operation({
    schema: ({ query, limits }) => {
      const keys = list(cells, limits.actionRecords, TOO_MANY_RECORDS);
      return object({
        ...idempotent,
        ...query,
        name: text,
        records: oneOf(
          { keys: object({ keys }), except: object({ except: keys, count: natural }) },
          'The request needs either "keys" or "except" at {path}.',
        ),
        input: v.optional(pairs(value)),
      });
    },
    rights: runAction,
    handle: action,
    respond: atMostOnce,
  }),
};

/** The table's entry for a request. */
export const operationOf = ({ op }: AnyRequest): ServerOperation<Op> => OPERATIONS[op];
