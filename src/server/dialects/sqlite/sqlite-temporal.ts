import { sql } from 'kysely';
import type { Field } from '../../../protocol/field.js';
import type { Comparison } from '../../../protocol/filter.js';
import { isoDate, isoInstant, isoTime } from '../../../protocol/iso-text.js';
import type { Value } from '../../../protocol/value.js';
import { decode, type Wire } from '../../../protocol/wire.js';
import { anyOf, type Sql } from '../../sql/fragments.js';
import { OPERATORS, type Cell, type FieldTraits } from '../column-type.js';
import type { Calls } from './function-calls.js';
import { SqliteColumnType, type Stored } from './sqlite-column-type.js';

/** After the offset, Go's own spelling has the name of the zone, and may have a reading of its monotonic clock. */
const DATETIME =
  /^(\d{4}-\d\d-\d\d)(?:([T ])((?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?)( ?(?:Z|[+-]\d\d(?::?\d\d)?(?: [\w+-]{1,6}(?: m=[+-][\d.]+)?)?))?)?$/;

/** Rails keeps a time of day on this date. */
export const TIME_DAY = '2000-01-01 ';

/** Formats a time with the same seconds and fraction digits as `example`, and with more only if it needs them. */
function formatTimeLike(clock: string, example: string): string {
  const [whole = '', fraction = ''] = clock.split('.');
  const places = fraction.padEnd(example.split('.')[1]?.length ?? 0, '0');
  if (places) return `${whole}.${places}`;
  return example.split(':').length === 2 ? whole.replace(/:00$/, '') : whole;
}

/** The instant that a text spells, if that is in UTC. SQLite takes one without a zone to be. */
function inUtc(text: string): string | undefined {
  const [, date, , clock, zone = ''] = DATETIME.exec(text) ?? [];
  return clock && /^( ?(Z|\+00(:?00)?( UTC)?))?$/.test(zone) ? isoInstant(`${date}T${clock}Z`) : undefined;
}

/** How the application spells the values of a column. */
export interface Spelling {
  /** A value of this column or of one like it, for a write that has no other to go by. */
  readonly example?: string | undefined;
  /** Set when a fraction has six digits, and is left out if it is zero. */
  readonly hasMicroseconds?: boolean;
}

/** Dates and times, which SQLite holds as text in whatever spelling they were written. */
export class SqliteTemporal extends SqliteColumnType {
  override readonly keepsStoredFormat = this.traits.type !== 'instant';
  readonly #spelling: Spelling;

  constructor(calls: Calls, traits: FieldTraits, spelling: Spelling = {}) {
    super(calls, traits);
    this.#spelling = spelling;
  }

  /** The type for a column whose values are spelt in this way. */
  spelt(spelling: Spelling): SqliteTemporal {
    const { example } = spelling;
    if (this.traits.type === 'instant' && example && isoInstant(example) !== example && inUtc(example))
      return new SqliteSpeltInstant(this.calls, this.traits, spelling);
    return this.traits.type === 'time' && example?.startsWith(TIME_DAY)
      ? new SqliteDatedTime(this.calls, this.traits, { ...spelling, example: example.slice(TIME_DAY.length) })
      : new SqliteTemporal(this.calls, this.traits, spelling);
  }

  protected typedCell(stored: Stored): Cell | undefined {
    return typeof stored === 'string' && this.#fits(stored) ? stored : undefined;
  }

  override toCell(_field: Field, value: string, example?: Wire): Cell {
    if (typeof example === 'string' && decode(this.traits, example) === value) return example;
    // A reading of Go's monotonic clock belongs to the old value.
    const spelling = (typeof example === 'string' ? example : this.#spelling.example)?.replace(/ m=.*/, '');
    switch (this.traits.type) {
      case 'date':
        return value + (spelling?.slice(10) ?? '');
      case 'time':
        return this.#formatTime(value, spelling ?? '');
      case 'datetime': {
        const [, , separator, clock, zone = ''] = DATETIME.exec(spelling ?? '0000-00-00 00:00:00') ?? [];
        if (!clock && value.endsWith('T00:00:00')) return value.slice(0, 10);
        return (
          value.slice(0, 10) + (separator ?? ' ') + this.#formatTime(value.slice(11), clock ?? '') + zone
        );
      }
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

  #formatTime(clock: string, example: string): string {
    if (!this.#spelling.hasMicroseconds) return formatTimeLike(clock, example);
    return formatTimeLike(clock.replace(/\.0*$/, ''), '00:00:00.000000').replace(/\.0+$/, '');
  }

  #fits(text: string): boolean {
    const { type } = this.traits;
    if (type === 'instant') return isoInstant(text) === text;
    if (type === 'time') return /^-?\d\d/.test(text) && isoTime(text) !== undefined;
    if (text.length === 10) return isoDate(text) !== undefined;
    const [, date = '', , clock = ''] = DATETIME.exec(text) ?? [];
    return isoDate(date) !== undefined && (type === 'datetime' || !/[1-9]/.test(clock));
  }
}

/** A time of day that is stored after `TIME_DAY`. */
class SqliteDatedTime extends SqliteTemporal {
  protected override typedCell(stored: Stored): Cell | undefined {
    const isDated = typeof stored === 'string' && stored.startsWith(TIME_DAY);
    return isDated ? super.typedCell(stored.slice(TIME_DAY.length)) : undefined;
  }

  protected override stored(cell: string): unknown {
    return TIME_DAY + cell;
  }

  override text(column: Sql): Sql {
    return sql`replace(${column}, ${sql.lit(TIME_DAY)}, '')`;
  }

  override compare(column: Sql, op: Comparison, value: string): Sql {
    return super.compare(this.text(column), op, value);
  }

  override inExpression(column: Sql): Sql {
    return sql`substr(${this.calls.moment(this.text(column), 'time')}, 2)`;
  }
}

/** Instants that are kept in UTC, but not in the spelling of a cell. One that is spelt unlike the others is tagged. */
class SqliteSpeltInstant extends SqliteTemporal {
  readonly #datetime: SqliteTemporal;
  readonly #zone: string;

  constructor(calls: Calls, traits: FieldTraits, spelling: Spelling) {
    super(calls, traits);
    this.#datetime = new SqliteTemporal(calls, { type: 'datetime' }, spelling);
    this.#zone = DATETIME.exec(spelling.example!)![4] ?? '';
  }

  protected override typedCell(stored: Stored): Cell | undefined {
    const cell = typeof stored === 'string' ? inUtc(stored) : undefined;
    return cell && this.stored(cell) === stored ? cell : undefined;
  }

  protected override stored(cell: string): unknown {
    return this.#datetime.toCell(this.traits as Field, cell.slice(0, -1));
  }

  override inExpression(column: Sql): Sql {
    const zone = sql`ltrim(substr(${column}, 12), '0123456789:.')`;
    return sql`case when ${zone} = ${sql.lit(this.#zone)} then ${this.calls.arithmetic.dated(column, 'datetime')} end`;
  }
}
