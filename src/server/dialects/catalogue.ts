import type { Operation } from '../../protocol/messages.js';
import type { Value } from '../../protocol/value.js';
import type { Sql } from '../sql/fragments.js';
import type { ColumnType } from './column-type.js';
import { type Storage } from './storage.js';

export interface Column {
  readonly name: string;
  readonly type: ColumnType;
  readonly nullable: boolean;
  /** Set when the column is declared NOT NULL, but the engine does not guarantee that of the rows that it has. */
  readonly mayHoldNull?: boolean;
  /** Set when `type` follows from the stored values: the type as it is declared, and how the values are kept. */
  readonly detected?: { readonly declared: ColumnType; readonly storage: Storage | undefined };
  /** Set when the stored values would decide the type, but there were none to go by. */
  readonly isUndecided?: boolean;
  /** The value for an INSERT that leaves the column out, where its own default would be in another form than the rest. */
  readonly supplied?: (() => Value) | undefined;
  /** Derived from other columns. */
  readonly computed?: boolean;
  /** Set when the column cannot be written for a reason other than `computed`. */
  readonly readOnly?: boolean;
  readonly autoIncrement?: boolean;
  /** The default, formatted for display. */
  readonly default?: string;
  /** The default as SQL, for an engine whose INSERT has no keyword for it. */
  readonly defaultSql?: string | undefined;
  readonly comment?: string | undefined;
  /** Whether an index begins with this column. */
  readonly indexed?: boolean;
  /** Whether an index holds this column, at any place. */
  readonly inIndex?: boolean;
  /** Set when the engine writes a new value with every update of the row. */
  readonly autoUpdated?: boolean;
  /** Where a query's or a view's column comes from, if the engine tells. */
  readonly origin?: { readonly table: string; readonly column: string };
  /** For a table without RETURNING: how to read a generated key, and whether to do so before or after the INSERT. */
  readonly generated?: {
    readonly when: 'before' | 'after';
    readonly value: Sql;
    /** Used in place of `value` when the INSERT returns an insert id. */
    readonly fromInsertId?: (id: bigint) => Sql;
  };
}

export interface ForeignKey {
  readonly name?: string;
  readonly columns: readonly string[];
  readonly parent: string;
  readonly parentColumns: readonly string[];
  /** What becomes of the referring rows when their parent is deleted, if the engine tells. */
  readonly onDelete?: 'refuse' | 'delete' | 'change';
}

/** A table or a view. */
export interface Table {
  readonly name: string;
  /** The name as SQL. */
  readonly id: Sql;
  readonly kind: 'table' | 'view';
  readonly columns: readonly Column[];
  /** The primary key, else a unique index without NULLs; empty when there is neither. */
  readonly key: readonly string[];
  /** Set when its rows include those of tables that inherit from it, which its key does not cover. */
  readonly keyMayRepeat?: boolean;
  /** The columns of each unique index that covers all rows. */
  readonly uniqueIndexes?: readonly (readonly string[])[];
  readonly foreignKeys: readonly ForeignKey[];
  /** The columns of each unique index and check, by the name that errors give it. */
  readonly constraints: ReadonlyMap<string, readonly string[]>;
  /** The conditions of its CHECK constraints, as the engine spells them. */
  readonly checks?: readonly string[];
  /** The names that errors use for the table and its partitions, if those differ from `name`. */
  readonly aliases?: readonly string[];
  /** What the engine itself allows. */
  readonly operations: readonly Operation[];
  /** Whether an INSERT can return the new key. */
  readonly returning: boolean;
  /** Set when a trigger may fill in what an INSERT leaves out. */
  readonly fillsValues?: boolean;
  /** Set for a stored table that no trigger, rule, policy or inheritance ties to other rows. */
  readonly selfContained?: boolean;
  /** The operations that fire a trigger, a rule or the like, apart from what `Result.indirectWrites` reports. */
  readonly sideEffectsOn: readonly Operation[];
  /**
   * The operations that must take one row at a time: code in the database may see the rows before, or a failed
   * statement cannot be rolled back.
   */
  readonly rowByRowOn: readonly Operation[];
  /** The columns that a unique or exclusion constraint may depend on, if that is more than a plain `=` of some columns. */
  readonly irregularlyUnique: readonly string[];
  /** Set when row-level security may refuse a change to a row that can be read. */
  readonly hasPolicies?: boolean;
  /** Set when it may have more columns, which the database's user cannot read. */
  readonly isPartial?: boolean;
  /** Set for a table that has no transactions, such as one of MyISAM. */
  readonly cannotRollBack?: boolean;
  /** Set for a view whose rows cannot be locked. */
  readonly lockless?: boolean;
  /** Set for a part of another table, which `sources: 'all'` leaves out. */
  readonly auxiliary?: boolean;
  /** A hidden column that tells rows apart where the key may be NULL, or a wide table has none. */
  readonly rowId?: string | undefined;
  /** A clause after INSERT and UPDATE that makes a duplicate fail rather than replace another row. */
  readonly onDuplicate?: Sql;
}

