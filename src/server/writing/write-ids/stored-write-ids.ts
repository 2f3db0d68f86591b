import { sql } from 'kysely';
import { DataError } from '../../../protocol/data-error.js';
import { encode } from '../../../protocol/encode.js';
import type { WriteRequest } from '../../../protocol/messages.js';
import type { Runner } from '../../connections/runner.js';
import { Transaction } from '../../connections/transaction.js';
import type { Caller } from '../../endpoint/caller.js';
import { digestOf } from '../../platform/digest.js';
import type { Access } from '../../sources/access.js';
import { prepareTable, WRITE_IDS_TABLE } from '../../sources/own-tables.js';
import { effectsOf, packAnswer, unpackAnswer } from './packed-answer.js';
import { asText } from '../../platform/bytes.js';

const HOUR = 3_600_000;
/** Long enough for a page that was left open over a holiday. */
const KEPT_HOURS = 30 * 24;

const TABLE = sql.id(WRITE_IDS_TABLE);
const digest = (value: unknown): string => digestOf(JSON.stringify(value));
const hourNow = (): number => Math.floor(Date.now() / HOUR);

async function claim(transaction: Transaction, id: string, fingerprint: string): Promise<boolean> {
  try {
    await transaction.asEndpoint(() =>
      transaction.execute(
        sql`insert into ${TABLE} (id, fingerprint, written_hour) values (${id}, ${fingerprint}, ${sql.lit(hourNow())})`,
      ),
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

  prepare(runner: Runner, isPrivate: boolean): Promise<void> {
    return prepareTable(runner, {
      isPrivate,
      option: 'writeIds',
      name: WRITE_IDS_TABLE,
      columns: {
        id: sql`varchar(64) not null primary key`,
        fingerprint: sql`varchar(64) not null`,
        answer: runner.dialect.longText,
        written_hour: sql`integer not null`,
      },
    });
  }

  idEntry(request: WriteRequest, accesses: readonly Access[], caller: Caller): WriteIdEntry {
    // As a digest, an id is the same under every collation.
    const id = digest(request.id);
    // Only the same changes under the same scope get the answer, so it holds nothing that its reader may not see.
    const fingerprint = digest([
      // The client's filter and sort may have changed between two attempts.
      'changes' in request
        ? request.changes.map(
            ({
              shape,
              filter,
              where,
              sort,
              timeZone,
              related,
              sortLookups,
              groupBy,
              tree,
              outline,
              ignoreAccents,
              ...change
            }) => change,
          )
        : effectsOf(request),
      accesses.map(({ scope }) => [...scope].map(([{ name }, value]) => [name, encode(value)])),
      [...new Set(accesses.map(({ source }) => source))].map(({ visible }) =>
        visible.map(({ name }) => name),
      ),
      // These come last, and only if they are set, so that an entry of an earlier release keeps its fingerprint.
      ...new Set(accesses.flatMap(({ filter }) => filter ?? [])),
      ...[caller.id ?? caller.session ?? []].flat(),
    ]);
    return {
      claim: (transaction) => claim(transaction, id, fingerprint),
      async record(transaction, answer) {
        await transaction.asEndpoint(() =>
          transaction.execute(sql`update ${TABLE} set answer = ${packAnswer(answer)} where id = ${id}`),
        );
      },
      async replay(runner) {
        const [row] = await runner
          .withSession(undefined)
          .rows(sql`select answer from ${TABLE} where id = ${id} and fingerprint = ${fingerprint}`);
        if (!row) throw new DataError('The id of this write was already used for another.');
        return unpackAnswer(asText(row[0]));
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
    await Transaction.run(runner.withSession(undefined), async (transaction) => {
      await transaction.execute(
        sql`delete from ${TABLE} where written_hour < ${sql.lit(hourNow() - KEPT_HOURS)}`,
      );
      await transaction.commit();
    }).catch(() => undefined);
  }
}
