import { sql } from 'kysely';
import type { Transaction } from '../connections/transaction.js';
import type { Reader } from '../dialects/dialect.js';

/** Reads in a transaction that outlives a failed statement, which on PostgreSQL none does by itself. */
export function guardedReader(transaction: Transaction): Reader {
  const { dialect } = transaction;
  return {
    dialect,
    async rows(query) {
      await transaction.execute(sql`savepoint rowbind_read`);
      const rows = await transaction.rows(query).catch(async (error: unknown) => {
        if (dialect.classifyError(error)?.kind === 'value') {
          await transaction.execute(sql`rollback to savepoint rowbind_read`);
          await transaction.execute(sql`release savepoint rowbind_read`);
        }
        throw error;
      });
      await transaction.execute(sql`release savepoint rowbind_read`);
      return rows;
    },
  };
}
