import { DataError } from '../../protocol/data-error.js';
import type { Reader } from '../dialects/dialect.js';
import { ResultTooLargeError } from '../drivers/connection.js';
import type { Sql } from '../sql/fragments.js';
import type { WorkingMemory } from './working-memory.js';

/** What a value takes in memory besides its characters, once it has been converted. */
const CELL_BYTES = 16;

export const outlineTooLarge = (): DataError =>
  new DataError(
    'The groups or the tree would take too much memory. Choose fewer records, levels or summaries.',
    {
      code: 'limit',
    },
  );

/** About how much memory it takes to build something of some rows, given what that needs for each. */
export function bytesToBuild(rows: readonly unknown[][], rowBytes: number): number {
  let bytes = rows.length * rowBytes;
  for (const row of rows)
    for (const cell of row)
      bytes += cell === null ? 0 : CELL_BYTES + (typeof cell === 'string' ? 2 * cell.length : 0);
  return bytes;
}

/**
 * Reads rows that will take many times their size, and reserves that. If the memory is not free, it lets go of the rows,
 * waits, and reads them again. So never call it with `memory` in a transaction.
 */
export async function readWithRoom(
  reader: Reader,
  statement: Sql,
  rowBytes: number,
  memory: WorkingMemory | undefined,
): Promise<unknown[][]> {
  for (;;) {
    const rows = await reader.rows(statement).catch((error: unknown) => {
      throw error instanceof ResultTooLargeError ? outlineTooLarge() : error;
    });
    const bytes = bytesToBuild(rows, rowBytes);
    if (memory && bytes > memory.mostBytes) throw outlineTooLarge();
    if (!memory || memory.tryReserve(bytes)) return rows;
    rows.length = 0;
    await memory.reserveLargestResult();
  }
}
