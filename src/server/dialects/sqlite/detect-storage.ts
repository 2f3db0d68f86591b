// SQLite has no dates and no booleans, so each language and framework has chosen a form for them. The values show which.
import { sql } from 'kysely';
import { isDated } from '../../../protocol/expressions/conversions.js';
import type { Value } from '../../../protocol/value.js';
import { anyOf, type Sql } from '../../sql/fragments.js';
import { groupBy, type Column, type Table } from '../catalogue.js';
import type { Reader } from '../dialect.js';
import type { Storage } from '../storage.js';
import { storedAs } from '../stored-as.js';
import { classifyError } from './sqlite-faults.js';
import { SqliteTemporal, TIME_DAY, type Spelling } from './sqlite-temporal.js';

/** How many rows are read at each end of a table. */
const SAMPLE_ROWS = 100;
/** How many are searched for the values of a column that is NULL in all of those. */
const SPARSE_ROWS = 10_000;

/** Django and Rails make these tables. They find a time by its exact text, so ours must be theirs to the last zero. */
const MICROSECOND_TABLES = ['django_migrations', 'ar_internal_metadata'];

/** `declared` is SQLite's own form. `numbers` count time in an unknown way. */
type Form = Storage | 'declared' | 'numbers';

/** What a column's values show: their form, and for text one that is spelt as most are. */
interface Finding {
  readonly form: Form;
  readonly example?: string | undefined;
}

const PAIRS: readonly (readonly [string | number, string | number])[] = [
  [1, 0],
  [-1, 0],
  ...['t f', 'true false', 'y n', 'yes no', 'on off'].flatMap((pair) =>
    [pair, pair.toUpperCase(), pair.replace(/\b\w/g, (first) => first.toUpperCase())].map(
      (each) => each.split(' ') as [string, string],
    ),
  ),
];

function flagForm(values: readonly unknown[]): Form | undefined {
  const texts = values.map(String);
  const scores = PAIRS.map((pair) => texts.filter((text) => pair.map(String).includes(text)).length);
  const best = Math.max(...scores);
  if (best === 0) return undefined;
  const pair = PAIRS[scores.indexOf(best)]!;
  // Any number is a boolean to SQLite, so a stray letter among numbers is not the column's form.
  const numbers = texts.filter((text) => /^-?\d+$/.test(text) && !pair.map(String).includes(text));
  return scores[0] === best || numbers.length >= best ? 'declared' : pair;
}

function timeForm(values: readonly unknown[], isCoreData: boolean): Form | undefined {
  const texts = values.filter((value) => typeof value === 'string' && /^\d{4}-/.test(value)) as string[];
  // A zero stands for no time in any unit.
  const numbers = values.flatMap(
    (value) => (/bigint|number/.test(typeof value) && Math.abs(Number(value))) || [],
  );
  if (texts.length + numbers.length === 0) return undefined;
  if (texts.length >= numbers.length) return 'declared';
  if (isCoreData) return 'core-data';
  // Most times lie well after 1970, so the larger ones tell the unit. The very largest may stand for "never".
  const size = numbers.sort((a, b) => a - b)[Math.floor(0.75 * numbers.length)]!;
  if (size >= 1_721_425 && size < 5_373_484) return 'julian';
  // Below this lie years and dates such as 20311224, and above it nanoseconds and ticks.
  if (size < 1e8 || size >= 1e16 || (size > 1.9e13 && size < 2.2e13)) {
    // Among other strays, such numbers are only more strays, and the column must still take a date.
    return values.every((value) => value === '' || /bigint|number/.test(typeof value))
      ? 'numbers'
      : undefined;
  }
  return size < 1e11 ? 'epoch-seconds' : size < 1e14 ? 'epoch-milliseconds' : 'epoch-microseconds';
}

const kindOf = ({ type: { traits } }: Column): string | undefined =>
  traits.type === 'boolean' || traits.type === 'time' || isDated(traits) ? traits.type : undefined;

