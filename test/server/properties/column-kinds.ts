// Every column type that each dialect maps, with the values that it holds and those that it would alter.
import fc from 'fast-check';
import { IS_ORACLE_MYSQL, type EngineName } from '../../support/engines.js';
import * as range from './value-ranges.js';
import { oneOf, type ValueRange } from './value-ranges.js';

export interface ColumnKind extends ValueRange {
  readonly type: string;
  /** SQL for what other programs may have stored, and a user could not type. */
  readonly oddities?: readonly string[];
  /** SQL for a parameter of the plain driver. */
  readonly parameter?: string;
  /** Set when the engine cannot index the type, which therefore is no key. */
  readonly unindexable?: boolean;
  /** Set when an edit pads a fraction with zeros, to be spelt like the value that it replaces. */
  readonly keepsStoredFormat?: boolean;
  /** What the column `v` is sorted by, where that is not the column itself. */
  readonly sortedBy?: string;
}

const kind = (type: string, values: ValueRange, more: Partial<ColumnKind> = {}): ColumnKind => ({
  type,
  ...values,
  ...more,
});
const booleans = { ...oneOf(true, false), unfit: [2] };
const LABELS = ['oak, oiled', "it's ash", '2', '1', 'Yew\\', '<5kg&'];

const MISFITS = ["'n/a'", "x'00ff'", '1.5', '9223372036854775807', '9e999', "''", 'zeroblob(300)'];
const numberLike = fc.stringMatching(/^ ?[+-]?0\d{1,3}(\.\d{0,3})?(e\d{1,6})?$/);
/** A column of numeric affinity takes only the texts that it does not turn into another number. */
const numericTexts = {
  ...oneOf('7', '1.5', 'x7', '0x10', ''),
  unfit: ['007', '12e3456'],
  anyUnfit: numberLike,
};
const unbounded = { anyUnfit: undefined };

const SQLITE = [
  kind('bigint', range.integers(64)),
  kind('numeric(15,4)', range.decimals(15, 4)),
  kind('numeric', oneOf('9223372036854775807', '0.1', '-100000000000000000000'), {
    parameter: 'cast(? as numeric)',
    unfit: ['700000000000000.000321', '9223372036854775809', 'NaN'],
  }),
  kind('real', range.doubles(Infinity, -Infinity), { unfit: [NaN] }),
  kind('boolean', booleans),
  kind('varchar(9)', range.texts(9)),
  kind('varchar(9) collate nocase', range.texts(9)),
  kind('varchar(9) collate rtrim', range.texts(9)),
  kind('text', { ...range.longTexts, edges: [...range.longTexts.edges, 'a\0b', `${'x'.repeat(1500)}\0b`] }),
  kind('blob', range.blobs),
  kind('date', range.dates),
  kind('time', range.times(9), { ...unbounded, keepsStoredFormat: true }),
  kind('datetime', range.datetimes(9), { ...unbounded, keepsStoredFormat: true }),
  kind('timestamptz', range.instants(9), unbounded),
  kind('json', range.jsonTexts, { unfit: ['1.0', '1e5000', '12345678901234567890'] }),
  kind('uuid', numericTexts),
  kind('any', numericTexts),
  kind('', oneOf('007', '5 ', 'a', '')),
].map((each) => ({ ...each, oddities: MISFITS }));

const BEYOND_ISO = ["'infinity'", "'-infinity'", "'0044-03-15 BC'", "'10000-01-01'"];
const asText = { unindexable: true, sortedBy: 'v::text' };

