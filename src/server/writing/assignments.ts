import { sql } from 'kysely';
import { DataError, fieldError } from '../../protocol/data-error.js';
import { validateValue } from '../../protocol/validate-value.js';
import { type Value, sameValue } from '../../protocol/value.js';
import { type Wire, type WireValue, decodeUntyped } from '../../protocol/wire.js';
import type { Transaction } from '../connections/transaction.js';
import type { Column, Table } from '../dialects/catalogue.js';
import { doubtsGuess, sampleCell } from '../reading/guessed-forms.js';
import type { SourceField } from '../sources/source.js';
import { flag, isSet } from '../sql/fragments.js';
import { type CheckedChange, isRestorable } from './check-change.js';
import { redactIfHidden } from './final-values.js';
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
const samples = new WeakMap<Transaction, Map<Column, Wire>>();

async function sample(transaction: Transaction, table: Table, column: Column): Promise<Wire> {
  const known = samples.get(transaction) ?? new Map<Column, Wire>();
  if (known.has(column)) return known.get(column)!;
  const cell = await sampleCell(transaction, table, column);
  samples.set(transaction, known.set(column, cell));
  return cell;
}

async function cellFor(
  transaction: Transaction,
  table: Table,
  field: SourceField,
  value: NonNullable<Value>,
  previous: Wire,
  noticeMisfit: (field: SourceField) => void,
): Promise<WireValue> {
  const { column } = field.storage!;
  const { type } = column;
  const error = validateValue(field.spec, value);
  if (error) throw error;
  const example =
    previous === null && (type.keepsStoredFormat || column.isUndecided)
      ? await sample(transaction, table, column)
      : previous;
  if (doubtsGuess(field, example)) noticeMisfit(field);
  const cell = type.toCell(field.spec, value, example);
  const roundTripCheck = type.roundTripCheck(cell);
  const answer =
    roundTripCheck &&
    (await transaction.rows(sql`select ${flag(roundTripCheck)}`).catch((cause: unknown) => {
      if (transaction.dialect.classifyError(cause)?.kind !== 'value') throw cause;
      return [[0]];
    }));
  if (answer && !isSet(answer[0]![0])) throw fieldError(field.spec, '{field} cannot hold this value.');
  return cell;
}

/** Turns values into cells, and refuses any that would not be stored whole. `row` is absent for an insert. */
export async function assignmentsFor(
  transaction: Transaction,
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
  if (missing)
    await redactIfHidden(missing, () => Promise.reject(fieldError(missing.spec, '{field} is required.')));
  for (const [field, value] of values) {
    const { column, target } = field.storage!;
    if (!row && value === null && (column.autoIncrement || target > 0)) continue;
    const cell = await redactIfHidden(field, () => {
      if (!row && target > 0)
        throw fieldError(field.spec, '{field} cannot be set until the record has been saved.');
      const example = restored?.get(field) ?? row?.get(field) ?? null;
      if (restored?.has(field) && isRestorable(field, example) && sameValue(value, decodeUntyped(example)))
        return example;
      if (value !== null)
        return cellFor(
          transaction,
          selection.source.targets[target]!.table,
          field,
          value,
          example,
          noticeMisfit,
        );
      if (field.spec.notEmpty) throw fieldError(field.spec, '{field} is required.');
      // A nullable key is an oversight of the schema, and a second NULL would make both records unchangeable.
      if (field.spec.key || (!column.nullable && !field.hidden)) throw requiredError(field);
      return null;
    });
    assignments.push({ field, column, cell });
  }
  for (const field of row ? [] : selection.source.fields) {
    const { column, target } = field.storage ?? {};
    if (target === 0 && column?.supplied && !values.has(field))
      assignments.push({ field, column, cell: column.type.toCell(field.spec, column.supplied()!) });
  }
  return assignments;
}
