import { sql } from 'kysely';
import { deepEqual } from '../../protocol/deep-equal.js';
import { encodeUntyped } from '../../protocol/encode.js';
import { positionOf } from '../../protocol/field.js';
import type { Value } from '../../protocol/value.js';
import { isExcerpt, type Wire } from '../../protocol/wire.js';
import type { Transaction } from '../connections/transaction.js';
import { ListBuilder } from '../dialects/set-sql.js';
import { randomId } from '../platform/digest.js';
import type { Access } from '../sources/access.js';
import { AUDIT_TABLE } from '../sources/own-tables.js';
import type { Source, SourceField, Target } from '../sources/source.js';
import type { TableWrite } from '../writing/broken-reference.js';
import { ambiguousKeyError, type StoredRow } from '../writing/stored-row.js';
import { AUDIT_VERSION, type AuditRow, type Changes } from './audit-table.js';
import {
  readTableRow,
  recordKey,
  storedFields,
  untyped,
  type RecordKey,
  type TableRow,
} from './table-row.js';
import { scopeDigests, scopeFields, type ScopeDigests } from './scope-digests.js';

/** One INSERT takes at most so many rows, and hardly more than so many characters. */
const BATCH = { rows: 200, characters: 500_000 };

type Entry = Pick<AuditRow, 'operation'> & {
  readonly key: RecordKey;
  readonly changes: Changes;
  readonly former?: RecordKey | undefined;
  readonly scope?: ScopeDigests;
};

/** Whether a field is hidden from everyone, and not only from this user. */
const isSecret = ({ options }: Source, field: SourceField | undefined): boolean =>
  !!field?.hidden && !options.hidesByUser;

function changesOf({ change, assignments }: TableWrite, before?: TableRow, after?: TableRow): Changes {
  const changes = [...(after ?? before)!.values.keys()].flatMap((field) => {
    const [from, to] = [before?.values.get(field), after?.values.get(field)];
    // Without a digest, two very long values may look the same.
    const mayDiffer = isExcerpt(to) && !to.digest && assignments.some((each) => each.field === field);
    if (deepEqual(from ?? null, to ?? null) && !mayDiffer) return [];
    return [[field.storage!.column.name, isSecret(change.access.source, field) ? {} : { from, to }] as const];
  });
  return Object.fromEntries(changes);
}

/** What was sent, for a row that a view's trigger or a policy has put out of sight. */
function asWritten({ target, assignments }: TableWrite, row: StoredRow, before?: TableRow): TableRow {
  const key = target.key.map(
    ({ field, column }) => [column.name, untyped(column, row.get(field) ?? null)] as const,
  );
  const written = assignments.map(({ field, column, cell }) => [field, untyped(column, cell)] as const);
  return {
    key: before?.key ?? recordKey(target, key),
    values: new Map([...(before?.values ?? []), ...written]),
  };
}

/** The audit rows of one transaction. They are inserted in it, so they commit with their changes or not at all. */
export class AuditLog {
  readonly #transaction: Transaction;
  readonly #common: Pick<AuditRow, 'version' | 'write_id' | 'user_id' | 'is_undo'>;
  #action: string | null = null;
  #rows: AuditRow[] = [];
  #characters = 0;

  constructor(transaction: Transaction, userId: string | undefined, isUndo: boolean) {
    this.#transaction = transaction;
    this.#common = {
      version: AUDIT_VERSION,
      write_id: randomId(),
      user_id: userId ?? null,
      is_undo: isUndo ? 1 : 0,
    };
  }

  /** Logs a statement that `run` makes, by the row before and after. `run` gives the cells of the key as it then is. */
  async record(write: TableWrite, run: () => Promise<StoredRow | undefined>): Promise<void> {
    const { change, target, row } = write;
    const { access } = change;
    const read = (key: StoredRow): Promise<TableRow | undefined> =>
      readTableRow(this.#transaction, access, target, key, storedFields(access, target));
    const before = row && (await read(row));
    const key = await run();
    if (row && !before) throw ambiguousKeyError();
    await this.log(write, before, key && ((await read(key)) ?? asWritten(write, key, before)));
  }

  /** Logs a change that has been made. */
  async log(write: TableWrite, before: TableRow | undefined, after: TableRow | undefined): Promise<void> {
    const { change, target } = write;
    const { access, operation } = change;
    const { source } = access;
    const changes = changesOf(write, before, after);
    if (operation === 'update' && Object.keys(changes).length === 0) return;
    const former = before && after && before.key.digest !== after.key.digest ? before.key : undefined;
    if (former) await this.#add(source, target, { operation: 'moved', key: former, changes: {} });
    const latest = (after ?? before)!;
    const scope = scopeDigests(scopeFields(access, target), latest);
    await this.#add(source, target, { operation, key: latest.key, changes, former, scope });
  }

  /** Logs that an action runs on some records. The changes that follow are marked as the action's. */
  async recordAction(
    access: Access,
    name: string,
    input: Readonly<Record<string, Value>>,
    rows: readonly StoredRow[],
  ): Promise<void> {
    const { source } = access;
    const [target] = source.targets;
    this.#action = name;
    const changes = Object.fromEntries(
      Object.entries(input).map(([each, value]) => [
        each,
        isSecret(source, source.fields[positionOf(source.fields, each)]) ? {} : { to: encodeUntyped(value) },
      ]),
    );
    for (const row of rows) {
      const own = source.key.map((field): [string, Wire] => [field.name, untyped(field, row.get(field)!)]);
      const stored = target && (await readTableRow(this.#transaction, access, target, row));
      const key = stored?.key ?? recordKey({ table: { name: source.name } }, own);
      await this.#add(source, target, { operation: 'action', key, changes });
    }
  }

  /** Gives the function that takes back what is logged from now on. Earlier rows that are inserted meanwhile wait again. */
  checkpoint(): () => void {
    const [rows, count, characters] = [this.#rows, this.#rows.length, this.#characters];
    return () => void ([this.#rows, this.#characters] = [rows.slice(0, count), characters]);
  }

  /** Inserts the rows that are still waiting. Call it before the commit. */
  async flush(): Promise<void> {
    const rows = this.#rows;
    if (rows.length === 0) return;
    [this.#rows, this.#characters] = [[], 0];
    const names = Object.keys(rows[0]!) as (keyof AuditRow)[];
    const values = new ListBuilder();
    for (const [position, row] of rows.entries()) {
      names.forEach((name, at) => values.text(at > 0 ? ', ' : position > 0 ? '), (' : '(').value(row[name]));
    }
    await this.#transaction.asEndpoint(() =>
      this.#transaction.execute(
        sql`insert into ${sql.id(AUDIT_TABLE)} (${sql.raw(names.join(', '))}) values ${values.text(')').toSql()}`,
      ),
    );
  }

  async #add(source: Source, target: Target | undefined, entry: Entry): Promise<void> {
    const changes = JSON.stringify(entry.changes);
    this.#rows.push({
      ...this.#common,
      written_at: new Date().toISOString(),
      source_name: source.name,
      table_name: target?.table.name ?? source.name,
      operation: entry.operation,
      action_name: this.#action,
      record_key: entry.key.json,
      key_digest: entry.key.digest,
      former_digest: entry.former?.digest ?? null,
      scope_digests: Object.keys(entry.scope ?? {}).length > 0 ? JSON.stringify(entry.scope) : null,
      changes,
    });
    this.#characters += changes.length;
    if (this.#rows.length >= BATCH.rows || this.#characters >= BATCH.characters) await this.flush();
  }
}
