import { DataError, fieldError } from '../../protocol/data-error.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import type { ChangeResult, Edit, Operation, Pairs } from '../../protocol/messages.js';
import { isExcerpt, type Row, type Wire, type WireValue } from '../../protocol/wire.js';
import type { Transaction } from '../connections/transaction.js';
import type { Catalogue } from '../dialects/catalogue.js';
import type { Limits } from '../limits.js';
import { byteLength } from '../platform/bytes.js';
import type { SourceField, Target } from '../sources/source.js';
import type { Assignment } from './assignments.js';
import { isReferred, referencesTo } from './broken-reference.js';
import type { CheckedChange } from './check-change.js';
import { fieldsToReinsert, fieldsToReset, previousValues, restorableValues } from './previous-values.js';
import type { StoredRow } from './stored-row.js';
import type { TableWriter } from './table-writer.js';

/** The least that a value counts as, since a short one takes far more memory than JSON. */
const CELL_BYTES = 24;

const INVERSE: Readonly<Record<Operation, Operation>> = {
  insert: 'delete',
  update: 'update',
  delete: 'insert',
};

/** A change that is ready to run: its row is locked, and its final values are known. */
export interface PreparedChange {
  readonly change: CheckedChange;
  /** Absent for an insert. */
  readonly row?: StoredRow;
  readonly assignments: readonly Assignment[];
}

const sideEffectError = (): DataError =>
  new DataError('This can no longer be undone, because other records would change too.', {
    code: 'constraint',
  });

const cellIn = ({ selection }: CheckedChange, row: Row, field: SourceField): Wire =>
  row[selection.source.visible.indexOf(field)]!;

function targetsOf({ change, assignments }: PreparedChange): Target[] {
  return change.selection.source.targets.filter((_, at) =>
    change.operation === 'update' ? assignments.some(({ field }) => field.storage!.target === at) : at === 0,
  );
}

/** The checks that need no row. A write to a view is never undoable, since its effects are unknown. */
function mayBeUndone(prepared: PreparedChange): boolean {
  const { operation, access } = prepared.change;
  const both = [operation, INVERSE[operation]];
  return (
    access.operations.includes(INVERSE[operation]) &&
    targetsOf(prepared).every(
      ({ table }) => table.kind === 'table' && !table.sideEffectsOn.some((each) => both.includes(each)),
    )
  );
}

/** The fields whose former values an undo needs. `undefined` if no undo can restore the row. */
function fieldsToRestore({ change, row, assignments }: PreparedChange): SourceField[] | undefined {
  if (!row) return [];
  return change.operation === 'delete' ? fieldsToReinsert(change, row) : fieldsToReset(change, assignments);
}

/** Throws if `beforeWrite` or the database stored other values than the undo asked for. */
function checkRestored({ change, assignments }: PreparedChange, row: Row | null): void {
  for (const [field, cell] of change.restored ?? []) {
    const stored = row ? cellIn(change, row, field) : undefined;
    const written = isExcerpt(stored) ? assignments.find((each) => each.field === field)?.cell : stored;
    if (!deepEqual(written, cell))
      throw fieldError(
        field.spec,
        'This cannot be undone, because {field} would not get its former value back.',
      );
  }
}

function inverseEdit(
  prepared: PreparedChange,
  previous: Pairs<WireValue>,
  row: Row | null,
): Edit | undefined {
  const { change, assignments } = prepared;
  if (change.operation === 'delete') return { operation: 'insert', values: previous };
  if (!row) return undefined;
  const { source } = change.selection;
  const key = source.key.map((field) => cellIn(change, row, field));
  const cellsOf = (fields: readonly SourceField[]): Pairs<Wire> =>
    fields.map((field) => [field.name, cellIn(change, row, field)]);
  if (change.operation === 'insert') {
    // An auto-updated column changes with every update, even one that was undone since, so it is not compared.
    const own = source.visible.filter(({ storage }) => storage?.target === 0 && !storage.column.autoUpdated);
    return { operation: 'delete', key, original: cellsOf(own) };
  }
  // If the row now joins another, an undo would write to that one.
  const targets = targetsOf(prepared);
  const mayHaveMoved = ({ field }: Target['key'][number]): boolean =>
    field.hidden || !deepEqual(prepared.row!.get(field), cellIn(change, row, field));
  if (targets.length > 1 && targets.slice(1).some((target) => target.key.some(mayHaveMoved)))
    return undefined;
  return {
    operation: 'update',
    key,
    values: previous,
    original: cellsOf(fieldsToReset(change, assignments)!),
  };
}

