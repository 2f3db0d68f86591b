import { DataError } from '../protocol/data-error.js';
import type { AnswerOf, AnyRequest, RequestOf } from '../protocol/messages.js';
import { answerRead, type Answer } from './answer-read.js';
import type { Database } from './database.js';
import type { Limits } from './limits.js';
import { ChangeFeed } from './live/change-feed.js';
import type { LiveOptions } from './live/live-options.js';
import { Landmarks } from './reading/landmarks.js';
import { kindsOf, mayRenumber } from './reading/renumbering.js';
import type { Sources } from './source-options.js';
import { Registry } from './sources/registry.js';
import { faultError, rootCause } from './sql/fault-error.js';
import { Runner, type QueryEvent } from './sql/runner.js';
import { StoredWriteIds } from './writing/stored-write-ids.js';
import { write } from './writing/write.js';

export interface ServiceOptions<User> {
  readonly database: Database;
  readonly sources: Sources<User>;
  readonly onQuery?: ((event: QueryEvent) => void) | undefined;
  readonly writeIds?: boolean | undefined;
  readonly limits: Limits;
  /** Without these, nobody is told of changes. */
  readonly live?: LiveOptions | undefined;
  /** Hears of failures that belong to no request. */
  readonly report?: (error: unknown) => void;
  /** For a caller that wants another spacing, or to know when surveys end. */
  readonly landmarks?: Landmarks;
}

interface RequestContext {
  readonly user: unknown;
  readonly signal: AbortSignal;
}

/** The side of an endpoint that faces the database. */
export interface Service {
  /** Rejects with a mistake in the configuration, or with an `unavailable` error, after which requests try anew. */
  readonly ready: Promise<void>;
  /** Settles as `ready` does, but after an `unavailable` error it tries anew. */
  start(): Promise<void>;
  readonly feed: ChangeFeed;
  /** Rejects only with a `DataError`. */
  answer(request: AnyRequest, context: RequestContext): Promise<Answer>;
}

/** One hop from landmark to landmark takes milliseconds on an index, and `close()` has to wait for it. */
const HOP_MILLISECONDS = 5000;

export function createService<User>(options: ServiceOptions<User>): Service {
  const { database, onQuery, limits } = options;
  const { dialect } = database;
  const { statementMilliseconds } = limits;
  const writeIds = options.writeIds ? new StoredWriteIds() : undefined;
  // The limit is meant for users' statements, and a tight one must not stop the catalogue from being read.
  const housekeeper = new Runner(database, {
    statementMilliseconds: Math.max(statementMilliseconds, 60_000),
  });
  const registry = new Registry(housekeeper, options.sources as Sources);
  const landmarks =
    options.landmarks ??
    new Landmarks(
      new Runner(database, {
        statementMilliseconds: Math.min(statementMilliseconds, HOP_MILLISECONDS),
        onQuery,
        replicas: 'per-statement',
      }),
    );
  const feed = new ChangeFeed(housekeeper, registry, options.live, options.report ?? console.error);

  let started: Promise<void> | undefined;
  const start = (): Promise<void> =>
    (started ??= (async () => {
      try {
        await registry.open();
        await writeIds?.prepare(housekeeper);
      } catch (error) {
        const plain = faultError(dialect, error);
        if (plain.code !== 'unavailable') throw error;
        started = undefined;
        throw plain;
      }
    })());

  const writeAndForget = async (request: RequestOf<'write'>, user: unknown): Promise<AnswerOf<'write'>> => {
    const { catalogue } = registry;
    const answer = await feed
      .writing(request.changes, (ran) => {
        const observe = (event: QueryEvent): void => {
          ran(event.sql);
          onQuery?.(event);
        };
        const runner = new Runner(database, { statementMilliseconds, onQuery: observe });
        return write(request, { runner, registry, user, limits, writeIds });
      })
      .catch((error: unknown) => {
        if (error instanceof DataError && error.code === 'outcome-unknown') landmarks.forget();
        throw error;
      });
    // After a reload the change's names may mean something else, or nothing.
    if (catalogue !== registry.catalogue) landmarks.forget();
    const kinds = kindsOf(request.changes);
    landmarks.forget((question) =>
      kinds.some((change) => mayRenumber(change, registry.get(change.source), question, catalogue)),
    );
    return answer;
  };

  const reload = (): Promise<void> =>
    registry.reload().finally(() => {
      landmarks.forget();
      feed.reloaded();
    });

  const dispatch = (request: AnyRequest, { user, signal }: RequestContext): Promise<Answer> => {
    // A write runs to its end even if nobody waits for it, so that its repeat finds an answer.
    if (request.op === 'write') return writeAndForget(request, user);
    const runner = new Runner(database, { statementMilliseconds, onQuery, signal, replicas: 'per-request' });
    return answerRead(request, { runner, registry, user, limits, landmarks });
  };

  const answer = async (request: AnyRequest, context: RequestContext): Promise<Answer> => {
    await start();
    if (request.op === 'describe' && request.reload) await reload();
    try {
      return await dispatch(request, context);
    } catch (error) {
      const cause = rootCause(error);
      if (dialect.diagnose(cause)?.kind !== 'schema' && !registry.isMisfit(cause)) throw error;
      await reload();
      return dispatch(request, context);
    }
  };

  const ready = start();
  // Each request meets the same failure, so nobody is bound to wait for this.
  ready.catch(() => undefined);
  return {
    ready,
    start,
    feed,
    answer: (request, context) =>
      answer(request, context).catch((error: unknown) => Promise.reject(faultError(dialect, error))),
  };
}
