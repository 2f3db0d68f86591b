import { sql } from 'kysely';
import { DataError, fieldError } from '../../protocol/data-error.js';
import { validateValue } from '../../protocol/validate-value.js';
import { type Value, sameValue } from '../../protocol/value.js';
import { type Wire, type WireValue, decodeUntyped } from '../../protocol/wire.js';
import type { Reader } from '../dialects/dialect.js';
import type { Column } from '../dialects/catalogue.js';
import { doubtsGuess, sampleCell } from '../reading/guessed-forms.js';
import type { SourceField } from '../sources/source.js';
import { flag, isSet, type Sql } from '../sql/fragments.js';
import { type CheckedChange, isRestorable } from './check-change.js';
import { redacted } from './final-values.js';
import type { StoredRow } from './stored-row.js';

/** A cell to write, and its column. */
export interface Assignment {
  readonly field: SourceField;
  readonly column: Column;
  readonly cell: WireValue;
}

export function requiredError({ spec, hidden }: SourceField): DataError {
  if (hidden) return new DataError('A required value is missing.', { code: 'constraint' });
  return fieldError(spec, '{field} is required.', {}, 'constraint');
}

/** One sample serves all the rows of a write. */
const samples = new WeakMap<Reader, Map<Column, Wire>>();

function samplesOf(transaction: Reader): Map<Column, Wire> {
  if (!samples.has(transaction)) samples.set(transaction, new Map());
  return samples.get(transaction)!;
}

async function assertRoundTrip(transaction: Reader, field: SourceField, check: Sql): Promise<void> {
  const [answer] = await transaction.rows(sql`select ${flag(check)}`).catch((cause: unknown) => {
    if (transaction.dialect.classifyError(cause)?.kind !== 'value') throw cause;
    return [[0]];
  });
  if (!isSet(answer![0])) throw fieldError(field.spec, '{field} cannot hold this value.');
}

function assertNullable(field: SourceField): void {
  if (field.spec.notEmpty) throw fieldError(field.spec, '{field} is required.');
  // A nullable key is an oversight of the schema, and a second NULL would make both records unchangeable.
  if (field.spec.key || (!field.storage!.column.nullable && !field.hidden)) throw requiredError(field);
}

/** Turns values into cells, and refuses any that would not be stored whole. `row` is absent for an insert. */
export async function assignmentsFor(
  transaction: Reader,
  { selection, restored }: CheckedChange,
  values: ReadonlyMap<SourceField, Value>,
  row: StoredRow | undefined,
  noticeMisfit: (field: SourceField) => void,
): Promise<Assignment[]> {
  const assignments: Assignment[] = [];
  const isMissing = (field: SourceField): boolean =>
    !!field.spec.notEmpty &&
    !values.has(field) &&
    field.spec.default === undefined &&
    !field.spec.autoIncrement &&
    field.storage?.target === 0;
  const missing = row ? undefined : selection.source.fields.find(isMissing);
  if (missing) throw redacted(missing, fieldError(missing.spec, '{field} is required.'));
  // This runs for each cell of an import, so it awaits only what has to ask the database.
  for (const [field, value] of values) {
    const { column, target } = field.storage!;
    const { type } = column;
    if (!row && value === null && (column.autoIncrement || target > 0)) continue;
    let example = restored?.get(field) ?? row?.get(field) ?? null;
    let cell: WireValue = null;
    try {
      if (!row && target > 0)
        throw fieldError(field.spec, '{field} cannot be set until the record has been saved.');
      if (restored?.has(field) && isRestorable(field, example) && sameValue(value, decodeUntyped(example)))
        cell = example;
      else if (value === null) assertNullable(field);
      else {
        const error = validateValue(field.spec, value);
        if (error) throw error;
        if (example === null && (type.keepsStoredFormat || column.isUndecided)) {
          const known = samplesOf(transaction);
          if (!known.has(column))
            known.set(column, await sampleCell(transaction, selection.source.targets[target]!.table, column));
          example = known.get(column)!;
        }
        if (doubtsGuess(field, example)) noticeMisfit(field);
        cell = type.toCell(field.spec, value, example);
        const check = type.roundTripCheck(cell);
        if (check) await assertRoundTrip(transaction, field, check);
      }
    } catch (error) {
      throw redacted(field, error);
    }
    assignments.push({ field, column, cell });
  }
  for (const field of row ? [] : selection.source.fields) {
    const { column, target } = field.storage ?? {};
    if (target === 0 && column?.supplied && !values.has(field))
      assignments.push({ field, column, cell: column.type.toCell(field.spec, column.supplied()!) });
  }
  return assignments;
}
