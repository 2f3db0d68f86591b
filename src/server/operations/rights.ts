import { positionOf } from '../../protocol/field.js';
import type { Query, RequestOf } from '../../protocol/messages.js';
import type { Subscriptions } from '../live/listener.js';
import { select, type Selection } from '../reading/selection.js';
import { accessTo, mayRead, type Access } from '../sources/access.js';
import type { Source } from '../sources/source.js';
import { planWrite, type WritePlan } from '../writing/write.js';
import type { Rights } from './operation.js';

/** The user may read the request's source. */
export const readSource: Rights<{ readonly source: string }, Access> = {
  kind: 'read',
  sourcesOf: ({ source }) => [source],
  authorize: (_, { source }, { registry, user }) => accessTo(registry.get(source), user),
};

/** As `readSource`, and the handler gets the request's query with the user's scope applied. */
export const readRows: Rights<Query, Selection> = {
  ...readSource,
  authorize: async (runner, request, context) =>
    select(runner.dialect, await readSource.authorize(runner, request, context), request, context.limits),
};

async function readable(sources: readonly Source[], user: unknown): Promise<Source[]> {
  const allowed = await Promise.all(sources.map((source) => mayRead(source, user)));
  return sources.filter((_, at) => allowed[at]);
}

/** Refuses nobody. The handler gets the sources that the user may read. */
export const listSources: Rights<unknown, Source[]> = {
  kind: 'read',
  sourcesOf: () => [],
  authorize: (_runner, _request, { registry, user }) => readable(registry.all(), user),
};

/** Refuses nobody. It drops unknown and forbidden sources alike, so that a client cannot tell them apart. */
export const watchSources: Rights<RequestOf<'listen'>, Subscriptions> = {
  kind: 'read',
  sourcesOf: ({ sources }) => [...sources],
  async authorize(_, request, { registry, user }) {
    const all = registry.all();
    const requested = request.sources.map((name) => [name, all[positionOf(all, name)]] as const);
    const allowed = await readable([...new Set(requested.flatMap(([, source]) => source ?? []))], user);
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
