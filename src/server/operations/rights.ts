import { DataError } from '../../protocol/data-error.js';
import { positionOf } from '../../protocol/field.js';
import type { Description, LookupQuery, Query, RequestOf } from '../../protocol/messages.js';
import { planAction, type ActionPlan } from '../actions/plan-action.js';
import { extendSource } from '../derived/extend-source.js';
import type { Subscriptions } from '../live/listener.js';
import { checkFilteredGuesses } from '../reading/guessed-forms.js';
import { selectLookup } from '../reading/lookup.js';
import { orderingOf, select, type Selection } from '../reading/selection.js';
import { describe } from '../sources/describe.js';
import type { Source } from '../sources/source.js';
import { planWrite, type WritePlan } from '../writing/write.js';
import type { Rights } from './operation.js';
import { type ImportPlan, planImport } from '../importing/plan-import.js';

/**
 * The user may read the request's source, and the handler gets its query with the user's scope applied. `named` gives
 * the fields that the request names outside of its query.
 */
export const readRowsNaming = <Request extends Query>(
  named: (request: Request) => readonly string[],
): Rights<Request, Selection> => ({
  kind: 'read',
  sourcesOf: ({ source }) => [source],
  async authorize(runner, request, context) {
    const selection = await select(runner.dialect, request, context, {
      named: named(request),
      inOrder: true,
    });
    await checkFilteredGuesses(runner, selection, context.noticeMisfit);
    return selection;
  },
});

export const readRows = readRowsNaming<Query>(() => []);

/** The user may read the request's source, and the handler gets its description. */
export const describeSource: Rights<RequestOf<'describe'>, Description> = {
  ...readRows,
  async authorize(runner, request, context) {
    const access = await context.accesses.to(context.registry.get(request.source));
    const needs = { ...request, ...orderingOf(request, access.source, context), filtered: [], named: [] };
    return describe(access, await extendSource(runner.dialect, access, needs, context), context.registry);
  },
};

/** As `readRows`, for a user who may also see the source's history. */
export const readHistory: Rights<Query, Selection> = {
  ...readRows,
  async authorize(runner, request, context) {
    const selection = await readRows.authorize(runner, request, context);
    if (selection.access.hasHistory) return selection;
    const args = { source: selection.source.label };
    throw new DataError('You may not see the history of "{source}".', { code: 'forbidden', args });
  },
};

/** As `readRows`, for the rows of a lookup. */
export const readLookup: Rights<LookupQuery, Selection> = {
  ...readRows,
  authorize: (runner, request, context) => selectLookup(runner.dialect, request, context),
};

/** Refuses nobody. The handler gets the sources that the user may read. */
export const listSources: Rights<unknown, Source[]> = {
  kind: 'read',
  sourcesOf: () => [],
  authorize: (_runner, _request, { registry, accesses }) => accesses.readable(registry.all()),
};

/** Refuses nobody. It drops unknown and forbidden sources alike, so that a client cannot tell them apart. */
export const watchSources: Rights<RequestOf<'listen'>, Subscriptions> = {
  kind: 'read',
  sourcesOf: ({ sources }) => [...sources],
  async authorize(_, request, { registry, accesses }) {
    const all = registry.all();
    const requested = request.sources.map((name) => [name, all[positionOf(all, name)]] as const);
    const allowed = await accesses.readable([...new Set(requested.flatMap(([, source]) => source ?? []))]);
    return new Map(
      requested.flatMap(([name, source]) =>
        source && allowed.includes(source) ? [[name, source.name]] : [],
      ),
    );
  },
};

/** The user may make every one of the request's changes. */
export const changeRows: Rights<RequestOf<'write'>, WritePlan> = {
  kind: 'write',
  sourcesOf: ({ changes }) => [...new Set(changes.map(({ source }) => source))],
  authorize: planWrite,
};

/** The user may run the request's action. */
export const runAction: Rights<RequestOf<'action'>, ActionPlan> = {
  kind: 'write',
  sourcesOf: ({ source }) => [source],
  authorize: planAction,
};

/** The user may add records to the request's source, or change those that it matches. */
export const importRows: Rights<RequestOf<'import'>, ImportPlan> = {
  kind: 'write',
  sourcesOf: ({ source }) => [source],
  authorize: planImport,
};
