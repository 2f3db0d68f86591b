import { sql } from 'kysely';
import { toDataError } from '../connections/errors.js';
import type { Runner } from '../connections/runner.js';
import { Transaction } from '../connections/transaction.js';
import type { Sql } from '../sql/fragments.js';

export const WRITE_IDS_TABLE = 'rowbind_write_ids';
export const AUDIT_TABLE = 'rowbind_audit';

/** The tables of the options `writeIds` and `audit`, which are never sources. */
export const OWN_TABLES: readonly string[] = [WRITE_IDS_TABLE, AUDIT_TABLE];

export interface OwnTable {
  readonly option: string;
  readonly name: string;
  /** Each column's definition, by its name. */
  readonly columns: Readonly<Record<string, Sql>>;
  readonly constraint?: Sql;
}

/** Creates a table if it is missing. It probes first, so a database user without CREATE can use an existing one. */
export async function prepareTable(
  runner: Runner,
  { option, name, columns, constraint }: OwnTable,
): Promise<void> {
  const definitions = Object.entries(columns).map(([column, type]) => sql`${sql.raw(column)} ${type}`);
  const probe = (): Promise<unknown> =>
    runner.rows(sql`select ${sql.raw(Object.keys(columns).join(', '))} from ${sql.id(name)} where 1 = 0`);
  const create = (): Promise<void> =>
    Transaction.run(runner, async (transaction) => {
      await transaction.execute(
        sql`create table if not exists ${sql.id(name)} (${sql.join([...definitions, ...(constraint ? [constraint] : [])])})`,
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
    throw new Error(`Option "${option}": the table ${name} cannot be used: ${(cause as Error).message}`, {
      cause,
    });
  }
}