/** Computes the `undo` of each change in a transaction, and checks that an undo restores the exact values. */
export class UndoRecorder {
  readonly #transaction: Transaction;
  readonly #writer: TableWriter;
  readonly #catalogue: Catalogue;
  readonly #blobBytes: number;
  /** The bytes left for undos, which must all fit into one request. 0 if the client asked for none. */
  #bytesLeft: number;
  #hookWrites = 0;

  constructor(
    transaction: Transaction,
    writer: TableWriter,
    catalogue: Catalogue,
    limits: Limits,
    undoable = false,
  ) {
    this.#transaction = transaction;
    this.#writer = writer;
    this.#catalogue = catalogue;
    this.#blobBytes = limits.blobBytes;
    this.#bytesLeft = undoable ? limits.bodyBytes / 2 : 0;
  }

  /** Runs a change through `write`, and computes its undo from the row before and after. */
  async record(prepared: PreparedChange, write: () => Promise<ChangeResult>): Promise<ChangeResult> {
    const undoing = prepared.change.restored !== undefined;
    const hookWrote = this.#hookWrites < this.#transaction.hookWrites;
    this.#hookWrites = this.#transaction.hookWrites;
    let previous =
      this.#bytesLeft > 0 && !hookWrote && mayBeUndone(prepared)
        ? await this.#previousValues(prepared)
        : undefined;
    if ((previous || undoing) && (await this.#cascades(prepared))) {
      if (undoing) throw sideEffectError();
      previous = undefined;
    }
    const indirectWrites = this.#writer.indirectWrites;
    const result = await write();
    const hasNoSideEffects = this.#writer.indirectWrites === indirectWrites;
    if (undoing && !hasNoSideEffects) throw sideEffectError();
    checkRestored(prepared, result.row);
    const undo = previous && hasNoSideEffects ? inverseEdit(prepared, previous, result.row) : undefined;
    return undo && this.#charge(undo) ? { ...result, undo } : result;
  }

  /** Whether the undo of a change would have to read long values before they are gone, as only `record` does. */
  needsWholeValues({ change, row, assignments }: PreparedChange): boolean {
    if (!row || this.#bytesLeft <= 0) return false;
    return change.operation === 'delete'
      ? [...row.values()].some(isExcerpt)
      : assignments.some(({ field }) => isExcerpt(row.get(field)));
  }

  /** The same as `record`, for a change that has been made, and that reached no other rows. `row` is what it has left. */
  undoOf(prepared: PreparedChange, row: Row | null): Edit | undefined {
    checkRestored(prepared, row);
    if (this.#bytesLeft <= 0 || !mayBeUndone(prepared)) return undefined;
    const fields = fieldsToRestore(prepared);
    const previous = prepared.row ? fields && restorableValues(prepared.row, fields, this.#blobBytes) : [];
    const undo = previous && inverseEdit(prepared, previous, row);
    return undo && this.#charge(undo) ? undo : undefined;
  }

  /** Gives the function that takes back what is recorded from now on. */
  checkpoint(): () => void {
    const bytesLeft = this.#bytesLeft;
    return () => {
      this.#bytesLeft = bytesLeft;
      this.overlookHookWrites();
    };
  }

  /** What `afterWrite` has written does not stand in the way of an undo, since it runs for that too. */
  overlookHookWrites(): void {
    this.#hookWrites = this.#transaction.hookWrites;
  }

  /** Counts an undo against the budget, and says whether it still fits. */
  #charge(undo: Edit): boolean {
    const cells =
      ('values' in undo ? undo.values.length : 0) + ('original' in undo ? undo.original.length : 0);
    this.#bytesLeft -= Math.max(byteLength(JSON.stringify(undo)), CELL_BYTES * cells);
    return this.#bytesLeft >= 0;
  }

  async #previousValues(prepared: PreparedChange): Promise<Pairs<WireValue> | undefined> {
    const { change, row } = prepared;
    if (!row) return [];
    const fields = fieldsToRestore(prepared);
    const bounds = { bytesLeft: this.#bytesLeft, blobBytes: this.#blobBytes };
    return fields && previousValues(this.#transaction, change, row, fields, bounds);
  }

  /** Whether a foreign key will carry the change on to other rows. The row's lock keeps new ones from referring to it. */
  async #cascades(prepared: PreparedChange): Promise<boolean> {
    const { change, row, assignments } = prepared;
    if (!row) return false;
    for (const target of targetsOf(prepared)) {
      for (const reference of referencesTo(this.#catalogue, target.table)) {
        const { onDelete, parentColumns } = reference.foreignKey;
        const isTouched =
          change.operation === 'delete'
            ? onDelete !== 'refuse'
            : assignments.some(({ column }) => parentColumns.includes(column.name));
        if (
          isTouched &&
          (await isReferred(this.#transaction, { change, target, row, assignments }, reference))
        )
          return true;
      }
    }
    return false;
  }
}
