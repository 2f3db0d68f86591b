import type { Transaction } from '../connections/transaction.js';
import type { Reader } from '../dialects/dialect.js';

/** Reads in a transaction that outlives a value which the database cannot compare. On PostgreSQL none does by itself. */
export function guardedReader(transaction: Transaction): Reader {
  const { dialect } = transaction;
  const isBadValue = (error: unknown): boolean => dialect.classifyError(error)?.kind === 'value';
  return {
    dialect,
    async rows(query) {
      const outcome = await transaction.withSavepoint(() => transaction.rows(query), isBadValue);
      if ('error' in outcome) throw outcome.error;
      return outcome.value;
    },
  };
}
