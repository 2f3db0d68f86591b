import { sql } from 'kysely';
import { fieldError } from '../../protocol/data-error.js';
import { plainDecimal } from '../../protocol/decimal-text.js';
import type { Figure, SummaryKind } from '../../protocol/summary.js';
import type { Wire } from '../../protocol/wire.js';
import type { Cell } from '../dialects/column-type.js';
import { assertSuits, fromTotal, sumSql } from '../reading/figures.js';
import { Projection } from '../reading/projection.js';
import type { SourceField } from '../sources/source.js';
import type { Sql } from '../sql/fragments.js';

/**
 * One summary over groups. The database gives a part `P` for each innermost group, and parts merge into those of any
 * larger group. So one GROUP BY gives every subtotal, exactly.
 */
export interface Measure<P = unknown> {
  /** What the GROUP BY selects. */
  readonly aggregates: readonly Sql[];
  /** What the statement around that selects, given the aggregates' names there. */
  select(names: readonly Sql[]): readonly Sql[];
  /** `undefined` when a quick sum has turned out not to be exact. */
  read(raw: readonly unknown[]): P | undefined;
  /** The part of no records. */
  readonly empty: P;
  merge(a: P, b: P): P;
  /** Whether a part's figure is NULL. */
  isNull(part: P): boolean;
  /** Orders two parts, neither of which is NULL, by their figures. */
  compare(a: P, b: P): number;
  figure(part: P): Figure;
}

/** A float, or plain digits. What is not finite is a number too. */
type Amount = number | string;

interface Total {
  readonly sum: Amount;
  readonly count: bigint;
}

const placesOf = (digits: string): number => digits.split('.')[1]?.length ?? 0;

/** Two decimals as whole numbers of one scale. */
function scaled(a: string, b: string): [bigint, bigint, places: number] {
  const places = Math.max(placesOf(a), placesOf(b));
  const whole = (digits: string): bigint =>
    BigInt(digits.replace('.', '') + '0'.repeat(places - placesOf(digits)));
  return [whole(a), whole(b), places];
}

function add(a: Amount, b: Amount): Amount {
  if (typeof a === 'number' || typeof b === 'number') return Number(a) + Number(b);
  const [x, y, places] = scaled(a, b);
  const digits = String(x + y < 0n ? -x - y : x + y).padStart(places + 1, '0');
  return (x + y < 0n ? '-' : '') + (places ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits);
}

/** Adding floats leaves noise in their last digits, which must not settle a tie. */
const NOISE = 1e-14;

/** As the engines do, it puts NaN after all numbers. */
function compareFloats(a: number, b: number): number {
  if (Math.abs(a - b) < NOISE * Math.abs(a)) return 0;
  return Number(Number.isNaN(a)) - Number(Number.isNaN(b)) || Number(a > b) - Number(a < b);
}

function totalMeasure(field: SourceField, kind: 'sum' | 'avg', isQuick: boolean): Measure<Total> {
  const { aggregates, read } = sumSql(field, isQuick);
  const divisor = ({ count }: Total): bigint => (kind === 'avg' ? count : 1n);
  return {
    aggregates,
    select: (names) => names,
    read(raw) {
      const total = read(raw);
      if (!total?.count) return total && this.empty;
      const digits = field.spec.type === 'float' ? undefined : plainDecimal(String(total.sum));
      return { sum: digits ?? Number(total.sum ?? NaN), count: total.count };
    },
    empty: { sum: '0', count: 0n },
    merge: (a, b) =>
      a.count && b.count ? { sum: add(a.sum, b.sum), count: a.count + b.count } : a.count ? a : b,
    isNull: ({ count }) => !count,
    compare(a, b) {
      // Exact arithmetic is slow, and needed only where floats cannot tell.
      const [roughA, roughB] = [Number(a.sum) / Number(divisor(a)), Number(b.sum) / Number(divisor(b))];
      const rough = compareFloats(roughA, roughB);
      if (typeof a.sum === 'number' || typeof b.sum === 'number') return rough;
      if (rough !== 0 && Number.isFinite(roughA - roughB)) return rough;
      if (a.sum === b.sum && divisor(a) === divisor(b)) return 0;
      const [x, y] = scaled(a.sum, b.sum);
      return Math.sign(Number(x * divisor(b) - y * divisor(a)));
    },
    figure: ({ sum, count }) => fromTotal(field, kind, sum, count),
  };
}

/** Counts a field's values, or with no field the records. */
export function countMeasure(field?: SourceField): Measure<number> {
  return {
    aggregates: [field ? sql`count(${field.ref})` : sql`count(*)`],
    select: (names) => names,
    read: ([count]) => Number(count),
    empty: 0,
    merge: (a, b) => a + b,
    isNull: () => false,
    compare: (a, b) => a - b,
    figure: (value) => ({ type: 'integer', value }),
  };
}

/** A value with its rank among those of all groups, since only the engine knows its collations. */
interface Ranked {
  readonly value: Wire;
  readonly rank: number;
}

/** What MySQL's lenient mode stores for a label that an enum does not have. */
const NO_LABEL = { text: '' };

/** The cells of a type that MIN and MAX lack, or would compare as text, in their order. */
function listedValues({ spec, type }: SourceField): readonly Cell[] | undefined {
  // A boolean that can hold other numbers is a number to the engine.
  if (spec.type === 'boolean') return type.canHold({ integer: '2' }) ? undefined : [false, true];
  const { choices } = spec;
  return choices && type.canHold(NO_LABEL) && !choices.includes('') ? [NO_LABEL, ...choices] : choices;
}

/** What MIN and MAX take to find a field's least and greatest value. */
export function extremeOperand(field: SourceField): Sql {
  const { type, ref } = field;
  const cases = listedValues(field)?.map(
    (value, at) => sql`when ${type.seek(ref, 'eq', value)} then ${sql.lit(at)}`,
  );
  return cases?.length ? sql`case ${sql.join(cases, sql` `)} end` : type.aggregand(ref);
}

function extremeMeasure(field: SourceField, kind: 'min' | 'max'): Measure<Ranked> {
  const listed = listedValues(field);
  if (field.type.hasOwnOrder && !listed)
    throw fieldError(field.spec, '{field} cannot have the summary "{kind}".', { kind });
  const empty = { value: null, rank: 0 };
  const projection = (ref: Sql): Projection => new Projection([{ ...field, ref }]);
  const reader = projection(field.ref);
  return {
    aggregates: [sql`${sql.raw(kind)}(${extremeOperand(field)})`],
    select: ([name]) =>
      listed
        ? [name!]
        : [
            ...projection(name!).expressions,
            sql`dense_rank() over (order by ${field.type.extremeOrder(name!)})`,
          ],
    read(raw) {
      if (raw[0] === null) return empty;
      const rank = Number(raw.at(-1));
      return { value: listed ? listed[rank]! : reader.cells(raw)[0]!, rank };
    },
    empty,
    merge: (a, b) => (a === empty || (b !== empty && b.rank < a.rank === (kind === 'min')) ? b : a),
    isNull: (part) => part === empty,
    compare: (a, b) => a.rank - b.rank,
    figure: ({ value }) => ({ type: field.spec.type, value }),
  };
}

/** Throws if the summary does not suit the field. */
export function measureOf(field: SourceField, kind: SummaryKind, isQuick: boolean): Measure {
  assertSuits(field, kind);
  if (kind === 'count') return countMeasure(field);
  return kind === 'sum' || kind === 'avg' ? totalMeasure(field, kind, isQuick) : extremeMeasure(field, kind);
}
