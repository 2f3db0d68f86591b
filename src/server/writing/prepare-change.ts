import type { Value } from '../../protocol/value.js';
import type { Rule } from '../derived/definition.js';
import type { SourceField } from '../sources/source.js';
import { assignmentsFor } from './assignments.js';
import type { CheckedChange } from './check-change.js';
import { finalValues } from './final-values.js';
import type { StoredRow } from './stored-row.js';
import { assertReferences, suppliedValues } from './supplied-values.js';
import type { PreparedChange } from './undo-recorder.js';
import type { WriteState } from './write-state.js';

/** A change that has passed all that is judged before it is written, with the values that it stores. */
export interface JudgedChange extends PreparedChange {
  readonly values: ReadonlyMap<SourceField, Value>;
}

/**
 * Works out what a change writes, under its source's rules. `row` is its locked row, and `raised` the locks that hold
 * for that, if they have been read.
 */
export async function prepareChange(
  state: WriteState,
  change: CheckedChange,
  row: StoredRow | undefined,
  raised?: ReadonlySet<Rule>,
): Promise<JudgedChange> {
  const { transaction, rules, references, context } = state;
  const supplied = change.access.source.options.fields
    ? await suppliedValues(state, change, row)
    : change.values;
  if (row) await rules.assertUnlocked(change, row, supplied, raised);
  if (references) await assertReferences(state, change, supplied, row);
  const values = await finalValues(transaction, change, supplied, row);
  const assignments =
    change.operation === 'delete'
      ? []
      : await assignmentsFor(transaction, change, values, row, context.noticeMisfit);
  return { change, row, assignments, values };
}
