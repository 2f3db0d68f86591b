import { sql } from 'kysely';
import { fieldError } from '../../protocol/data-error.js';
import { encode } from '../../protocol/encode.js';
import type { Field } from '../../protocol/field.js';
import type { Comparison } from '../../protocol/filter.js';
import type { Value } from '../../protocol/value.js';
import type { Tagged, Wire, WireValue } from '../../protocol/wire.js';
import type { Sql } from '../sql/fragments.js';

/** A whole cell that is not NULL. */
export type Cell = NonNullable<WireValue>;

export type FieldTraits = Pick<Field, 'type' | 'length' | 'precision' | 'scale' | 'choices' | 'holdsNumbers'>;

/** Longer texts and blobs travel as excerpts. */
export const LONG_CHARACTERS = 1000;
export const LONG_BYTES = 256;
/** The characters or bytes of an excerpt's preview. */
export const PREVIEW = 256;

/** The SQL expressions from which a long value's excerpt is made. */
export interface ExcerptSql {
  readonly isLong: Sql;
  readonly preview: Sql;
  readonly size: Sql;
  readonly bytes: Sql;
  readonly digest: Sql;
  /** The largest value whose digest a page has, if that is less than usual. */
  readonly pageDigestBytes?: number | undefined;
  /** Where the driver's results for `preview` and `digest` are not those yet. */
  readonly toPreview?: (raw: unknown) => string | Uint8Array;
  readonly toDigest?: ((raw: string) => string) | undefined;
}

/** Aggregates that give the exact sum of ordinary values sooner than `sumAndCount` does. */
export interface QuickSum {
  readonly aggregates: readonly Sql[];
  /** `undefined` when the results show that the sum may not be exact. */
  read(raw: readonly unknown[]): { readonly sum: string; readonly count: bigint } | undefined;
}

/** The prefix of a long value that an engine sorts by. */
export interface SortPrefix {
  readonly operand: Sql;
  /** Binds the same prefix of a cell. */
  bind(cell: Cell): Sql;
}

/** How a statement of many rows carries a column's cells: each as one parameter, with the same SQL around it. */
export interface ListForm {
  readonly before: string;
  readonly after: string;
  /** Whether a plain `=` with the column finds what `seek` finds, so that rows can be looked up in this form. */
  readonly isComparable: boolean;
  /** `undefined` for a cell that needs SQL of its own. */
  toParameter(cell: Cell): unknown;
}

export const OPERATORS: Readonly<Record<Comparison, Sql>> = {
  eq: sql`=`,
  ne: sql`<>`,
  lt: sql`<`,
  le: sql`<=`,
  gt: sql`>`,
  ge: sql`>=`,
};

/** Converts one column's values between the engine and the wire, and builds the SQL that compares them. */
export abstract class ColumnType {
  readonly traits: FieldTraits;
  /** Whether a written value should copy the format of a stored one, as SQLite's dates do. */
  readonly keepsStoredFormat: boolean = false;

  /** Whether a cell leaves out a part of the stored value, so that it cannot bring a deleted row back. */
  readonly isPartial: boolean = false;

  /** Whether MIN and MAX may follow another order than ORDER BY does. */
  readonly hasOwnOrder: boolean = false;

  constructor(traits: FieldTraits) {
    this.traits = traits;
  }

  /** Converts the driver's result for `select` to a cell. */
  abstract toWire(raw: unknown): Cell;

  /** The stored value that a cell stands for, as one bound parameter. */
  abstract bind(cell: Cell): Sql;

  /** What to write for a cell. In an UPDATE, `current` is the column. */
  assigned(cell: Cell, _current?: Sql): Sql {
    return this.bind(cell);
  }

  /** `undefined` if each value needs a statement of its own, as one with a `roundTripCheck` does. */
  listForm(): ListForm | undefined {
    return undefined;
  }

  /** The operator that agrees with the column's order. */
  operator(op: Comparison): Sql {
    return OPERATORS[op];
  }

