import type { Operation } from '../../protocol/messages.js';
import type { Sql } from '../sql/fragments.js';
import type { ColumnType } from './column-type.js';

export interface Column {
  readonly name: string;
  readonly type: ColumnType;
  readonly nullable: boolean;
  /** Derived from other columns. */
  readonly computed?: boolean;
  /** Set when no value may be written for a reason other than `computed`. */
  readonly readOnly?: boolean;
  readonly autoIncrement?: boolean;
  /** For people to read. */
  readonly default?: string;
  /** Whether an index begins with this column. */
  readonly indexed?: boolean;
  /** Whether an index holds this column, at any place. */
  readonly inIndex?: boolean;
  /** Set when the engine writes a new value with every update of the row. */
  readonly autoUpdated?: boolean;
  /** Where a query's or a view's column comes from, if the engine tells. */
  readonly origin?: { readonly table: string; readonly column: string };
  /** For a table without RETURNING: how to learn a key that the database makes, and when to ask. */
  readonly generated?: {
    readonly when: 'before' | 'after';
    readonly value: Sql;
    /** Takes the place of `value` when the INSERT's answer has a number. */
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
  readonly foreignKeys: readonly ForeignKey[];
  /** The columns of each unique index and check, by the name that errors give it. */
  readonly constraints: ReadonlyMap<string, readonly string[]>;
  /** What errors call the table and its partitions, where that is not its name. */
  readonly aliases?: readonly string[];
  /** What the engine itself allows. */
  readonly operations: readonly Operation[];
  /** Whether an INSERT can return the new key. */
  readonly returning: boolean;
  /** Set when a trigger may fill in what an INSERT leaves out. */
  readonly fillsValues?: boolean;
  /** Set for a stored table that no trigger, rule, policy or inheritance ties to other rows. */
  readonly selfContained?: boolean;
  /** The operations that set off a trigger, a rule or the like, beyond those of which `Result.others` tells. */
  readonly sideEffectsOn: readonly Operation[];
  /** Set for a view whose rows cannot be locked. */
  readonly lockless?: boolean;
  /** Set for a part of another table, which `sources: 'all'` leaves out. */
  readonly auxiliary?: boolean;
  /** A hidden column that tells rows apart where the key may be NULL. */
  readonly rowId?: string;
  /** Follows INSERT and UPDATE, so that a duplicate fails rather than replaces another row. */
  readonly onDuplicate?: Sql;
}

export type Catalogue = readonly Table[];

export const EVERY_OPERATION: readonly Operation[] = ['insert', 'update', 'delete'];

/** Reads the words after ON DELETE. */
export function deleteRule(action: string): ForeignKey['onDelete'] {
  return action === 'CASCADE' ? 'delete' : action.startsWith('SET') ? 'change' : 'refuse';
}

/** The operations on a parent row that a foreign key with these actions passes on to its child rows. */
export function cascadingOperations(onUpdate: string, onDelete: string): Operation[] {
  const actions = { insert: '', update: onUpdate, delete: onDelete };
  return EVERY_OPERATION.filter((operation) => /^(CASCADE|SET)/.test(actions[operation]));
}

/** Whether an error's name for a table means this one. */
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

/** Gathers the rows of a catalogue's query by one of their cells. */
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

/** A default as people read it: a string literal without its quotes, and nothing for NULL. */
export function readableDefault(expression: string | null): string | undefined {
  if (expression === null || /^null$/i.test(expression)) return undefined;
  return /^'((?:[^']|'')*)'$/s.exec(expression)?.[1]?.replaceAll("''", "'") ?? expression;
}