/** What a default gives away of a column that has no values yet. */
function formOfDefault(column: Column): Form | undefined {
  const { default: text = '' } = column;
  if (kindOf(column) === 'boolean')
    return /^[a-z]+$/i.test(text) && !/^(true|false)$/i.test(text) ? flagForm([text]) : undefined;
  if (kindOf(column) === 'time') return undefined;
  if (/unixepoch\(|strftime\('%s'/i.test(text))
    return text.includes('1000') ? 'epoch-milliseconds' : 'epoch-seconds';
  return /^\(*julianday\('now'\)\)*$/i.test(text) ? 'julian' : undefined;
}

/** The first item of the largest group. */
const commonest = <T>(items: readonly T[], keyOf: (item: T) => unknown): T | undefined =>
  [...groupBy(items, keyOf).values()].sort((a, b) => b.length - a.length)[0]?.[0];

function findingOf(column: Column, values: readonly unknown[], isCoreData: boolean): Finding | undefined {
  const kind = kindOf(column);
  const texts = values.filter(
    (value): value is string =>
      typeof value === 'string' &&
      (typeof column.type.toWire(value) === 'string' ||
        (kind === 'time' && value.startsWith(TIME_DAY)) ||
        (kind === 'instant' && /^\d{4}-/.test(value))),
  );
  const example = commonest(texts, (text) => text.replace(/\.\d+/, '').replace(/\d/g, '0'));
  if (kind === 'time') return example === undefined ? undefined : { form: 'declared', example };
  const form = kind === 'boolean' ? flagForm(values) : timeForm(values, isCoreData);
  return form && { form, example };
}

async function findingsOf(reader: Reader, table: Table): Promise<Map<Column, Finding>> {
  const columns = table.columns.filter(kindOf);
  if (columns.length === 0) return new Map();
  const ids = columns.map(({ name }) => sql.id(name));
  const list = sql.join(ids.map((id) => sql`iif(length(${id}) < 80, ${id}, null)`));
  const read = (from: Sql): Promise<unknown[][]> =>
    reader.rows(sql`select ${list} from ${from} limit ${sql.lit(SAMPLE_ROWS)}`).catch((error: unknown) => {
      // What is wrong with one table shows when that is opened.
      if (/unusable|schema|value/.test(classifyError(error)?.kind ?? '')) return [];
      throw error;
    });
  const rows = await read(table.id);
  if (rows.length === SAMPLE_ROWS && table.kind === 'table') {
    const [key] = table.key;
    if (key !== undefined) rows.push(...(await read(sql`${table.id} order by ${sql.id(key)} desc`)));
    const empty = ids.filter((_, at) => rows.every((row) => row[at] === null));
    const first = sql`(select ${sql.join(ids)} from ${table.id} limit ${sql.lit(SPARSE_ROWS)})`;
    if (empty.length > 0)
      rows.push(...(await read(sql`${first} where ${anyOf(empty.map((id) => sql`${id} is not null`))}`)));
  }
  const isCoreData = table.columns.some(({ name }) => name === 'Z_PK');
  return new Map(
    columns.flatMap((column, at) => {
      const values = rows.map((row) => row[at]).filter((value) => value !== null);
      const finding = findingOf(column, values, isCoreData);
      return finding ? [[column, finding]] : [];
    }),
  );
}

/** What most of some columns of the same kind show. */
function customOf(column: Column, findings: Iterable<readonly [Column, Finding]>): Finding | undefined {
  const alike = [...findings].filter(
    ([other, { form }]) => kindOf(other) === kindOf(column) && form !== 'numbers',
  );
  return commonest(alike, ([, { form }]) => form)?.[1];
}

const defaultsToNow = (column: Column): boolean => /^current_(timestamp|date)$/i.test(column.default ?? '');

function withSpelling(column: Column, spelling: Spelling): Column {
  if (!(column.type instanceof SqliteTemporal)) return column;
  // SQLite's own default has a space for the T, and would sort before every other value of its day.
  const isIsoInUtc = kindOf(column) === 'datetime' && /T[\d:.]+(Z|\+00:00)?$/.test(spelling.example ?? '');
  return {
    ...column,
    type: column.type.spelt(spelling),
    supplied: isIsoInUtc && defaultsToNow(column) ? () => new Date().toISOString().slice(0, 19) : undefined,
  };
}

function withForm(
  { dialect: { expressions } }: Reader,
  column: Column,
  form: Exclude<Form, 'declared'>,
): Column {
  const declared = column.type;
  if (form === 'numbers') {
    const { type } = expressions.cast(sql``, 'decimal');
    return { ...column, type, detected: { declared, storage: undefined } };
  }
  const now = (): Value => {
    const text = new Date().toISOString();
    return { date: text.slice(0, 10), instant: text }[declared.traits.type as string] ?? text.slice(0, -1);
  };
  // Prisma declares a default of text, and then supplies every value itself.
  const isNow = typeof form === 'string' && defaultsToNow(column);
  const precise = form === 'epoch-milliseconds' || form === 'epoch-microseconds';
  const flag = typeof form !== 'string' && /^(true|false|[01])$/i.test(column.default ?? '');
  return {
    ...column,
    type: storedAs(expressions, declared, undefined, form),
    detected: { declared, storage: form },
    supplied: isNow
      ? () => (precise ? now() : String(now()).replace(/\.\d+/, ''))
      : flag
        ? () => /^(true|1)$/i.test(column.default!)
        : undefined,
  };
}

/** Gives each column of dates or booleans the type of the form that its values have, or else that its like have. */
export async function detectStorage(reader: Reader, tables: readonly Table[]): Promise<Table[]> {
  const found = new Map<Table, Map<Column, Finding>>();
  for (const table of tables) if (table.kind === 'table') found.set(table, await findingsOf(reader, table));
  const all = [...found.values()].flatMap((findings) => [...findings]);
  // A view may take long to give its first row, and has no form that no table has.
  const hasOtherForms = all.some(([, { form }]) => form !== 'declared');
  for (const table of tables)
    if (table.kind === 'view' && hasOtherForms) found.set(table, await findingsOf(reader, table));

  const hasMicroseconds = tables.some(({ name }) => MICROSECOND_TABLES.includes(name));
  const typed = (column: Column, { form, example }: Finding = { form: 'declared' }): Column =>
    form === 'declared' ? withSpelling(column, { example, hasMicroseconds }) : withForm(reader, column, form);
  return tables.map((table) => {
    const findings = found.get(table) ?? new Map<Column, Finding>();
    const columns = table.columns.map((column) => {
      if (findings.has(column)) return typed(column, findings.get(column));
      if (!kindOf(column)) return column;
      const form = formOfDefault(column);
      const guess = form ? { form } : (customOf(column, findings) ?? customOf(column, all));
      return { ...typed(column, guess), isUndecided: true };
    });
    return { ...table, columns };
  });
}
