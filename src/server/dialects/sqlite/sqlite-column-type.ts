import { sql } from 'kysely';
import { decode, type Tagged } from '../../../protocol/wire.js';
import { bytesToText } from '../../platform/bytes.js';
import type { Sql } from '../../sql/fragments.js';
import {
  ColumnType,
  LONG_BYTES,
  LONG_CHARACTERS,
  PREVIEW,
  type Cell,
  type ExcerptSql,
  type FieldTraits,
  type ListForm,
  type QuickSum,
} from '../column-type.js';
import type { Calls } from './function-calls.js';
import { roundedSum } from './rounded-sum.js';

/** What the driver gives for a value that is not NULL: an integer, a real, a text or a blob. */
export type Stored = bigint | number | string | Uint8Array;

function tagged(stored: Stored): Tagged {
  if (typeof stored === 'bigint') return { integer: String(stored) };
  if (typeof stored === 'number') return { real: Number.isFinite(stored) ? stored : String(stored) };
  return typeof stored === 'string' ? { text: stored } : { bytes: bytesToText(stored, 'base64') };
}

/** libSQL binds no infinity. */
const isInfinite = (stored: unknown): stored is number => stored === Infinity || stored === -Infinity;

/** Any SQLite column can hold any value. Each subclass decides which values fit its type; the others are tagged. */
export abstract class SqliteColumnType extends ColumnType {
  protected readonly calls: Calls;

  constructor(calls: Calls, traits: FieldTraits) {
    super(traits);
    this.calls = calls;
  }

  /** The cell for a value that fits the type. */
  protected abstract typedCell(stored: Stored): Cell | undefined;

  /** The inverse of `typedCell`. */
  protected stored(cell: boolean | number | string): unknown {
    return cell;
  }

  toWire(raw: unknown): Cell {
    return this.typedCell(raw as Stored) ?? tagged(raw as Stored);
  }

  bind(cell: Cell): Sql {
    const stored = this.#bindable(cell);
    return isInfinite(stored) ? sql.raw(stored > 0 ? '9e999' : '-9e999') : sql`${stored}`;
  }

  override listForm(): ListForm {
    const toParameter = (cell: Cell): unknown => {
      const stored = this.#bindable(cell);
      return isInfinite(stored) ? undefined : stored;
    };
    return { before: '', after: '', isComparable: true, toParameter };
  }

  override canHold(): boolean {
    return true;
  }

  text(column: Sql): Sql {
    return sql`cast(${column} as text)`;
  }

  /** SQLite's own sum adds decimals as floats, overflows, and makes a number of any text. */
  override sumAndCount(column: Sql): readonly [Sql, Sql] {
    const numbers = sql`filter (where typeof(${column}) in ('integer', 'real'))`;
    const sum = this.traits.type === 'float' ? sql`total(${column}) ${numbers}` : this.calls.sum(column);
    return [sum, sql`count(*) ${numbers}`];
  }

  override quickSum(column: Sql): QuickSum | undefined {
    const { type, scale } = this.traits;
    // Most decimals that declare no scale are money.
    return type === 'float' ? undefined : roundedSum(column, type === 'integer' ? 0 : (scale ?? 2));
  }

  override toSum(raw: unknown): unknown {
    return this.traits.type === 'float' ? raw : this.calls.toSum(raw);
  }

  /** A declared length is not enforced, so it says nothing about what is stored. */
  override excerptSql(column: Sql): ExcerptSql | undefined {
    if (!['text', 'json', 'binary'].includes(this.traits.type)) return undefined;
    const [bytes, size] = [sql`octet_length(${column})`, sql`length(${column})`];
    return {
      isLong: sql`${bytes} > ${sql.lit(LONG_BYTES)} and (typeof(${column}) = 'blob' or ${size} > ${sql.lit(LONG_CHARACTERS)})`,
      preview: sql`substr(${column}, 1, ${sql.lit(PREVIEW)})`,
      size,
      bytes,
      ...this.calls.digest(column),
    };
  }

  #bindable(cell: Cell): unknown {
    const stored = typeof cell === 'object' ? decode(this.traits, cell) : this.stored(cell);
    // The driver refuses an integer that no column could hold.
    return typeof stored === 'bigint' && BigInt.asIntN(64, stored) !== stored ? Number(stored) : stored;
  }
}
