import { sql } from 'kysely';
import { DataError } from '../../protocol/data-error.js';
import type { WireValue } from '../../protocol/wire.js';
import type { Transaction } from '../connections/transaction.js';
import { matchesTableName, type Column } from '../dialects/catalogue.js';
import type { Result } from '../drivers/connection.js';
import { selectList } from '../reading/projection.js';
import type { SourceSet } from '../sources/source-set.js';
import type { Target } from '../sources/source.js';
import { where, type Sql } from '../sql/fragments.js';
import { requiredError, type Assignment } from './assignments.js';
import { brokenReference, linksOnly, type TableWrite } from './broken-reference.js';
import type { CheckedChange } from './check-change.js';
import { ambiguousKeyError, targetKey, type StoredRow, notPermittedError } from './stored-row.js';
import { referenceError, violationError } from './violation-error.js';

/** NULL is bound too, so that the position of a parameter is that of its assignment. */
const bound = ({ column, cell }: Assignment, current?: Sql): Sql =>
  cell === null ? sql`${null}` : column.type.assigned(cell, current);
const toCell = ({ type }: Column, raw: unknown): WireValue => (raw === null ? null : type.toWire(raw));
const notAppliedError = (): DataError =>
  new DataError('The database did not take the change.', { code: 'constraint' });

/** Runs the INSERT, UPDATE and DELETE statements of one transaction, and turns their errors into messages for users. */
export class TableWriter {
  readonly #transaction: Transaction;
  readonly #registry: SourceSet;
  /** The first statements, and the latest one. */
  readonly #writes: TableWrite[] = [];
  readonly #maxWrites: number;
  #indirectWrites = 0;

  constructor(transaction: Transaction, registry: SourceSet, maxWrites: number) {
    this.#maxWrites = maxWrites;
    this.#transaction = transaction;
    this.#registry = registry;
  }

  /** How many rows triggers and foreign keys are known to have written so far. */
  get indirectWrites(): number {
    return this.#indirectWrites;
  }

