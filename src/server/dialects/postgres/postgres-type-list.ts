import type { ColumnType } from '../column-type.js';
import { integerRange } from '../numbers.js';
import * as types from './postgres-types.js';

/**
 * A type can be sorted if it has a B-tree class, its own or that of a type with the same representation. An
 * extension's class has operators of its own, which are not found by their bare names outside the search path.
 */
export const TYPES_QUERY = `select t.oid::text, t.typname, t.typtype, t.typbasetype::text, t.typtypmod, t.typlen > 0,
    case when t.typcategory = 'A' then t.typelem::text end, format_type(t.oid, -1),
    t.typtype in ('e', 'r', 'm') or exists (
      select from pg_opclass o join pg_am m on m.oid = o.opcmethod
      where m.amname = 'btree' and o.opcdefault and (o.opcintype = t.oid or o.opcintype in (
        select casttarget from pg_cast where castsource = t.oid and castmethod = 'b' and castcontext = 'i'))),
    case when t.typtype = 'e' then (select json_agg(enumlabel order by enumsortorder) from pg_enum where enumtypid = t.oid) end,
    case when t.typtype = 'b' and t.typnamespace <> 'pg_catalog'::regnamespace then (
      select json_agg(format('operator(%s.%s)', p.oprnamespace::regnamespace, p.oprname) order by a.amopstrategy)
      from pg_opclass o join pg_am m on m.oid = o.opcmethod
      join pg_amop a on a.amopfamily = o.opcfamily and a.amoplefttype = t.oid and a.amoprighttype = t.oid
      join pg_operator p on p.oid = a.amopopr where m.amname = 'btree' and o.opcdefault and o.opcintype = t.oid) end,
    t.typnamespace in (select n.oid from pg_namespace n, pg_roles u
      where pg_has_role(u.oid, 'member') and has_schema_privilege(u.oid, n.oid, 'usage'))
  from pg_type t where t.typtype <> 'c'`;

type TypeRow = [
  oid: string,
  name: string,
  kind: string,
  base: string,
  baseModifier: string,
  fixedSize: string,
  element: string | null,
  spelling: string,
  sortable: string,
  labels: string | null,
  operators: string | null,
  canBeNamed: string,
];

/** The modifiers of text and numeric types count the four bytes of a value's header. */
const HEADER = 4;

/** The types that hold times, and their arrays. */
const TIMED = /^_?(interval|time(stamp)?(tz)?|ts(tz)?(multi)?range)$/;

export function builtInType(
  name: string,
  modifier: number,
  operators?: types.Operators,
  spelling = name,
): ColumnType | undefined {
  const size = modifier < HEADER ? undefined : modifier - HEADER;
  const scale = modifier < 0 ? 6 : modifier;
  switch (name) {
    case 'int2':
    case 'int4':
    case 'int8':
      return new types.PostgresInteger(integerRange(8 * Number(name[3])));
    case 'numeric':
      // The precision is the upper half, and the scale the lowest eleven bits, with a sign.
      return size === undefined
        ? new types.PostgresDecimal()
        : new types.PostgresDecimal(size >> 16, ((size & 0x7ff) ^ 0x400) - 0x400);
    case 'money':
      return new types.PostgresMoney({ type: 'decimal' });
    case 'float4':
      return new types.PostgresFloat32({ type: 'float' });
    case 'float8':
      return new types.PostgresFloat({ type: 'float' });
    case '_float4':
      return new types.PostgresTextual(
        { type: 'other' },
        { modified: ['real[]::text::float8[]', 'float8[]'] },
      );
    case 'bool':
      return new types.PostgresBoolean({ type: 'boolean' });
    case 'bytea':
      return new types.PostgresBinary({ type: 'binary' });
    case 'date':
      return new types.PostgresTemporal({ type: 'date' });
    case 'time':
      return new types.PostgresTemporal({ type: 'time', scale });
    case 'timestamp':
      return new types.PostgresTemporal({ type: 'datetime', scale });
    case 'timestamptz':
      return new types.PostgresTemporal({ type: 'instant', scale });
    case 'text':
    case 'citext':
    case 'varchar':
    case 'bpchar':
      return new types.PostgresTextual(
        { type: 'text', length: size },
        { name: spelling, padded: name === 'bpchar', operators },
      );
    case 'name':
    case 'char': {
      // Both silently truncate a longer text.
      const modified = [name === 'name' ? 'name::text' : '"char"::text', 'text'] as const;
      return new types.PostgresTextual({ type: 'text' }, { short: true, modified });
    }
    case 'json':
      return new types.PostgresTextual({ type: 'json' }, { name, operandType: 'text' });
    case 'jsonb':
      return new types.PostgresTextual({ type: 'json' }, { name, parsed: true });
    default:
      return undefined;
  }
}

/** The types of one database, by their object ids. */
export class PostgresTypes {
  readonly #rows: ReadonlyMap<string, TypeRow>;

  constructor(rows: readonly unknown[][]) {
    this.#rows = new Map((rows as TypeRow[]).map((row) => [row[0], row]));
  }

  /** `declared` is the column's type as SQL, with its modifier. */
  columnType(oid: string, modifier: number, declared?: string, isDomain = false): ColumnType {
    const row = this.#rows.get(oid);
    if (!row) return new types.PostgresComposite();
    const [, name, kind, base, baseModifier, fixedSize, , spelling, , labels, operatorList] = row;
    const short = fixedSize === 't';
    const operators = operatorList === null ? undefined : (JSON.parse(operatorList) as types.Operators);
    if (kind === 'd') return this.columnType(base, Number(baseModifier), declared, true);
    // Without the use of its schema, no statement can name the type or its operators.
    const isOutOfReach = row[11] === 'f';
    if (kind === 'e') {
      const choices = JSON.parse(labels ?? '[]') as string[];
      // A domain does not inherit the operators of an enum.
      return new types.PostgresTextual(
        { type: 'enum', choices },
        {
          name: isOutOfReach ? undefined : spelling,
          short,
          operandType: isDomain ? (isOutOfReach ? 'text' : spelling) : undefined,
        },
      );
    }
    // A type such as regclass shows a name, but is compared as a number.
    if (isOutOfReach || (name.startsWith('reg') && short))
      return new types.PostgresTextual(
        { type: name === 'citext' ? 'text' : 'other' },
        { short, operandType: 'text' },
      );
    const sortable = this.#isSortable(oid);
    return (
      builtInType(name, modifier, operators, spelling) ??
      new types.PostgresTextual(
        { type: 'other' },
        {
          name: spelling,
          short,
          operators,
          timed: TIMED.test(name),
          operandType: sortable ? undefined : 'text',
          modified: sortable && modifier >= 0 && declared !== undefined ? [declared, spelling] : undefined,
        },
      )
    );
  }

  #isSortable(oid: string): boolean {
    const row = this.#rows.get(oid);
    if (!row) return false;
    const [, , kind, base, , , element, , sortable] = row;
    return kind === 'd'
      ? this.#isSortable(base)
      : element === null
        ? sortable === 't'
        : this.#isSortable(element);
  }
}
