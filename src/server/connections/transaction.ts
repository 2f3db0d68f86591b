import { DummyDriver, Kysely, sql, type DatabaseConnection, type QueryResult } from 'kysely';
import type { Transaction as KyselyTransaction } from 'kysely';
import { DataError } from '../../protocol/data-error.js';
import type { Statement } from '../dialects/statement.js';
import type { Connection, Result, StatementOutcome } from '../drivers/connection.js';
import type { Dialect, Reader } from '../dialects/dialect.js';
import { sleep } from '../platform/timers.js';
import type { Route } from '../replicas/cluster.js';
import type { Sql } from '../sql/fragments.js';
import { rootCause } from './errors.js';
import { ConnectionLostError, isOutage } from './failover.js';
import type { Runner } from './runner.js';

/** Galera has no row locks across nodes: it rejects the later of two writes, and on a hot row does so many times. */
const DEADLOCK_ATTEMPTS = 100;
/** No new attempt starts after this long. Attempts can be slow: a deadlock may take a second to be detected. */
const DEADLOCK_MILLISECONDS = 30_000;

const SAVEPOINT = sql`savepoint rowbind`;
const ROLLBACK_TO_SAVEPOINT = sql`rollback to savepoint rowbind`;
const RELEASE_SAVEPOINT = sql`release savepoint rowbind`;

function toQueryResult<R>({ rows, names, affected, insertId }: Result): QueryResult<R> {
  return {
    rows: rows.map((row) => Object.fromEntries(names.map((name, at) => [name, row[at]])) as R),
    numAffectedRows: BigInt(affected),
    insertId,
  };
}

function resultOf(outcome: StatementOutcome): Result {
  if ('error' in outcome) throw outcome.error;
  return outcome.result;
}

/** What some work gave, or the error after which it was rolled back. */
export type Attempt<T> = { readonly value: T } | { readonly error: unknown };

export type InTurn = <T>(step: () => Promise<T>) => Promise<T>;

/** The statements of one open transaction. */
export class Transaction implements Reader {
  readonly dialect: Dialect;
  readonly #runner: Runner;
  readonly #connection: Connection;
  #state: 'new' | 'open' | 'committed' = 'new';
  /** The result of a statement that was sent in one round trip with the statement before it. */
  #prefetched: { readonly query: Sql; readonly outcome: StatementOutcome } | undefined;
  #hookWrites = 0;
  /** Set by any statement of the application's, since that may change the role or a setting. */
  #mayHaveLeftSession = false;

  private constructor(runner: Runner, connection: Connection) {
    this.dialect = runner.dialect;
    this.#runner = runner;
    this.#connection = connection;
  }

  /**
   * Runs `work` in a transaction, which is rolled back unless `work` calls `commit`. `work` is retried when nothing can
   * have been written: after a deadlock, and after losing the connection before the commit. For the latter it tries
   * each other server that takes writes, and then reconnects once.
   */
  static async run<T>(runner: Runner, work: (transaction: Transaction) => Promise<T>): Promise<T> {
    const { cluster } = runner.database;
    const failed = new Set<Route>();
    const untried = (): Route | undefined => cluster.primaries().find((route) => !failed.has(route));
    const deadline = performance.now() + DEADLOCK_MILLISECONDS;
    let mayReconnect = true;
    for (let attempt = 1; ; attempt++) {
      const route = untried() ?? cluster.primaries()[0]!;
      const { writers } = route.server;
      try {
        return await runner.withConnection(writers, (connection) =>
          new Transaction(runner, connection).#attempt(work),
        );
      } catch (error) {
        const kind = runner.dialect.classifyError(rootCause(error))?.kind;
        // After a failover the same address leads to the new primary, but open connections stay with the old one.
        if (kind === 'read-only') void writers.clear();
        if (isOutage(route, error)) {
          failed.add(route);
          if (untried()) continue;
          if (!(error instanceof ConnectionLostError && mayReconnect)) throw error;
          mayReconnect = false;
        } else if (kind !== 'deadlock' || attempt >= DEADLOCK_ATTEMPTS || performance.now() > deadline)
          throw error;
        await sleep(Math.random() * 5 * 2 ** Math.min(attempt, 3));
      }
    }
  }

  /** How many statements other than a SELECT have been run through `withKysely`, that is, by a hook or an action. */
  get hookWrites(): number {
    return this.#hookWrites;
  }