  /** Gives the cells of the new row's key. */
  async insert(change: CheckedChange, target: Target, given: readonly Assignment[]): Promise<WireValue[]> {
    const { table, key } = target;
    const assignments = [...given];
    const cellOf = (column: Column): WireValue | undefined =>
      assignments.find((each) => each.column.name === column.name)?.cell;
    for (const { field, column } of key.filter((part) => cellOf(part.column) === undefined)) {
      if (!table.returning && column.generated?.when === 'before') {
        assignments.push({ field, column, cell: await this.#generated(column) });
      } else if (!table.returning && !column.generated) throw requiredError(field);
    }
    const values =
      assignments.length === 0
        ? this.#transaction.dialect.defaultValues
        : sql`(${sql.join(assignments.map(({ column }) => sql.id(column.name)))}) values (${sql.join(assignments.map((each) => bound(each)))})`;
    const returning = table.returning
      ? this.#transaction.dialect.returning(
          selectList(key.map(({ column }) => column.type.select(sql.id(column.name)))),
        )
      : sql``;
    const { rows, insertId } = await this.#run(
      { change, target, assignments },
      sql`insert${table.onDuplicate ?? sql``} into ${table.id} ${values}${returning}`,
    );
    if (table.returning && rows.length === 0) throw notAppliedError();
    const cells: WireValue[] = [];
    for (const [at, { field, column }] of key.entries()) {
      const cell = table.returning
        ? toCell(column, rows[0]![at])
        : (cellOf(column) ?? (await this.#generated(column, insertId)));
      if (cell === null && table.kind === 'table') throw requiredError(field);
      cells.push(cell);
    }
    return cells;
  }

  /** `next` is the SELECT that follows, if that is known. */
  update(
    change: CheckedChange,
    target: Target,
    row: StoredRow,
    assignments: readonly Assignment[],
    next?: Sql,
  ): Promise<void> {
    const { id, onDuplicate = sql`` } = target.table;
    const list = sql.join(
      assignments.map((each) => sql`${sql.id(each.column.name)} = ${bound(each, sql.id(each.column.name))}`),
    );
    const statement = sql`update${onDuplicate} ${id} set ${list}${where(targetKey(change, target, row))}`;
    return this.#runOnOne({ change, target, row, assignments }, statement, next);
  }

  delete(change: CheckedChange, target: Target, row: StoredRow): Promise<void> {
    const statement = sql`delete from ${target.table.id}${where(targetKey(change, target, row))}`;
    return this.#runOnOne({ change, target, row, assignments: [] }, statement);
  }

  /** Keeps what `explainCommit` needs to know of a statement's row. */
  remember(write: TableWrite): void {
    const at = Math.min(this.#writes.length, this.#maxWrites);
    this.#writes[at] = at < this.#maxWrites ? linksOnly(this.#registry.catalogue, write) : write;
  }

  /** Gives the function that forgets the statements from now on. */
  checkpoint(): () => void {
    const { length } = this.#writes;
    return () => void (this.#writes.length = length);
  }

  /** A deferred constraint fails only at the commit, and any of the statements may be the cause. */
  async explainCommit(error: unknown): Promise<{ refusal: unknown; change?: CheckedChange }> {
    const fault = this.#transaction.dialect.classifyError(error);
    if (!fault || this.#writes.length === 0) return { refusal: error };
    for (const write of fault.kind === 'foreign-key' ? this.#writes : []) {
      const broken = await brokenReference(this.#transaction, this.#registry.catalogue, write, fault);
      if (broken)
        return { refusal: referenceError(write, broken, this.#registry, error), change: write.change };
    }
    const write = this.#writes.findLast(
      ({ target }) => 'table' in fault && matchesTableName(target.table, fault.table),
    );
    const candidate = write ?? this.#writes.at(-1)!;
    const refusal = violationError(candidate, fault, error) ?? error;
    return {
      refusal,
      change: this.#writes.every(({ change }) => change === candidate.change) ? candidate.change : undefined,
    };
  }

  async #generated(column: Column, insertId?: bigint): Promise<WireValue> {
    const { value, fromInsertId } = column.generated!;
    const made = fromInsertId && insertId !== undefined ? fromInsertId(insertId) : value;
    const [row] = await this.#transaction.rows(sql`select ${selectList([column.type.select(made)])}`);
    return toCell(column, row![0]);
  }

  async #runOnOne(write: TableWrite, statement: Sql, next?: Sql): Promise<void> {
    const { affected } = await this.#run(write, statement, next);
    if (affected > 1) throw ambiguousKeyError();
    if (affected === 1) return;
    const { change, target, row } = write;
    const { table } = target;
    if (table.kind === 'table') throw table.hasPolicies ? notPermittedError() : notAppliedError();
    // What a view's trigger writes may not be counted. Without one, it was a policy of the view's table that refused.
    if (this.#transaction.dialect.switchRole && !table.sideEffectsOn.includes(change.operation))
      throw notPermittedError();
    if (change.operation !== 'delete') return;
    const left = await this.#transaction.rows(
      sql`select 1 from ${table.id}${where(targetKey(change, target, row!))}${this.#transaction.dialect.limit(1)}`,
    );
    if (left.length > 0) throw notAppliedError();
  }

  async #run(write: TableWrite, statement: Sql, next?: Sql): Promise<Result> {
    this.remember(write);
    try {
      const result = await this.#transaction.execute(statement, next);
      this.#indirectWrites += result.indirectWrites ?? 0;
      return result;
    } catch (error) {
      const fault = this.#transaction.dialect.classifyError(error);
      if (!fault) throw error;
      const broken = await brokenReference(this.#transaction, this.#registry.catalogue, write, fault);
      throw broken
        ? referenceError(write, broken, this.#registry, error)
        : (violationError(write, fault, error) ?? error);
    }
  }
}
