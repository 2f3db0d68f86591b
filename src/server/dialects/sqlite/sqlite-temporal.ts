import { sql } from 'kysely';
import type { Field } from '../../../protocol/field.js';
import type { Comparison } from '../../../protocol/filter.js';
import { isoDate, isoInstant, isoTime } from '../../../protocol/iso-text.js';
import type { Value } from '../../../protocol/value.js';
import type { Wire } from '../../../protocol/wire.js';
import { anyOf, type Sql } from '../../sql/fragments.js';
import { OPERATORS, type Cell } from '../column-type.js';
import { SqliteColumnType, type Stored } from './sqlite-column-type.js';

/** After the offset, Go's own spelling has the name of the zone, and may have a reading of its monotonic clock. */
const DATETIME =
  /^(\d{4}-\d\d-\d\d)(?:([T ])((?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?)( ?(?:Z|[+-]\d\d(?::?\d\d)?(?: [\w+-]{1,6}(?: m=[+-][\d.]+)?)?))?)?$/;

/** Formats a time with the same seconds and fraction digits as `example`, and with more only if it needs them. */
function formatTimeLike(clock: string, example: string): string {
  const [whole = '', fraction = ''] = clock.split('.');
  const places = fraction.padEnd(example.split('.')[1]?.length ?? 0, '0');
  if (places) return `${whole}.${places}`;
  return example.split(':').length === 2 ? whole.replace(/:00$/, '') : whole;
}

/** Dates and times, which SQLite holds as text in whatever spelling they were written. */
export class SqliteTemporal extends SqliteColumnType {
  override readonly keepsStoredFormat = this.traits.type !== 'instant';

  protected typedCell(stored: Stored): Cell | undefined {
    return typeof stored === 'string' && this.#fits(stored) ? stored : undefined;
  }

  override toCell(_field: Field, value: string, example?: Wire): Cell {
    const spelling = typeof example === 'string' ? example : undefined;
    const [, , separator, clock, zone = ''] = DATETIME.exec(spelling ?? '0000-00-00 00:00:00') ?? [];
    switch (this.traits.type) {
      case 'date':
        return value + (spelling?.slice(10) ?? '');
      case 'time':
        return formatTimeLike(value, spelling ?? '');
      case 'datetime':
        if (!clock && value.endsWith('T00:00:00')) return value.slice(0, 10);
        return value.slice(0, 10) + (separator ?? ' ') + formatTimeLike(value.slice(11), clock ?? '') + zone;
      default:
        return value;
    }
  }

  override compare(column: Sql, op: Comparison, value: string): Sql {
    const { type } = this.traits;
    const exact = sql`${this.calls.moment(column, type)} ${OPERATORS[op]} ${this.calls.momentOf(value, type)}`;
    if (type === 'time' || type === 'instant') return exact;
    if (op === 'ne') return sql`not ${this.compare(column, 'eq', value)}`;
    // Every spelling begins with the day, so an index finds the range, and only that day's rows need a closer look.
    const day = value.slice(0, 10);
    const [fromDay, pastDay] = [sql`${column} >= ${day}`, sql`${column} >= ${`${day}~`}`];
    const [beforeDay, untilDay] = [sql`${column} < ${day}`, sql`${column} < ${`${day}~`}`];
    if (op === 'eq') return sql`(${fromDay} and ${untilDay} and ${exact})`;
    return op === 'gt' || op === 'ge'
      ? sql`(${fromDay} and ${column} < ':' and (${pastDay} or ${exact}))`
      : sql`(${column} > '' and ${untilDay} and (${beforeDay} or ${exact}))`;
  }

  override oneOf(column: Sql, values: readonly NonNullable<Value>[]): Sql {
    return anyOf(values.map((value) => this.compare(column, 'eq', value as string)));
  }

  #fits(text: string): boolean {
    const { type } = this.traits;
    if (type === 'instant') return isoInstant(text) === text;
    if (type === 'time') return /^-?\d\d/.test(text) && isoTime(text) !== undefined;
    const [, date = '', , clock = ''] = DATETIME.exec(text) ?? [];
    return isoDate(date) !== undefined && (type === 'datetime' || !/[1-9]/.test(clock));
  }
}