const POSTGRES = [
  kind('smallint', range.integers(16)),
  kind('integer', range.integers(32)),
  kind('bigint', range.integers(64)),
  kind('numeric(60,20)', range.decimals(60, 20), { oddities: ["'NaN'"] }),
  kind('numeric', oneOf('1.500', '1.5', 'NaN', '-Infinity', `0.${'0'.repeat(1200)}1`, '9'.repeat(1200))),
  kind('numeric(3,-2)', oneOf('99900', '0', '-100'), { unfit: ['150', '100000', '100.5'] }),
  kind('money', range.decimals(18, 2), { unfit: ['92233720368547758.08'] }),
  kind('real', range.singles(NaN, -0, 0, Infinity)),
  kind('double precision', range.doubles(NaN, -0, -Infinity)),
  kind('boolean', booleans),
  kind('varchar(9)', range.texts(9)),
  kind('varchar(9) collate "und-x-icu"', range.texts(9)),
  kind('varchar(9) collate blind', range.texts(9)),
  kind('char(9)', range.padded(range.texts(9))),
  kind('code', range.texts(9)),
  kind('name', range.texts(9), { unfit: ['山'.repeat(22)] }),
  kind('"char"', oneOf('a', 'B', ''), { unfit: ['ab', 'é'] }),
  kind('text', range.longTexts, { unfit: ['a\0b'] }),
  kind('bytea', range.blobs),
  kind('wood', oneOf(...LABELS), { unfit: ['yew\\'] }),
  kind('date', range.dates, { oddities: BEYOND_ISO }),
  kind('time', range.times(6, '24:00:00')),
  kind('timestamp', range.datetimes(6), { oddities: BEYOND_ISO }),
  kind('timestamp(0)', range.datetimes(0)),
  kind('timestamptz', range.instants(6), { oddities: BEYOND_ISO }),
  kind('json', range.jsonTexts, asText),
  kind('jsonb', oneOf('"42"', '42', 'null', '[1.0, 9007199254740993]', '{"a": {"a": 1}, "b": ["a", "a"]}'), {
    unfit: ['{"a": 1, "a": 2}', '[{"b": {"é": 1, "\\u00e9": 2}}]', '"\\u0000"'],
  }),
  kind('uuid', range.uuids),
  kind('interval', oneOf('1 day', '24:00:00', '-1 years +00:00:00.000001'), { unfit: ['0.0000004 s'] }),
  kind('interval day', oneOf('2 days', '1 day'), { unfit: ['1 day 03:00'] }),
  kind('timetz', oneOf('10:00:00+02', '08:00:00+00', '08:00:00.000001-03:30'), {
    unfit: ['10:00:00.1234567+02'],
  }),
  kind('numeric(30,2)[]', oneOf('{}', '{9007199254740993.25,NULL}', '{{1.00},{2.00}}'), {
    unfit: ['{1.005}'],
  }),
  kind('real[]', oneOf('{0.1,NaN,NULL}', '{-0,3.4028235e+38}'), { unfit: ['{16777217}'] }),
  kind('varchar(3)[]', oneOf('{"a,b","",NULL}', '{"a "}'), { unfit: ['{"abc "}'] }),
  kind('tsrange', oneOf('empty', '["2031-03-09 02:30:00",)'), { unfit: ['[2031-03-09 02:30:00.1234567,)'] }),
  kind('inet', oneOf('10.0.0.1/32', '9.0.0.0/8', '::1/128')),
  kind('varbit(4)', oneOf('', '1', '0110'), { unfit: ['01101'] }),
  kind('point', oneOf('(0.1,-0)', '(1e+300,2)'), asText),
];

const ZERO_DATES = ["'0000-00-00'", "'2031-00-00'", "'2031-02-30'"];
const TIMESTAMPS = ['1970-01-01T00:00:01', '2038-01-19T03:14:07'] as const;
// MySQL would read the parameter of a direct cast as a signed integer.
const unsigned = { parameter: 'cast(cast(? as decimal(20)) as unsigned)' };
const long = { unindexable: true, sortedBy: 'left(v, 2000)' };
const cents = {
  edges: [1.14, -1.14, 9999.99, 0.07],
  any: fc.integer({ min: -999999, max: 999999 }).map((each) => each / 100),
  unfit: [1.255, 10000],
};

const MARIADB_ONLY = [
  kind('json', range.jsonTexts, long),
  kind('uuid', range.uuids),
  kind('inet6', oneOf('::1', '2001:db8::9', '2001:db8::10')),
];

/** MySQL stores JSON as a parsed document. These are spelt as it spells them. */
const parsedJson = {
  ...oneOf(
    ...['"42"', '42', 'null', '[1.0, 9007199254740993, 18446744073709551615]', '"\\u0000"'],
    '{"a": {"a": 1}, "b": ["a", "a"]}',
    `[${Array(400).fill('"😀"').join(', ')}]`,
  ),
  unfit: ['{a}', '', '{"a": 1, "a": 2}', '1e400', '0.1234567890123456789', '"\\ud800"'],
};

