import { sql } from 'kysely';
import type { Comparison } from '../../../protocol/filter.js';
import type { Value } from '../../../protocol/value.js';
import type { Tagged } from '../../../protocol/wire.js';
import { allOf, anyOf, type Sql } from '../../sql/fragments.js';
import { OPERATORS, textOf, type Cell, type ListForm } from '../column-type.js';
import { temporalCell } from '../temporal-cell.js';
import { MysqlColumnType, plainForm } from './mysql-types.js';

const storedText = (cell: Cell): string => textOf(cell).replace('T', ' ').replace(/Z$/, '');

export class MysqlTemporal extends MysqlColumnType {
  override select(column: Sql): Sql {
    return sql`cast(${column} as char)`;
  }

  toWire(raw: unknown): Cell {
    return temporalCell(this.traits.type, raw as string);
  }

  bind(cell: Cell): Sql {
    return sql`${storedText(cell)}`;
  }

  /** A tagged cell is no valid date, which `seek` has to look for as text. */
  override listForm(): ListForm {
    const toParameter = (cell: Cell): unknown => (typeof cell === 'object' ? undefined : storedText(cell));
    return plainForm(toParameter, this.traits.type !== 'time');
  }

  /** A lenient mode stores the 30th of February, which MySQL then cannot find as a date. Its text sorts the same. */
  override seek(column: Sql, op: Comparison, cell: Cell): Sql {
    const isPastMonth = typeof cell === 'object' && 'text' in cell && /^\d{4}-\d\d-(29|3)/.test(cell.text);
    return isPastMonth
      ? sql`${this.select(column)} ${OPERATORS[op]} ${cell.text}`
      : super.seek(column, op, cell);
  }

  /** For an index lookup, MySQL rounds a value to the column's precision, so extra digits are handled here. */
  override compare(column: Sql, op: Comparison, value: NonNullable<Value>): Sql {
    const cut = this.#cut(String(value));
    if (cut === undefined) return super.compare(column, op, value);
    const isNegative = cut.startsWith('-');
    const below = super.compare(column, isNegative ? 'lt' : 'le', cut);
    const above = super.compare(column, isNegative ? 'ge' : 'gt', cut);
    if (op === 'eq') return allOf([below, above]);
    if (op === 'ne') return anyOf([below, above]);
    return op === 'lt' || op === 'le' ? below : above;
  }

  /** In a list of parameters, MySQL finds no TIME. */
  override oneOf(column: Sql, values: readonly NonNullable<Value>[]): Sql {
    const isListable = this.traits.type !== 'time' && values.every((value) => !this.#cut(String(value)));
    return isListable
      ? super.oneOf(column, values)
      : anyOf(values.map((value) => this.compare(column, 'eq', value)));
  }

  /** In a NOT NULL column, `is null` would find the zero dates. */
  override isNull(column: Sql): Sql {
    return sql`${column} <=> null`;
  }

  override canHold(cell: Tagged): boolean {
    return 'text' in cell;
  }

  /** A date with a zero in it. */
  override canRestore(cell: Tagged): boolean {
    return 'text' in cell && /^(?=0000|.*-00)\d{4}-\d\d-\d\d( [\d:.]+)?$/.test(cell.text);
  }

  /** Truncates a value to the column's precision; `undefined` when it has no extra digits. */
  #cut(text: string): string | undefined {
    const { scale = 0 } = this.traits;
    const [, whole, fraction = ''] = /^(.*)\.(\d+)Z?$/.exec(text) ?? [];
    if (!/[1-9]/.test(fraction.slice(scale))) return undefined;
    return scale === 0 ? whole : `${whole}.${fraction.slice(0, scale)}`;
  }
}