  /** `next` is a statement that the caller will run right afterwards. If the driver can batch, it is prefetched. */
  async execute(query: Sql, next?: Sql): Promise<Result> {
    if (this.#mayHaveLeftSession) await this.#resumeSession();
    const prefetched = this.#prefetched;
    this.#prefetched = undefined;
    if (prefetched?.query === query) return resultOf(prefetched.outcome);
    if (!this.#connection.runAll) return this.#run(query);
    const statements = [
      ...(this.#state === 'new' ? [this.#compile(this.dialect.begin, 'begin')] : []),
      ...[query, next ?? []].flat().map((each) => this.#compile(each)),
    ];
    const outcomes = await this.#runner.runAll(this.#connection, statements);
    if (this.#state === 'new') {
      resultOf(outcomes.shift()!);
      this.#state = 'open';
    }
    if (next && outcomes[1]) this.#prefetched = { query: next, outcome: outcomes[1] };
    return resultOf(outcomes[0]!);
  }

  async rows(query: Sql): Promise<unknown[][]> {
    return (await this.execute(query)).rows;
  }

  /** Runs statements on the endpoint's own tables, to which the role of a user's session needs no rights. */
  async asEndpoint<T>(work: () => Promise<T>): Promise<T> {
    const role = this.#runner.session?.role;
    if (role === undefined) return work();
    await this.execute(this.dialect.switchRole!(undefined));
    // A failure aborts the transaction, so nothing can run under the wrong role after it.
    const result = await work();
    await this.execute(this.dialect.switchRole!(role));
    return result;
  }

  /** Runs `work`, and rolls back only that if it throws an error that `isRecoverable`. Any other error is thrown on. */
  async withSavepoint<T>(
    work: () => Promise<T>,
    isRecoverable: (error: unknown) => boolean,
  ): Promise<Attempt<T>> {
    await this.execute(SAVEPOINT);
    let outcome: Attempt<T>;
    try {
      outcome = { value: await work() };
    } catch (error) {
      if (!this.#connection.alive || !isRecoverable(error)) throw error;
      // This also brings back the role and the settings. Nothing else can run before it.
      this.#mayHaveLeftSession = false;
      await this.execute(ROLLBACK_TO_SAVEPOINT, RELEASE_SAVEPOINT).catch((failure: unknown) => {
        // Some failures end the whole transaction, and its savepoints with it.
        throw this.#connection.alive && !(failure instanceof DataError) ? error : failure;
      });
      outcome = { error };
    }
    await this.execute(RELEASE_SAVEPOINT);
    return outcome;
  }

  async commit(): Promise<void> {
    await this.#begin();
    if (this.#mayHaveLeftSession) await this.#resumeSession();
    try {
      // An interrupted commit would have an unknown outcome.
      await this.#run(sql`commit`, 'commit', this.#runner.uninterruptible());
      this.#state = 'committed';
    } catch (cause) {
      const kind = this.dialect.classifyError(cause)?.kind;
      if (this.#connection.alive && kind && kind !== 'interrupted' && kind !== 'unusable') throw cause;
      throw new DataError(
        'The database did not confirm the change, so it is not known whether it was saved.',
        {
          code: 'outcome-unknown',
          cause,
        },
      );
    }
  }

  /**
   * Gives the application's code a Kysely transaction on this one, which is valid while `work` runs. `inTurn` runs other
   * work on this transaction in the line of that one's statements.
   */
  async withKysely<T>(work: (trx: KyselyTransaction<unknown>, inTurn: InTurn) => T | Promise<T>): Promise<T> {
    await this.#begin();
    let open = true;
    // Each statement waits for the one before, and none runs after a failure: the engine may have rolled back.
    let last: Promise<unknown> = Promise.resolve();
    const inTurn: InTurn = (step) => {
      if (!open)
        return Promise.reject(
          new Error('trx was used after its hook or action had returned. Await its statements.'),
        );
      const result = last.then(step);
      // A failure that the application does not await still fails the transaction, below.
      (last = result).catch(() => undefined);
      return result;
    };
    const executeQuery = async <R>(statement: Statement): Promise<QueryResult<R>> => {
      if (open && !/^\s*select\b/i.test(statement.sql)) this.#hookWrites++;
      return toQueryResult(
        await inTurn(() => {
          this.#mayHaveLeftSession = true;
          return this.#runner.run(this.#connection, { ...statement, kind: 'app' });
        }),
      );
    };
    const connection: DatabaseConnection = {
      executeQuery,
      async *streamQuery(statement) {
        yield await executeQuery(statement);
      },
    };
    // The transaction is already open, so the driver's own BEGIN and COMMIT must do nothing, as the dummy's do.
    const driver = Object.assign(new DummyDriver(), { acquireConnection: () => Promise.resolve(connection) });
    let result: T;
    try {
      const kysely = new Kysely<unknown>({ dialect: { ...this.dialect.kysely, createDriver: () => driver } });
      // Code that never returns would hold its locks for ever.
      result = await this.#runner.withTimeLimit(
        kysely.transaction().execute(async (trx) => work(trx, inTurn)),
      );
    } finally {
      open = false;
      await last.catch(() => undefined);
    }
    await last;
    return result;
  }

  #compile(query: Sql, kind?: Statement['kind']): Statement {
    return { ...this.#runner.database.compile(query), kind };
  }

  #run(query: Sql, kind?: Statement['kind'], runner = this.#runner): Promise<Result> {
    return runner.run(this.#connection, this.#compile(query, kind));
  }

  async #begin(): Promise<void> {
    if (this.#state !== 'new') return;
    await this.#run(this.dialect.begin, 'begin');
    this.#state = 'open';
  }

  async #resumeSession(): Promise<void> {
    const { session } = this.#runner;
    if (session) await this.#run(this.dialect.resumeSession!(session));
    this.#mayHaveLeftSession = false;
  }

  async #attempt<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    // With `runAll`, BEGIN is sent together with the first statement.
    if (!this.#connection.runAll) await this.#begin();
    try {
      return await work(this);
    } finally {
      if (this.#state === 'open' && this.#connection.alive) {
        await this.#run(sql`rollback`, 'rollback').catch(() => this.#connection.interrupt());
      }
    }
  }
}
