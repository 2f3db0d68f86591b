import { sql } from 'kysely';
import { fieldError } from '../../../protocol/data-error.js';
import type { Field } from '../../../protocol/field.js';
import type { Sql } from '../../sql/fragments.js';
import { LONG_BYTES, LONG_CHARACTERS, PREVIEW, refuseTrailingSpace } from '../column-type.js';
import type { Cell, ExcerptSql, ListForm, SortPrefix, FieldTraits } from '../column-type.js';
import { MysqlColumnType, plainForm } from './mysql-types.js';
import { asText, byteLength, textToBytes, bytesToText } from '../../platform/bytes.js';

/** The characters or bytes that are sure to fit into the connection's `max_sort_length`. */
const SORTED_SIZE = 2000;

export const asChar = (column: Sql): Sql => sql`cast(${column} as char)`;

export interface TextOptions {
  readonly padded?: boolean;
  /** The TEXT types are bounded in bytes, and silently drop the white space that goes beyond. */
  readonly capacity?: { readonly bytes: number; readonly encoding: 'utf8' | 'utf16le' | 'latin1' };
  /** A view's column may be a literal, whose collation does not take precedence over a parameter's. */
  readonly collation?: string;
  /** Converts to text a value that is not text, or that does not sort as its text. */
  readonly asText?: (column: Sql) => Sql;
  /** Set when comparing the column with a text follows the column's own sort order. */
  readonly ordered?: boolean;
  /** Set when the column's character set may lack a character. */
  readonly narrow?: boolean;
}

export class MysqlText extends MysqlColumnType {
  readonly #options: TextOptions;

  constructor(traits: FieldTraits, options: TextOptions = {}) {
    super(traits);
    this.#options = options;
  }

  override select(column: Sql): Sql {
    return this.#options.asText?.(column) ?? column;
  }

  override operand(column: Sql): Sql {
    return this.#options.ordered ? column : this.select(column);
  }

  override sortPrefix(column: Sql): SortPrefix | undefined {
    if (this.#options.ordered || (this.traits.length ?? Infinity) <= SORTED_SIZE) return undefined;
    return {
      operand: sql`left(${this.select(column)}, ${sql.lit(SORTED_SIZE)})`,
      bind: (cell) =>
        this.comparand([...String(cell).slice(0, 2 * SORTED_SIZE)].slice(0, SORTED_SIZE).join('')),
    };
  }

  /** A text with a binary collation can be reported as bytes. */
  toWire(raw: unknown): Cell {
    return asText(raw);
  }

  /** When MySQL cannot convert a bare parameter, its error does not name the column. With `concat` it does. */
  bind(cell: Cell): Sql {
    return this.#options.narrow ? sql`concat(${cell})` : this.comparand(cell);
  }

  override listForm(): ListForm | undefined {
    const { asText, ordered = false } = this.#options;
    return plainForm(String, ordered || !asText);
  }

  override excerptSql(column: Sql): ExcerptSql | undefined {
    if (this.#options.ordered || (this.traits.length ?? Infinity) <= LONG_CHARACTERS) return undefined;
    const text = this.select(column);
    const size = sql`char_length(${text})`;
    return {
      isLong: sql`${size} > ${sql.lit(LONG_CHARACTERS)}`,
      preview: sql`left(${text}, ${sql.lit(PREVIEW)})`,
      size,
      bytes: sql`octet_length(${text})`,
      digest: sql`sha2(${text}, 256)`,
    };
  }

  override toCell(field: Field, value: string): Cell {
    const { padded, capacity } = this.#options;
    if (padded) refuseTrailingSpace(field, value);
    const size =
      capacity?.encoding === 'utf8'
        ? byteLength(value)
        : value.length * (capacity?.encoding === 'utf16le' ? 2 : 1);
    if (capacity && size > capacity.bytes) {
      throw fieldError(field, '{field} can hold at most {length} bytes.', { length: capacity.bytes });
    }
    return value;
  }

  protected override comparand(cell: Cell): Sql {
    const { collation } = this.#options;
    return collation ? sql`convert(${cell} using utf8mb4) collate ${sql.id(collation)}` : sql`${cell}`;
  }
}

export class MysqlBinary extends MysqlColumnType {
  /** BINARY(n) pads a shorter value with zeros. */
  readonly #padded: boolean;

  constructor(length: number | undefined, padded: boolean) {
    super({ type: 'binary', length });
    this.#padded = padded;
  }

  override text(column: Sql): Sql {
    return super.text(sql`hex(${column})`);
  }

  override sortPrefix(column: Sql): SortPrefix | undefined {
    if ((this.traits.length ?? Infinity) <= SORTED_SIZE) return undefined;
    return {
      operand: sql`left(${column}, ${sql.lit(SORTED_SIZE)})`,
      bind: (cell) => sql`${textToBytes(cell as string, 'base64').subarray(0, SORTED_SIZE)}`,
    };
  }

  toWire(raw: unknown): Cell {
    return bytesToText(raw as Uint8Array, 'base64');
  }

  bind(cell: Cell): Sql {
    return sql`${textToBytes(cell as string, 'base64')}`;
  }

  override listForm(): ListForm | undefined {
    return plainForm((cell) => textToBytes(cell as string, 'base64'));
  }

  override excerptSql(column: Sql): ExcerptSql | undefined {
    if ((this.traits.length ?? Infinity) <= LONG_BYTES) return undefined;
    const bytes = sql`octet_length(${column})`;
    return {
      isLong: sql`${bytes} > ${sql.lit(LONG_BYTES)}`,
      preview: sql`left(${column}, ${sql.lit(PREVIEW)})`,
      size: bytes,
      bytes,
      digest: sql`sha2(${column}, 256)`,
    };
  }

  override toCell(field: Field, value: Uint8Array): Cell {
    const { length = 0 } = this.traits;
    if (this.#padded && value.length !== length) {
      throw fieldError(field, '{field} must have exactly {length} bytes.', { length });
    }
    return this.toWire(value);
  }
}

/** A VECTOR, as the bytes of its floats. Its text has too few digits, and most functions and operators refuse it. */
export class MysqlVector extends MysqlBinary {
  constructor() {
    super(undefined, false);
  }

  override listForm(): undefined {
    return undefined;
  }

  override select(column: Sql): Sql {
    return sql`cast(${column} as binary)`;
  }

  override operand(column: Sql): Sql {
    return this.select(column);
  }

  override text(column: Sql): Sql {
    return sql`(convert(hex(${this.select(column)}) using utf8mb4) collate utf8mb4_bin)`;
  }

  override sortPrefix(column: Sql): SortPrefix | undefined {
    return super.sortPrefix(this.select(column));
  }

  override excerptSql(column: Sql): ExcerptSql | undefined {
    return super.excerptSql(this.select(column));
  }
}
