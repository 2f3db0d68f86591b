import { isDeepStrictEqual } from 'node:util';
import { DataError, fieldError } from '../../protocol/data-error.js';
import type { ChangeResult, Edit, Operation, Pairs } from '../../protocol/messages.js';
import { isExcerpt, type Row, type Wire, type WireValue } from '../../protocol/wire.js';
import type { Catalogue } from '../dialects/catalogue.js';
import type { Limits } from '../limits.js';
import type { SourceField, Target } from '../sources/source.js';
import type { Transaction } from '../sql/transaction.js';
import type { Assignment } from './assignments.js';
import { isReferred, referencesTo } from './broken-reference.js';
import type { CheckedChange } from './check-change.js';
import { fieldsToReinsert, fieldsToReset, formerValues } from './former-values.js';
import type { StoredRow } from './stored-row.js';
import type { TableWriter } from './table-writer.js';

const OPPOSITE: Readonly<Record<Operation, Operation>> = {
  insert: 'delete',
  update: 'update',
  delete: 'insert',
};

/** A change at the last moment before its statements run. */
export interface Prepared {
  readonly change: CheckedChange;
  /** Absent for an insert. */
  readonly row?: StoredRow;
  readonly assignments: readonly Assignment[];
}

const reachesOthers = (): DataError =>
  new DataError('This can no longer be undone, because other records would change too.', {
    code: 'constraint',
  });

const cellIn = ({ selection }: CheckedChange, row: Row, field: SourceField): Wire =>
  row[selection.source.visible.indexOf(field)]!;

function targetsOf({ change, assignments }: Prepared): Target[] {
  return change.selection.source.targets.filter((_, at) =>
    change.operation === 'update' ? assignments.some(({ field }) => field.home!.target === at) : at === 0,
  );
}

/** What can be told without looking at any row. A view's writes go who knows where. */
function mayBeUndone(prepared: Prepared): boolean {
  const { operation, access } = prepared.change;
  const both = [operation, OPPOSITE[operation]];
  return (
    access.operations.includes(OPPOSITE[operation]) &&
    targetsOf(prepared).every(
      ({ table }) => table.kind === 'table' && !table.reactsTo.some((each) => both.includes(each)),
    )
  );
}

/** Refuses an undo that `beforeWrite` or the database has turned into something else. */
function checkRestored({ change, assignments }: Prepared, row: Row | null): void {
  for (const [field, cell] of change.restored ?? []) {
    const stored = row ? cellIn(change, row, field) : undefined;
    const written = isExcerpt(stored) ? assignments.find((each) => each.field === field)?.cell : stored;
    if (!isDeepStrictEqual(written, cell))
      throw fieldError(
        field.spec,
        'This cannot be undone, because {field} would not get its former value back.',
      );
  }
}

function opposite(prepared: Prepared, former: Pairs<WireValue>, row: Row | null): Edit | undefined {
  const { change, assignments } = prepared;
  if (change.operation === 'delete') return { operation: 'insert', values: former };
  if (!row) return undefined;
  const { source } = change.selection;
  const key = source.key.map((field) => cellIn(change, row, field));
  const cellsOf = (fields: readonly SourceField[]): Pairs<Wire> =>
    fields.map((field) => [field.name, cellIn(change, row, field)]);
  if (change.operation === 'insert') {
    // A stamp moves on with each update, also with one that has since been undone.
    const own = source.visible.filter(({ home }) => home?.target === 0 && !home.column.restamped);
    return { operation: 'delete', key, original: cellsOf(own) };
  }
  // If the row now joins another, an undo would write to that one.
  const targets = targetsOf(prepared);
  const mayHaveMoved = ({ field }: Target['key'][number]): boolean =>
    field.hidden || !isDeepStrictEqual(prepared.row!.get(field), cellIn(change, row, field));
  if (targets.length > 1 && targets.slice(1).some((target) => target.key.some(mayHaveMoved)))
    return undefined;
  return { operation: 'update', key, values: former, original: cellsOf(fieldsToReset(change, assignments)!) };
}

/** Works out the `undo` of each change of one transaction, and holds the changes that are undos to their word. */
export class UndoKeeper {
  readonly #transaction: Transaction;
  readonly #writer: TableWriter;
  readonly #catalogue: Catalogue;
  readonly #blobBytes: number;
  /** The bytes left for undos, all of which have to fit into one request. None are unless undos are wanted. */
  #room: number;
  #lentWrites = 0;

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
    this.#room = undoable ? limits.bodyBytes / 2 : 0;
  }

  /** Runs the statements of a change, looking at its row before and after. */
  async around(prepared: Prepared, write: () => Promise<ChangeResult>): Promise<ChangeResult> {
    const undoing = prepared.change.restored !== undefined;
    const hookWrote = this.#lentWrites < this.#transaction.lentWrites;
    this.#lentWrites = this.#transaction.lentWrites;
    let former =
      this.#room > 0 && !hookWrote && mayBeUndone(prepared) ? await this.#former(prepared) : undefined;
    if ((former || undoing) && (await this.#cascades(prepared))) {
      if (undoing) throw reachesOthers();
      former = undefined;
    }
    const others = this.#writer.others;
    const result = await write();
    const isAlone = this.#writer.others === others;
    if (undoing && !isAlone) throw reachesOthers();
    checkRestored(prepared, result.row);
    const undo = former && isAlone ? opposite(prepared, former, result.row) : undefined;
    if (!undo) return result;
    this.#room -= Buffer.byteLength(JSON.stringify(undo));
    return this.#room < 0 ? result : { ...result, undo };
  }

  async #former({ change, row, assignments }: Prepared): Promise<Pairs<WireValue> | undefined> {
    if (!row) return [];
    const fields =
      change.operation === 'delete' ? fieldsToReinsert(change, row) : fieldsToReset(change, assignments);
    const bounds = { room: this.#room, blobBytes: this.#blobBytes };
    return fields && formerValues(this.#transaction, change, row, fields, bounds);
  }

  /** Whether a foreign key will carry the change on to other rows. The row's lock keeps new ones from referring to it. */
  async #cascades(prepared: Prepared): Promise<boolean> {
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