/** A table or a view that is there, but whose columns cannot be read. */
export interface UnreadableTable extends Pick<Table, 'name' | 'kind'> {
  /** The engine's message. */
  readonly reason: string;
}

export type Catalogue = readonly Table[];

/** Past this many columns, a sort by all of them and their select list together may be more than an engine takes. */
export const WIDE_TABLE = 300;

export const EVERY_OPERATION: readonly Operation[] = ['insert', 'update', 'delete'];

/** Parses the action of ON DELETE. */
export function deleteRule(action: string): ForeignKey['onDelete'] {
  return action === 'CASCADE' ? 'delete' : action.startsWith('SET') ? 'change' : 'refuse';
}

/** The operations on a parent row that a foreign key with these actions passes on to its child rows. */
export function cascadingOperations(onUpdate: string, onDelete: string): Operation[] {
  const actions = { insert: '', update: onUpdate, delete: onDelete };
  return EVERY_OPERATION.filter((operation) => /^(CASCADE|SET)/.test(actions[operation]));
}

/** Whether the table name in an engine's error refers to this table. */
export function matchesTableName({ name, aliases = [name] }: Table, called: string | undefined): boolean {
  return called !== undefined && aliases.includes(called);
}

/** The foreign keys that refer to a table, each with the table that has it. */
export function foreignKeysTo(
  catalogue: Catalogue,
  parent: Table,
): { child: Table; foreignKey: ForeignKey }[] {
  return catalogue.flatMap((child) =>
    child.foreignKeys
      .filter((key) => key.parent === parent.name)
      .map((foreignKey) => ({ child, foreignKey })),
  );
}

/** Groups items by a key, as `Map.groupBy` does from Node 21. */
export function groupBy<T, K>(items: readonly T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** The narrowest of the unique indexes that can stand in for a primary key. */
export function uniqueKey(
  indexes: readonly (readonly string[])[],
  columns: readonly Column[],
): readonly string[] {
  const isNotNull = (name: string): boolean =>
    columns.some((column) => column.name === name && !column.nullable);
  return indexes.filter((index) => index.every(isNotNull)).sort((a, b) => a.length - b.length)[0] ?? [];
}

/** The columns whose names occur in some SQL. It errs towards too many. */
export function columnsNamedIn(text: string, columns: readonly Column[]): string[] {
  const words = new Set(text.toLowerCase().match(/\w+/g));
  const isNamed = (name: string): boolean => /\W/.test(name) || words.has(name.toLowerCase());
  return columns.map(({ name }) => name).filter(isNamed);
}

/** Formats a default for display: a string literal loses its quotes, and NULL gives `undefined`. */
export function readableDefault(expression: string | null): string | undefined {
  if (expression === null || /^null$/i.test(expression)) return undefined;
  return /^'((?:[^']|'')*)'$/s.exec(expression)?.[1]?.replaceAll("''", "'") ?? expression;
}