const ORACLE_ONLY = [
  kind('json', parsedJson, { ...long, sortedBy: 'left(cast(v as char), 2000) collate utf8mb4_bin' }),
  kind('varchar(9) collate utf8mb4_0900_as_cs', range.texts(9)),
  kind('varchar(9) collate utf8mb4_0900_bin', range.texts(9)),
  kind('varchar(9) collate utf8mb4_general_ci', range.texts(9)),
];

const MYSQL = [
  kind('tinyint', range.integers(8)),
  kind('smallint unsigned', range.integers(16, true)),
  kind('mediumint', range.integers(24)),
  kind('int zerofill', range.integers(32, true)),
  kind('bigint', range.integers(64)),
  kind('bigint unsigned', range.integers(64, true)),
  kind('bit(10)', range.integers(10, true), unsigned),
  kind('bit(64)', range.integers(64, true), unsigned),
  kind('year', oneOf(1901, 2155, 2000), { unfit: [31, 1900], oddities: ["'0000'"] }),
  kind('decimal(65,30)', range.decimals(65, 30)),
  kind('decimal(40,0)', range.decimals(40, 0)),
  kind('float', range.singles()),
  kind('double', range.doubles(), { unfit: [NaN, Infinity] }),
  kind('float(6,2)', cents),
  kind('double(6,2)', cents),
  kind('boolean', booleans, { oddities: ['2', '-1'] }),
  kind('bit(1)', booleans, unsigned),
  kind('varchar(9)', range.texts(9)),
  kind('varchar(9) collate utf8mb4_bin', range.texts(9)),
  kind('varchar(9) collate utf8mb4_unicode_520_ci', range.texts(9)),
  kind('varchar(9) character set utf16', range.texts(9)),
  kind('varchar(9) collate latin1_german2_ci', range.texts(9, 'aeAäßs €'), { unfit: ['ё'] }),
  kind('varchar(9) character set utf8mb3', range.texts(9, 'aAеЁ\ufeff山'), { unfit: ['😀'] }),
  kind('char(9)', range.padded(range.texts(9))),
  kind('tinytext', range.texts(9), { ...long, unfit: ['山'.repeat(86), `${'山'.repeat(85)} `] }),
  kind('longtext', range.longTexts, long),
  kind('binary(4)', range.bytes(4, 4)),
  kind('varbinary(4)', range.bytes(0, 4)),
  kind('blob', range.blobs, long),
  kind("enum('oak, oiled', 'it''s ash', '2', '1', 'Yew\\\\', '<5kg&')", oneOf(...LABELS), {
    unfit: ['3', 'yew\\'],
    oddities: ["'pine'"],
  }),
  kind("enum('why?', 'b😀', 'a')", oneOf('why?', 'b😀', 'a'), { unfit: ['2', 'A', 'a '] }),
  kind("set('z', 'a', '1')", oneOf('', 'z', 'a', '1', 'z,1'), { unfit: ['2', 'A'] }),
  kind('date', range.dates, { oddities: ZERO_DATES }),
  kind('time(6)', range.times(6, '-838:59:59', '838:59:59', '100:00:00', '-00:00:01')),
  kind('time', range.times(0)),
  kind('datetime(6)', range.datetimes(6), { oddities: ZERO_DATES }),
  kind('datetime', range.datetimes(0)),
  kind('timestamp(6) null', range.instants(6, TIMESTAMPS), {
    unfit: ['1969-12-31T23:59:59Z'],
    oddities: ["'0000-00-00'"],
  }),
  ...(IS_ORACLE_MYSQL ? ORACLE_ONLY : MARIADB_ONLY),
];

export const KINDS: Record<EngineName, readonly ColumnKind[]> = {
  sqlite: SQLITE,
  postgres: POSTGRES,
  mysql: MYSQL,
};

/** What the kinds need, and settings of which no value may take notice. */
export const SET_UP: Record<EngineName, string> = {
  sqlite: '',
  postgres: `
    create type wood as enum ('oak, oiled', 'it''s ash', '2', '1', 'Yew\\', '<5kg&');
    create domain code as varchar(9);
    create collation blind (provider = icu, locale = 'und-u-ks-level1', deterministic = false);
    do $$ begin execute format(
      'alter database %1$I set timezone = ''America/Los_Angeles''; alter database %1$I set datestyle = german;
       alter database %1$I set extra_float_digits = -3; alter database %1$I set bytea_output = escape',
      current_database()); end $$;`,
  mysql: `set sql_mode = 'ANSI_QUOTES,ALLOW_INVALID_DATES', max_sort_length = 32768;`,
};
