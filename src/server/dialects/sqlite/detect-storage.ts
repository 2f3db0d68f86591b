// SQLite has no dates and no booleans, so each language and framework has chosen a form for them. The values show which.
import { sql } from 'kysely';
import { isDated } from '../../../protocol/expressions/conversions.js';
import { isoInstant } from '../../../protocol/iso-text.js';
import type { Value } from '../../../protocol/value.js';
import { groupBy, type Column, type Table } from '../catalogue.js';
import type { Reader } from '../dialect.js';
import type { Storage } from '../storage.js';
import { storedAs } from '../stored-as.js';
import { classifyError } from './sqlite-faults.js';

/** How many rows are read at each end of a table. */
const SAMPLE_ROWS = 100;

/** `declared` is SQLite's own form. `numbers` count time in an unknown way, and `zoned` text is not canonical. */
type Form = Storage | 'declared' | 'numbers' | 'zoned';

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
  return scores[0] === best ? 'declared' : PAIRS[scores.indexOf(best)];
}

function timeForm({ type }: Column, values: readonly unknown[], isCoreData: boolean): Form | undefined {
  const texts = values.filter((value) => typeof value === 'string' && /^\d{4}-/.test(value)) as string[];
  // A zero stands for no time in any unit.
  const numbers = values.flatMap(
    (value) => (/bigint|number/.test(typeof value) && Math.abs(Number(value))) || [],
  );
  if (texts.length + numbers.length === 0) return undefined;
  if (texts.length >= numbers.length) {
    const canonical = texts.filter((text) => isoInstant(text) === text);
    return type.traits.type === 'instant' && 2 * canonical.length < texts.length ? 'zoned' : 'declared';
  }
  if (isCoreData) return 'core-data';
  // Most times lie well after 1970, so the larger ones tell the unit. The very largest may stand for "never".
  const size = numbers.sort((a, b) => a - b)[Math.floor(0.75 * numbers.length)]!;
  if (size >= 1_721_425 && size < 5_373_484) return 'julian';
  // Below this lie years and dates such as 20311224, and above it nanoseconds and ticks.
  if (size < 1e8 || size >= 1e16 || (size > 1.9e13 && size < 2.2e13)) return 'numbers';
  return size < 1e11 ? 'epoch-seconds' : size < 1e14 ? 'epoch-milliseconds' : 'epoch-microseconds';
}

const kindOf = ({ type: { traits } }: Column): string | undefined =>
  traits.type === 'boolean' || isDated(traits) ? traits.type : undefined;

/** What a default gives away of a column that has no values yet. */
function formOfDefault(column: Column): Form | undefined {
  const { default: text = '' } = column;
  if (kindOf(column) === 'boolean')
    return /^[a-z]+$/i.test(text) && !/^(true|false)$/i.test(text) ? flagForm([text]) : undefined;
  if (/unixepoch\(|strftime\('%s'/i.test(text))
    return text.includes('1000') ? 'epoch-milliseconds' : 'epoch-seconds';
  return /^\(*julianday\('now'\)\)*$/i.test(text) ? 'julian' : undefined;
}

async function formsOf(reader: Reader, table: Table): Promise<Map<Column, Form>> {
  const columns = table.columns.filter(kindOf);
  if (columns.length === 0) return new Map();
  const list = sql.join(
    columns.map(({ name }) => sql`iif(length(${sql.id(name)}) < 80, ${sql.id(name)}, null)`),
  );
  const byKey = table.key.length > 0 && table.kind === 'table';
  const orders = [sql``, ...(byKey ? [sql` order by ${sql.id(table.key[0]!)} desc`] : [])];
  const rows: unknown[][] = [];
  for (const order of orders) {
    const query = sql`select ${list} from ${table.id}${order} limit ${sql.lit(SAMPLE_ROWS)}`;
    rows.push(
      ...(await reader.rows(query).catch((error: unknown) => {
        // What is wrong with one table shows when that is opened.
        if (/unusable|schema|value/.test(classifyError(error)?.kind ?? '')) return [];
        throw error;
      })),
    );
    if (rows.length < SAMPLE_ROWS) break;
  }
  const isCoreData = table.columns.some(({ name }) => name === 'Z_PK');
  return new Map(
    columns.flatMap((column, at) => {
      const values = rows.map((row) => row[at]).filter((value) => value !== null);
      const form = kindOf(column) === 'boolean' ? flagForm(values) : timeForm(column, values, isCoreData);
      return form ? [[column, form]] : [];
    }),
  );
}

/** The form that most of some columns of the same kind have. */
function customOf(column: Column, forms: Iterable<readonly [Column, Form]>): Form | undefined {
  const alike = [...forms].filter(([other, form]) => kindOf(other) === kindOf(column) && form !== 'numbers');
  return [...groupBy(alike, ([, form]) => form)].sort((a, b) => b[1].length - a[1].length)[0]?.[0];
}

function withForm({ dialect: { expressions } }: Reader, column: Column, form: Form): Column {
  if (form === 'declared') return column;
  const declared = column.type;
  if (form === 'numbers' || form === 'zoned') {
    const { type } = expressions.cast(sql``, form === 'zoned' ? 'datetime' : 'decimal');
    return { ...column, type, detected: { declared, storage: undefined } };
  }
  const now = (): Value => {
    const text = new Date().toISOString();
    return { date: text.slice(0, 10), instant: text }[declared.traits.type as string] ?? text.slice(0, -1);
  };
  // Prisma declares a default of text, and then supplies every value itself.
  const isNow = typeof form === 'string' && /^current_(timestamp|date)$/i.test(column.default ?? '');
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
  const found = new Map<Table, Map<Column, Form>>();
  for (const table of tables) if (table.kind === 'table') found.set(table, await formsOf(reader, table));
  const all = [...found.values()].flatMap((forms) => [...forms]);
  // A view may take long to give its first row, and has no form that no table has.
  const hasOtherForms = all.some(([, form]) => form !== 'declared');
  for (const table of tables)
    if (table.kind === 'view' && hasOtherForms) found.set(table, await formsOf(reader, table));

  return tables.map((table) => {
    const forms = found.get(table) ?? new Map<Column, Form>();
    const columns = table.columns.map((column) => {
      if (forms.has(column)) return withForm(reader, column, forms.get(column)!);
      if (!kindOf(column)) return column;
      const form = formOfDefault(column) ?? customOf(column, forms) ?? customOf(column, all) ?? 'declared';
      return { ...withForm(reader, column, form), isUndecided: true };
    });
    return { ...table, columns };
  });
}
