import { sql } from 'kysely';
import { fieldError } from '../../../protocol/data-error.js';
import type { Field } from '../../../protocol/field.js';
import type { Sql } from '../../sql/fragments.js';
import type { Cell } from '../column-type.js';
import { MysqlText } from './mysql-strings.js';

export const isGeometry = (declared: string): boolean =>
  /^(geom|(multi)?(point|linestring|polygon))/.test(declared);

/** MariaDB would drop whatever follows a geometry's last parenthesis. */
function isOneGeometry(text: string): boolean {
  let depth = 0;
  for (const { 0: mark, index } of text.matchAll(/[()]/g))
    if ((depth += mark === '(' ? 1 : -1) === 0) return text.slice(index + 1).trim() === '';
  return /^\s*\w+\s+empty\s*$/i.test(text);
}

/** Where new values get their reference system from. */
export interface Srid {
  /** The system for a row that has no geometry yet. */
  readonly value: Sql;
  /** Set when the column allows no other. */
  readonly isDeclared?: boolean;
}

/** A geometry as well-known text. That leaves out its reference system, which a write therefore keeps. */
export class MysqlGeometry extends MysqlText {
  override readonly isPartial = true;
  readonly #declared: string;
  readonly #srid: Srid;

  constructor(declared: string, srid: Srid = { value: sql`0` }) {
    super({ type: 'other' }, { asText: (column) => sql`st_astext(${column})` });
    this.#declared = declared;
    this.#srid = srid;
  }

  override assigned(cell: Cell, current?: Sql): Sql {
    const { value } = this.#srid;
    return sql`st_geomfromtext(${cell}, ${current ? sql`coalesce(st_srid(${current}), ${value})` : value})`;
  }

  override listForm(): undefined {
    return undefined;
  }

  override toCell(field: Field, value: string): Cell {
    if (!isOneGeometry(value))
      throw fieldError(field, '{field} must be well-known text, such as POINT(10.75 59.91).');
    // MySQL would refuse another shape too, but without naming the column.
    const fits = this.#declared.startsWith('geom') || /\w+/.exec(value)?.[0].toLowerCase() === this.#declared;
    if (!fits) throw fieldError(field, '{field} cannot hold this value.');
    return value;
  }

  /** MariaDB makes NULL of a text that it cannot read. MySQL also checks the range of a latitude and a longitude. */
  override roundTripCheck(cell: Cell): Sql {
    return sql`st_geomfromtext(${cell}, ${this.#srid.isDeclared ? this.#srid.value : sql`0`}) is not null`;
  }
}
