// The form of a column without values is a guess, which its first value may prove wrong.
import { sql } from 'kysely';
import type { Wire } from '../../protocol/wire.js';
import type { Column, Table } from '../dialects/catalogue.js';
import type { Reader } from '../dialects/dialect.js';
import type { SourceField } from '../sources/source.js';
import type { Selection } from './selection.js';

/** Enough to find a value in most columns, and few enough to cost nothing in a column of NULLs. */
const SAMPLE_ROWS = 200;

/** One of a column's values, if its first rows have any. */
export async function sampleCell(reader: Reader, table: Table, { name, type }: Column): Promise<Wire> {
  const [raw] = await reader.rows(
    sql`select c from (select ${type.select(sql.id(name))} as c from ${table.id}${reader.dialect.limit(SAMPLE_ROWS)}) as s where c is not null${reader.dialect.limit(1)}`,
  );
  return raw ? type.toWire(raw[0]) : null;
}

/** Whether a cell speaks against its column's guessed form. Any number may, since seconds also pass for milliseconds. */
export function doubtsGuess({ storage }: SourceField, cell: Wire | undefined): boolean {
  if (!storage?.column.isUndecided || cell === null || cell === undefined) return false;
  return typeof cell === 'object' || typeof storage.column.detected?.storage === 'string';
}

/** A filter by a wrong guess finds no rows, so nothing in its answer would show the mistake. */
export async function checkFilteredGuesses(
  reader: Reader,
  { source, filtered }: Selection,
  noticeMisfit: (field: SourceField) => void,
): Promise<void> {
  for (const field of filtered) {
    const { storage } = field;
    if (!storage?.column.isUndecided) continue;
    const { table } = source.targets[storage.target]!;
    // A view may take as long to give its first rows as to give all.
    if (table.kind === 'table' && doubtsGuess(field, await sampleCell(reader, table, storage.column)))
      noticeMisfit(field);
  }
}
