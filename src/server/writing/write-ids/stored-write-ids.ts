import { createHash } from 'node:crypto';
import { sql } from 'kysely';
import { DataError } from '../../../protocol/data-error.js';
import { encode } from '../../../protocol/encode.js';
import type { WriteRequest } from '../../../protocol/messages.js';
import { toDataError } from '../../connections/errors.js';
import type { Runner } from '../../connections/runner.js';
import { Transaction } from '../../connections/transaction.js';
import type { Access } from '../../sources/access.js';
import { WRITE_IDS_TABLE } from '../../sources/source-registry.js';
import { actionEffects, packAnswer, unpackAnswer } from './packed-answer.js';

const HOUR = 3_600_000;
/** Long enough for a page that was left open over a holiday. */
const KEPT_HOURS = 30 * 24;

const TABLE = sql.id(WRITE_IDS_TABLE);
const digest = (value: unknown): string => createHash('sha256').update(JSON.stringify(value)).digest('hex');
const hourNow = (): number => Math.floor(Date.now() / HOUR);

async function claim(transaction: Transaction, id: string, fingerprint: string): Promise<boolean> {
  try {
    await transaction.execute(
      sql`insert into ${TABLE} (id, fingerprint, written_hour) values (${id}, ${fingerprint}, ${sql.lit(hourNow())})`,
    );
    return true;
  } catch (error) {
    if (transaction.dialect.classifyError(error)?.kind === 'unique') return false;
    throw error;
  }
}

/** One write's entry in the table. */
export interface WriteIdEntry {
  /** Inserts the id. False if the write has already been committed. It waits for any attempt that is still running. */
  claim(transaction: Transaction): Promise<boolean>;
  record(transaction: Transaction, answer: object): Promise<void>;
  replay<T>(runner: Runner): Promise<T>;
}

/** Keeps the id of each write, with its answer, in a table: both commit with the write or not at all. */
export class StoredWriteIds {
  #prunedIn = 0;

  /** Creates the table if it is missing. It probes first, so a database user without CREATE can use an existing one. */
  async prepare(runner: Runner): Promise<void> {
    const probe = (): Promise<unknown> =>
      runner.rows(sql`select id, fingerprint, answer, written_hour from ${TABLE} where 1 = 0`);
    const create = (): Promise<void> =>
      Transaction.run(runner, async (transaction) => {
        await transaction.execute(
          sql`create table if not exists ${TABLE} (id varchar(64) not null primary key, fingerprint varchar(64) not null, answer ${runner.dialect.longText}, written_hour integer not null)`,
        );
        await transaction.commit();
      });
    try {
      // Another instance may be making it at this very moment.
      await probe().catch(() =>
        create().then(probe, (error: unknown) => probe().catch(() => Promise.reject(error))),
      );
    } catch (cause) {
      if (toDataError(runner.dialect, cause).code === 'unavailable') throw cause;
      throw new Error(
        `Option "writeIds": the table ${WRITE_IDS_TABLE} cannot be used: ${(cause as Error).message}`,
        {
          cause,
        },
      );
    }
  }

  idEntry(request: WriteRequest, accesses: readonly Access[]): WriteIdEntry {
    // As a digest, an id is the same under every collation.
    const id = digest(request.id);
    // Only the same changes under the same scope get the answer, so it holds nothing that its reader may not see.
    const fingerprint = digest([
      // The client's filter and sort may have changed between two attempts.
      'changes' in request
        ? request.changes.map(
            ({ shape, filter, where, sort, timeZone, related, sortLookups, ignoreAccents, ...change }) =>
              change,
          )
        : actionEffects(request),
      accesses.map(({ scope }) => [...scope].map(([{ name }, value]) => [name, encode(value)])),
      [...new Set(accesses.map(({ source }) => source))].map(({ visible }) =>
        visible.map(({ name }) => name),
      ),
    ]);
    return {
      claim: (transaction) => claim(transaction, id, fingerprint),
      async record(transaction, answer) {
        await transaction.execute(sql`update ${TABLE} set answer = ${packAnswer(answer)} where id = ${id}`);
      },
      async replay(runner) {
        const [row] = await runner.rows(
          sql`select answer from ${TABLE} where id = ${id} and fingerprint = ${fingerprint}`,
        );
        if (!row) throw new DataError('The id of this write was already used for another.');
        return unpackAnswer(String(row[0]));
      },
    };
  }

  /** True only if no write has this id for certain. The test insert waits for a running attempt, and is rolled back. */
  isUnused(runner: Runner, id: string): Promise<boolean> {
    return Transaction.run(runner, (transaction) => claim(transaction, digest(id), '')).catch(() => false);
  }

  /** Deletes old entries, at most once an hour. Never rejects, since the write that triggered it has succeeded. */
  async prune(runner: Runner): Promise<void> {
    if (this.#prunedIn === hourNow()) return;
    this.#prunedIn = hourNow();
    await Transaction.run(runner, async (transaction) => {
      await transaction.execute(
        sql`delete from ${TABLE} where written_hour < ${sql.lit(hourNow() - KEPT_HOURS)}`,
      );
      await transaction.commit();
    }).catch(() => undefined);
  }
}
