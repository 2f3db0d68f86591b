import type { ColumnType } from '../column-type.js';
import { integerRange } from '../numbers.js';
import { isGeometry, MysqlGeometry, type Srid } from './mysql-geometry.js';
import { jsonText, MysqlParsedJson } from './mysql-json.js';
import { MysqlEnum, MysqlLossyEnum, MysqlSet } from './mysql-labels.js';
import { asChar, MysqlBinary, MysqlText, MysqlVector } from './mysql-strings.js';
import { MysqlTemporal } from './mysql-temporal.js';
import { MysqlBoolean, MysqlDecimal, MysqlFloat, MysqlInteger, MysqlYear } from './mysql-types.js';

const INTEGER_BITS: Readonly<Record<string, number>> = {
  tinyint: 8,
  smallint: 16,
  mediumint: 24,
  int: 32,
  bigint: 64,
};
const SIZE_BYTES: Readonly<Record<string, number>> = {
  tiny: 2 ** 8 - 1,
  '': 2 ** 16 - 1,
  medium: 2 ** 24 - 1,
};
const ESCAPES: Readonly<Record<string, string>> = { "''": "'", '\\0': '\0', '\\n': '\n', '\\r': '\r' };
const TEMPORAL = { time: 'time', datetime: 'datetime', timestamp: 'instant' } as const;

function labelsOf(declared: string): string[] {
  return [...declared.matchAll(/'((?:[^'\\]|''|\\.)*)'/gs)].map(([, label]) =>
    label!.replace(/''|\\./gs, (escape) => ESCAPES[escape] ?? escape[1]!),
  );
}

export interface TextTraits {
  readonly charset?: string | null;
  /** Given only for the column of a view. */
  readonly collation?: string | null;
  /** Set for MariaDB's JSON, which is stored as it is written. */
  readonly verbatim?: boolean;
  /** For a geometry: the reference system of new values. */
  readonly srid?: Srid | undefined;
}

/** The type for a declaration as `information_schema` spells it, such as `decimal(14,2) unsigned`. */
export function mysqlType(
  declared: string,
  { charset, collation, verbatim, srid }: TextTraits = {},
): ColumnType {
  const [, name = '', first, second] = /^(\w+)(?:\((\d+)(?:,(\d+))?\))?/.exec(declared) ?? [];
  const [size, scale] = [first, second].map((digits) => (digits === undefined ? undefined : Number(digits)));
  const bytes = SIZE_BYTES[name.replace(/(text|blob)$/, '')];
  const alphabet = {
    collation: charset === 'utf8mb4' && collation ? collation : undefined,
    narrow: Boolean(charset) && charset !== 'utf8mb4',
  };
  if (name === 'bit' && size === 1) return new MysqlBoolean([0n, 1n]);
  if (name === 'tinyint' && size === 1) return new MysqlBoolean(integerRange(8, / unsigned/.test(declared)));
  if (INTEGER_BITS[name])
    return new MysqlInteger({ range: integerRange(INTEGER_BITS[name], / unsigned/.test(declared)) });
  if (name.endsWith('blob')) return new MysqlBinary(bytes, false);
  if (name.endsWith('text')) {
    const encoding = charset?.startsWith('utf8')
      ? 'utf8'
      : /^(ucs2|utf16)/.test(charset ?? '')
        ? 'utf16le'
        : 'latin1';
    return new MysqlText(
      { type: 'text' },
      { capacity: bytes ? { bytes, encoding } : undefined, ...alphabet },
    );
  }
  if (isGeometry(name)) return new MysqlGeometry(name, srid);

  switch (name) {
    case 'bit':
      return new MysqlInteger({ range: integerRange(size ?? 64, true), needsCast: true });
    case 'year':
      return new MysqlYear();
    case 'decimal':
      return new MysqlDecimal({ type: 'decimal', precision: size, scale });
    case 'float':
    case 'double':
      return new MysqlFloat(name === 'float', scale);
    case 'date':
      return new MysqlTemporal({ type: 'date' });
    case 'time':
    case 'datetime':
    case 'timestamp':
      return new MysqlTemporal({ type: TEMPORAL[name], scale: size ?? 0 });
    case 'char':
    case 'varchar':
      return new MysqlText({ type: 'text', length: size }, { padded: name === 'char', ...alphabet });
    case 'binary':
    case 'varbinary':
      return new MysqlBinary(size, name === 'binary');
    case 'vector':
      return new MysqlVector();
    case 'json':
      return verbatim ? new MysqlText({ type: 'json' }, { asText: jsonText }) : new MysqlParsedJson();
    case 'enum':
    case 'set': {
      const labels = labelsOf(declared);
      if (labels.length === 0)
        return new MysqlText({ type: name === 'enum' ? 'text' : 'other' }, { asText: asChar });
      if (name === 'set') return new MysqlSet(labels);
      const hasExactLabels = charset !== 'utf8mb4' || !labels.some((label) => label.includes('?'));
      return hasExactLabels ? new MysqlEnum(labels) : new MysqlLossyEnum(labels);
    }
    default:
      return new MysqlText({ type: 'other' }, { asText: asChar, ordered: /^(uuid|inet[46])$/.test(name) });
  }
}
