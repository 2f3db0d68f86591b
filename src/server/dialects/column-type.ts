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

export type FieldTraits = Pick<Field, 'type' | 'length' | 'precision' | 'scale' | 'choices'>;

/** Longer texts and blobs travel as excerpts. */
export const LONG_CHARACTERS = 1000;
export const LONG_BYTES = 256;
/** The characters or bytes of an excerpt's preview. */
export const PREVIEW = 256;

/** The parts from which a page cuts an excerpt in SQL. */
export interface ExcerptSql {
  readonly isLong: Sql;
  readonly preview: Sql;
  readonly size: Sql;
  readonly bytes: Sql;
  readonly digest: Sql;
}

/** As much of a long value as an engine sorts by. */
export interface SortPrefix {
  readonly operand: Sql;
  /** The same part of a cell. */
  bind(cell: Cell): Sql;
}

export const OPERATORS: Readonly<Record<Comparison, Sql>> = {
  eq: sql`=`,
  ne: sql`<>`,
  lt: sql`<`,
  le: sql`<=`,
  gt: sql`>`,
  ge: sql`>=`,
};

/** How the values of one column travel between an engine and the wire, and how they compare. */
export abstract class ColumnType {
  readonly traits: FieldTraits;
  /** Whether a written value should imitate the spelling of one that is stored. */
  readonly keepsStoredFormat: boolean = false;

  constructor(traits: FieldTraits) {
    this.traits = traits;
  }

  /** The cell for what the driver gave for `select`. */
  abstract toWire(raw: unknown): Cell;

  /** The stored value that a cell stands for, as one bound parameter. */
  abstract bind(cell: Cell): Sql;

  /** What to compare the column with, where that differs from what to store. */
  protected comparand(cell: Cell): Sql {
    return this.bind(cell);
  }

  /** The value as text, for searches and labels. */
  abstract text(column: Sql): Sql;

  /** `undefined` when no value of this type is long. */
  excerptSql(_column: Sql): ExcerptSql | undefined {
    return undefined;
  }

  /** Whether the column can hold such a misfit. */
  canHold(_cell: Tagged): boolean {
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

  /** The beginning of a value, where the engine would sort by no more than that and yet compare all of it. */
  sortPrefix(_column: Sql): SortPrefix | undefined {
    return undefined;
  }

  /** For a type of numbers, two aggregates: their sum, which is exact but for floats, and how many it adds. */
  sumAndCount(column: Sql): readonly [sum: Sql, count: Sql] {
    const number = this.select(column);
    return [sql`sum(${number})`, sql`count(${number})`];
  }

  /** The engine's own LIKE. */
  like(column: Sql, pattern: string): Sql {
    return sql`${this.traits.type === 'text' ? column : this.text(column)} like ${pattern}`;
  }

  /** The cell to write for a value. Throws when the engine would not keep the value as it is. */
  toCell(_field: Field, value: NonNullable<Value>, _model?: Wire): Cell {
    return encode(value)!;
  }

  /** A condition that holds if the engine would keep the cell, for the types where only the engine can tell. */
  roundTripCheck(_cell: Cell): Sql | undefined {
    return undefined;
  }

  isNull(column: Sql): Sql {
    return sql`${column} is null`;
  }

  /** Compares with a stored cell, exactly as ORDER BY does. */
  seek(column: Sql, op: Comparison, cell: Cell): Sql {
    return sql`${this.operand(column)} ${OPERATORS[op]} ${this.comparand(cell)}`;
  }

  /** Compares with a filter's value, by what it means. */
  compare(column: Sql, op: Comparison, value: NonNullable<Value>): Sql {
    return sql`${this.operand(column)} ${OPERATORS[op]} ${this.comparand(encode(value)!)}`;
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