  /** What to compare the column with, where that differs from what to store. */
  protected comparand(cell: Cell): Sql {
    return this.bind(cell);
  }

  /** The value as text, for searches and labels. */
  abstract text(column: Sql): Sql;

  /** For a boolean that is a small integer to the engine: the type of that. */
  asInteger?(): ColumnType;

  /** `undefined` when no value of this type is long. */
  excerptSql(_column: Sql): ExcerptSql | undefined {
    return undefined;
  }

  /** Whether the column can store this tagged value, which does not fit its type. */
  canHold(_cell: Tagged): boolean {
    return false;
  }

  /** Whether an undo may put this tagged value back, though nobody can enter it. */
  canRestore(_cell: Tagged): boolean {
    return false;
  }

  /** What to select so that the driver loses nothing. */
  select(column: Sql): Sql {
    return column;
  }

  /** What to sort and compare by. */
  operand(column: Sql): Sql {
    return column;
  }

  /** What MIN and MAX can take, and `select` then read. */
  aggregand(column: Sql): Sql {
    return this.operand(column);
  }

  /** Sorts the results of MIN or MAX as those functions compare. */
  extremeOrder(extreme: Sql): Sql {
    return extreme;
  }

  /** The operand for an expression, where the dialect cannot read the column by its type alone. */
  inExpression(_column: Sql): Sql | undefined {
    return undefined;
  }

  /** The prefix to sort by, where the engine sorts by a prefix only but compares whole values. */
  sortPrefix(_column: Sql): SortPrefix | undefined {
    return undefined;
  }

  /** For a numeric type: the sum, which is exact except for floats, and the count of the values in it. */
  sumAndCount(column: Sql): readonly [sum: Sql, count: Sql] {
    const number = this.select(column);
    return [sql`sum(${number})`, sql`count(${number})`];
  }

  /** For an engine whose exact sum is slow. It reads the column several times. */
  quickSum(_column: Sql): QuickSum | undefined {
    return undefined;
  }

  /** The number, or its text, for the driver's result of that sum. */
  toSum(raw: unknown): unknown {
    return raw;
  }

  /** The engine's own LIKE. */
  like(column: Sql, pattern: string): Sql {
    return sql`${this.traits.type === 'text' ? column : this.text(column)} like ${pattern}`;
  }

  /** The cell to write for a value. Throws when the engine would not keep the value as it is. */
  toCell(_field: Field, value: NonNullable<Value>, _model?: Wire): Cell {
    return encode(value)!;
  }

  /** A condition that is true if the cell would be stored unchanged, for types where only the engine can tell. */
  roundTripCheck(_cell: Cell): Sql | undefined {
    return undefined;
  }

  isNull(column: Sql): Sql {
    return sql`${column} is null`;
  }

  isNotNull(column: Sql): Sql {
    return sql`${column} is not null`;
  }

  /** Compares with a stored cell, exactly as ORDER BY does. */
  seek(column: Sql, op: Comparison, cell: Cell): Sql {
    return sql`${this.operand(column)} ${this.operator(op)} ${this.comparand(cell)}`;
  }

  /** Compares with a filter's value, by what it means. */
  compare(column: Sql, op: Comparison, value: NonNullable<Value>): Sql {
    return sql`${this.operand(column)} ${this.operator(op)} ${this.comparand(encode(value)!)}`;
  }

  /** Whether the column equals any of one or more values. */
  oneOf(column: Sql, values: readonly NonNullable<Value>[]): Sql {
    return sql`${this.operand(column)} in (${sql.join(values.map((value) => this.comparand(encode(value)!)))})`;
  }
}

/** For a column that pads its text, and so cannot tell trailing spaces from its padding. */
export function refuseTrailingSpace(field: Field, text: string): void {
  if (text.endsWith(' ')) throw fieldError(field, '{field} cannot end with a space.');
}

/** A cell's text, whether or not it is tagged. */
export const textOf = (cell: Cell): string =>
  typeof cell === 'object' && 'text' in cell ? cell.text : String(cell);
