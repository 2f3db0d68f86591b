import { CompiledQuery, type Kysely, type QueryResult } from 'kysely';
import type { Result } from '../connection.js';

/** The application's instance, which may be of another copy of Kysely than ours. */
export type AnyKysely = Pick<Kysely<unknown>, 'connection' | 'executeQuery' | 'transaction'>;

export type Records = QueryResult<Record<string, unknown>>;

interface Loan {
  readonly db: AnyKysely;
  /** Makes Kysely's callback return, or with `false` throw. It settles when Kysely has done what follows from that. */
  end(succeeds: boolean): Promise<void>;
}

const ROLL_BACK = new Error('The transaction is rolled back.');

/** Kysely lends a connection or a transaction only to a callback. This keeps that callback waiting. */
function borrow(builder: {
  execute(callback: (db: AnyKysely) => Promise<void>): Promise<void>;
}): Promise<Loan> {
  return new Promise((resolve, reject) => {
    const finished: Promise<void> = builder.execute(
      (db) =>
        new Promise((finish, fail) => {
          const end = (succeeds: boolean): Promise<void> => {
            if (succeeds) finish();
            else fail(ROLL_BACK);
            return finished.catch((error: unknown) => {
              if (error !== ROLL_BACK) throw error;
            });
          };
          resolve({ db, end });
        }),
    );
    finished.catch(reject);
  });
}

/** Rows by name as rows by position. The names must differ, and be no numbers, or their order is lost. */
export function toResult({ rows, numAffectedRows, insertId }: Records): Result {
  const names = Object.keys(rows[0] ?? {});
  return {
    rows: rows.map((row) => names.map((name) => row[name])),
    names,
    affected: Number(numAffectedRows ?? 0) || rows.length,
    insertId,
  };
}

/** One connection of a Kysely instance. Transactions are Kysely's own, since some dialects open one on another socket. */
export class KyselySession {
  readonly #connection: Loan;
  #transaction: Loan | undefined;

  private constructor(connection: Loan) {
    this.#connection = connection;
  }

  static async open(db: AnyKysely): Promise<KyselySession> {
    return new KyselySession(await borrow(db.connection()));
  }

  get inTransaction(): boolean {
    return this.#transaction !== undefined;
  }

  /** `sql` is handed to the dialect's driver as it is. */
  query(sql: string | object, parameters: readonly unknown[] = []): Promise<Records> {
    const query = { ...CompiledQuery.raw(String(sql)), sql: sql as string, parameters };
    return (this.#transaction ?? this.#connection).db.executeQuery(query);
  }

  async begin(isolationLevel?: 'read committed'): Promise<void> {
    const builder = this.#connection.db.transaction();
    this.#transaction = await borrow(isolationLevel ? builder.setIsolationLevel(isolationLevel) : builder);
  }

  /** Commits, or rolls back. Without a transaction it does nothing. */
  async end(commits: boolean): Promise<void> {
    const transaction = this.#transaction;
    this.#transaction = undefined;
    await transaction?.end(commits);
  }

  release(): Promise<void> {
    return this.#connection.end(true);
  }
}
