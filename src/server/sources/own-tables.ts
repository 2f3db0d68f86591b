import { sql } from 'kysely';
import { toDataError } from '../connections/errors.js';
import type { Runner } from '../connections/runner.js';
import { Transaction } from '../connections/transaction.js';
import type { Sql } from '../sql/fragments.js';
import type { Reader } from '../dialects/dialect.js';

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
  /** Whether other users of the database are kept out, whatever rights a new table gives them. */
  readonly isPrivate: boolean;
}

/** Creates a table if it is missing. It probes first, so a database user without CREATE can use an existing one. */
export async function prepareTable(
  runner: Runner,
  { option, name, columns, constraint, isPrivate }: OwnTable,
): Promise<void> {
  const definitions = Object.entries(columns).map(([column, type]) => sql`${sql.raw(column)} ${type}`);
  const probe = (reader: Reader = runner): Promise<unknown> =>
    reader.rows(sql`select ${sql.raw(Object.keys(columns).join(', '))} from ${sql.id(name)} where 1 = 0`);
  const create = (): Promise<void> =>
    Transaction.run(runner, async (transaction) => {
      await transaction.execute(
        sql`create table if not exists ${sql.id(name)} (${sql.join([...definitions, ...(constraint ? [constraint] : [])])})`,
      );
      // If a table of this name was there all along, it is left as it is.
      await probe(transaction);
      if (isPrivate && runner.dialect.makePrivate)
        await transaction.execute(runner.dialect.makePrivate(name));
      await transaction.commit();
    });
  try {
    // Another instance may be making it at this very moment.
    await probe().catch(() => create().catch((error: unknown) => probe().catch(() => Promise.reject(error))));
  } catch (cause) {
    if (toDataError(runner.dialect, cause).code === 'unavailable') throw cause;
    throw new Error(`Option "${option}": the table ${name} cannot be used: ${(cause as Error).message}`, {
      cause,
    });
  }
}
