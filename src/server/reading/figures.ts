import { fieldError } from '../../protocol/data-error.js';
import { plainDecimal, withScale } from '../../protocol/decimal-text.js';
import { encode } from '../../protocol/encode.js';
import type { FieldType } from '../../protocol/field.js';
import type { Figure, SummaryKind } from '../../protocol/summary.js';
import { narrowInteger } from '../../protocol/value.js';
import type { SourceField } from '../sources/source.js';
import type { Sql } from '../sql/fragments.js';

const NUMBERS: readonly FieldType[] = ['integer', 'decimal', 'float'];
const UNORDERED: readonly FieldType[] = ['json', 'binary', 'other'];
/** An average has this many more places than its field, and at least the minimum if the field declares no scale. */
const [EXTRA_PLACES, MIN_PLACES] = [2, 6];
/** A quick sum selects twice as much, and a statement has room for only so many expressions. */
const MAX_QUICK_FIGURES = 400;

/** Throws if a field's type has no such summary. */
export function assertSuits({ spec }: SourceField, kind: SummaryKind): void {
  if ((kind === 'sum' || kind === 'avg') && !NUMBERS.includes(spec.type))
    throw fieldError(spec, '{field} holds no numbers, so it has no sum or average.');
  if ((kind === 'min' || kind === 'max') && UNORDERED.includes(spec.type))
    throw fieldError(spec, '{field} has no order, so it has no least or greatest value.');
}

/** The aggregates that give a field's sum, and the count of the values in it. */
export interface SumSql {
  readonly aggregates: readonly Sql[];
  /** `undefined` when a quick sum has turned out not to be exact. */
  read(raw: readonly unknown[]): { readonly sum: unknown; readonly count: bigint } | undefined;
}

export function sumSql({ spec, type, ref }: SourceField, isQuick: boolean): SumSql {
  // A derived field would be worked out anew for each aggregate.
  const quick = isQuick && !spec.derived ? type.quickSum(ref) : undefined;
  return (
    quick ?? {
      aggregates: type.sumAndCount(ref),
      read: ([sum, count]) => ({ sum: type.toSum(sum), count: BigInt(String(count)) }),
    }
  );
}

/** Reads with quick sums, and again without them if that gives `undefined`. */
export async function exactly<T>(
  figures: number,
  read: (isQuick: boolean) => Promise<T | undefined>,
): Promise<T> {
  return (await read(figures <= MAX_QUICK_FIGURES)) ?? (await read(false))!;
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

/** The figure for a sum, as its number or its text, of so many values. */
export function fromTotal({ spec }: SourceField, kind: 'sum' | 'avg', sum: unknown, count: bigint): Figure {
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
