import { sql } from 'kysely';
import { fieldError } from '../../protocol/data-error.js';
import { plainDecimal, withScale } from '../../protocol/decimal-text.js';
import { encode } from '../../protocol/encode.js';
import type { FieldType } from '../../protocol/field.js';
import type { AnswerOf, Figure, RequestOf, SummaryKind } from '../../protocol/messages.js';
import { narrowInteger } from '../../protocol/value.js';
import type { Dialect, Reader } from '../dialects/dialect.js';
import { visibleField, type SourceField } from '../sources/source.js';
import { where, type Sql } from '../sql/fragments.js';
import { Projection, selectList } from './projection.js';
import type { Selection } from './selection.js';

const NUMBERS: readonly FieldType[] = ['integer', 'decimal', 'float'];
const UNORDERED: readonly FieldType[] = ['json', 'binary', 'other'];
/** An average has this many more places than its field, and at least the minimum if the field declares no scale. */
const [EXTRA_PLACES, MIN_PLACES] = [2, 6];
/** A quick sum selects twice as much, and a statement has room for only so many expressions. */
const MAX_QUICK_FIGURES = 400;

/** What one figure selects from the aggregates, and how it is read from the results. */
interface Part {
  readonly expressions: readonly Sql[];
  /** `undefined` when a quick sum has turned out not to be exact. */
  read(raw: readonly unknown[]): Figure | undefined;
}

/** The aggregates of one statement. */
class Aggregates {
  readonly list: Sql[] = [];
  readonly #sums = new Map<SourceField, Sql[]>();

  /** Gives the aggregate's name in the statement. */
  add(aggregate: Sql): Sql {
    return sql.raw(`s.c${this.list.push(aggregate) - 1}`);
  }

  /** A field's sum and its average share theirs, which not every engine would notice. */
  addSum(field: SourceField, aggregates: readonly Sql[]): Sql[] {
    if (!this.#sums.has(field))
      this.#sums.set(
        field,
        aggregates.map((each) => this.add(each)),
      );
    return this.#sums.get(field)!;
  }
}

/** Divides plain digits by a count, and rounds half away from zero to `places`, which are no fewer than they have. */
function exactAverage(sum: string, count: bigint, places: number): string {
  const [whole = '', fraction = ''] = sum.replace('-', '').split('.');
  const scaled = BigInt(whole + fraction.padEnd(places, '0'));
  const digits = String((2n * scaled + count) / (2n * count)).padStart(places + 1, '0');
  return plainDecimal(
    `${sum.startsWith('-') ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places)}`,
  )!;
}

function fromTotal({ spec }: SourceField, kind: 'sum' | 'avg', sum: unknown, count: bigint): Figure {
  const type = kind === 'avg' && spec.type === 'integer' ? 'decimal' : spec.type;
  if (count === 0n) return { type, value: null };
  // SQLite gives NULL for what is not a number.
  if (type === 'float')
    return { type, value: encode(Number(sum ?? NaN) / (kind === 'avg' ? Number(count) : 1)) };
  const digits = plainDecimal(String(sum));
  if (digits === undefined) return { type: 'decimal', value: String(sum) };
  const scale = spec.type === 'integer' ? 0 : spec.scale;
  const exact = scale === undefined ? digits : withScale(digits, scale);
  if (kind === 'avg') {
    const places = (scale === undefined ? withScale(exact, 0) : exact).split('.')[1]?.length ?? 0;
    const wanted = Math.max(places + EXTRA_PLACES, scale === undefined ? MIN_PLACES : 0);
    return { type, value: exactAverage(withScale(exact, 0), count, wanted) };
  }
  // An integer column of SQLite may hold fractions.
  const isWhole = type === 'integer' && !exact.includes('.');
  return isWhole ? { type, value: encode(narrowInteger(BigInt(exact))) } : { type: 'decimal', value: exact };
}

const needsSubquery = ({ spec, type }: SourceField): boolean =>
  spec.type === 'boolean' || spec.type === 'enum' || type.hasOwnOrder;

function minOrMax(
  dialect: Dialect,
  { from, conditions }: Selection,
  field: SourceField,
  kind: 'min' | 'max',
): Sql {
  const { type, ref } = field;
  const value = type.aggregand(ref);
  if (!needsSubquery(field)) return sql`${sql.raw(kind)}(${value})`;
  // The engines' MIN and MAX either lack booleans, or compare enums as text and not in their declared order.
  const direction = kind === 'max' ? sql` desc` : sql``;
  return sql`(select ${value} from ${from}${where([...conditions, sql`${ref} is not null`])} order by ${type.operand(ref)}${direction}${dialect.limit(1)})`;
}

function partFor(
  dialect: Dialect,
  selection: Selection,
  field: SourceField,
  kind: SummaryKind,
  aggregates: Aggregates,
  isQuick: boolean,
): Part {
  const { spec, type, ref } = field;
  if (kind === 'count') {
    return {
      expressions: [aggregates.add(sql`count(${ref})`)],
      read: ([count]) => ({ type: 'integer', value: Number(count) }),
    };
  }
  if (kind === 'sum' || kind === 'avg') {
    if (!NUMBERS.includes(spec.type))
      throw fieldError(spec, '{field} holds no numbers, so it has no sum or average.');
    // A derived field would be worked out anew for each aggregate.
    const quick = isQuick && !spec.derived ? type.quickSum(ref) : undefined;
    if (quick) {
      return {
        expressions: aggregates.addSum(field, quick.aggregates),
        read(raw) {
          const total = quick.read(raw);
          return total && fromTotal(field, kind, total.sum, total.count);
        },
      };
    }
    return {
      expressions: aggregates.addSum(field, type.sumAndCount(ref)),
      read: ([sum, count]) => fromTotal(field, kind, type.toSum(sum), BigInt(String(count))),
    };
  }
  if (UNORDERED.includes(spec.type))
    throw fieldError(spec, '{field} has no order, so it has no least or greatest value.');
  const projection = new Projection([
    { ...field, ref: aggregates.add(minOrMax(dialect, selection, field, kind)) },
  ]);
  return {
    expressions: projection.expressions,
    read: (raw) => ({ type: spec.type, value: projection.cells(raw)[0]! }),
  };
}

/** All of the figures come from one statement, so they agree with each other. */
async function readFigures(
  reader: Reader,
  selection: Selection,
  { summaries }: RequestOf<'summary'>,
  isQuick: boolean,
): Promise<(Figure | undefined)[]> {
  const { source, from, conditions } = selection;
  const aggregates = new Aggregates();
  const fields = summaries.map(({ field }) => visibleField(source, field));
  const parts = summaries.map(({ kind }, at) =>
    partFor(reader.dialect, selection, fields[at]!, kind, aggregates, isQuick),
  );
  // Subqueries alone would give a row for each row of the source.
  if (fields.some(needsSubquery)) aggregates.add(sql`count(*)`);
  const [raw] = await reader.rows(
    sql`select ${selectList(parts.flatMap(({ expressions }) => expressions))} from (select ${selectList(aggregates.list)} from ${from}${where(conditions)}) as s`,
  );
  return parts.map((part) => part.read(raw!.splice(0, part.expressions.length)));
}

export async function summary(
  reader: Reader,
  selection: Selection,
  request: RequestOf<'summary'>,
): Promise<AnswerOf<'summary'>> {
  if (request.summaries.length === 0) return { figures: [] };
  const quick = await readFigures(reader, selection, request, request.summaries.length <= MAX_QUICK_FIGURES);
  const figures = quick.includes(undefined) ? await readFigures(reader, selection, request, false) : quick;
  return { figures: figures as Figure[] };
}
