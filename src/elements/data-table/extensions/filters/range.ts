import type { Field } from '../../../../protocol/field.js';
import type { Filter } from '../../../../protocol/filter.js';
import { isoDate } from '../../../../protocol/iso-text.js';
import type { Value } from '../../../../protocol/value.js';
import type { FieldDescription } from '../../../values/field-description.js';
import { temporalReader } from '../../../values/reading/temporal-reader.js';
import { shownHalf } from '../../../values/value-format.js';

/** What one end of a range names: a value, or all of some days, as a date does on a field that has times too. */
export type Point =
  | { readonly kind: 'value'; readonly value: Value }
  | { readonly kind: 'days'; readonly first: string; readonly last: string };

/** A range's two ends, as text or as points. `above` and `below` leave the lower and the upper end itself out. */
export interface Ends<End> {
  readonly from?: End;
  readonly to?: End;
  readonly above?: boolean;
  readonly below?: boolean;
}

const DAY = 86_400_000;
/** Stands for the start of the year 10000, which ISO text cannot spell. */
const END_OF_TIME = '9999-12-31T23:59:59.999999';

/** An input method types these signs at full width. */
const narrowed = (typed: string): string =>
  typed.replace(/[＜＝＞．]/g, (wide) => wide.normalize('NFKC')).trim();

/** Reads a text for each end, which may begin with the sign of its side. */
export function readEnds(lower: string, upper: string): Ends<string> {
  const [, fromSign, from] = /^(>=?|≥)?\s*(.*)$/s.exec(narrowed(lower))!;
  const [, toSign, to] = /^(<=?|≤)?\s*(.*)$/s.exec(narrowed(upper))!;
  return { from: from || undefined, to: to || undefined, above: fromSign === '>', below: toSign === '<' };
}

/** The texts that `readEnds` reads as these ends. */
export function writeEnds({ from = '', to = '', above, below }: Ends<string>): [string, string] {
  return [from && above ? `> ${from}` : from, to && below ? `< ${to}` : to];
}

/** Splits `5`, `>5`, `<=5`, `5..9`, `5..<9`, `5..` or `..9`. A hyphen separates only with a space on each side, since numbers and dates have them. */
export function splitRange(typed: string): Ends<string> {
  const text = narrowed(typed);
  const [, lower, upper] =
    /^(?![<≤=])(.*?)\s*(?:\.{2,}(?!\s+\.\.)|[…–〜～]|(?<=\S\s+)-(?=\s+\S))\s*(.*)$/s.exec(text) ?? [];
  if (lower !== undefined) return readEnds(lower, upper!);
  if (/^[>≥]/.test(text)) return readEnds(text, '');
  if (/^[<≤]/.test(text)) return readEnds('', text);
  const only = text.replace(/^=\s*/, '') || undefined;
  return { from: only, to: only };
}

/** The text that `splitRange` reads as these ends. */
export function joinRange(ends: Ends<string>): string {
  const [lower, upper] = writeEnds(ends);
  if (lower && upper) return lower === upper ? lower : `${lower} .. ${upper}`;
  if (lower) return ends.above ? lower : `>= ${lower}`;
  return upper && (ends.below ? upper : `<= ${upper}`);
}

function addDays(day: string, days: number): string | undefined {
  return isoDate(new Date(Date.parse(day) + days * DAY).toJSON().slice(0, 10));
}

/** The days of a year, or of a month such as `2024-02`, `02.2024` or `2024年2月`. Four digits tell which is the year. */
function periodOf(text: string): Point | undefined {
  const {
    y,
    m,
    year = y,
    number = m,
  } = /^(?:(?<year>\d{4})(?:[年년]|(?:[-./年년] ?)+(?<number>\d\d?)[.月월]?)?|(?<m>\d\d?)[-./] ?(?<y>\d{4}))$/.exec(
    text.normalize('NFKC'),
  )?.groups ?? {};
  const month = number?.padStart(2, '0');
  if (!year || !isoDate(`${year}-${month ?? '01'}-01`) || year === '0000') return undefined;
  const last = [31, 30, 29, 28].map((day) => isoDate(`${year}-${month ?? 12}-${day}`)).find(Boolean)!;
  return { kind: 'days', first: `${year}-${month ?? '01'}-01`, last };
}

/** Reads and writes the ends of one field's ranges in a locale, and makes filters of them. */
export class RangeText {
  readonly #field: Field;
  readonly #values: FieldDescription;
  readonly #days: { format(day: string): string; parse(text: string): string | undefined } | undefined;

  constructor(description: FieldDescription) {
    this.#field = description.field;
    // A range needs both halves of a datetime, whichever its cells show.
    this.#values = description.unlabelled().with(shownHalf(this.#field) ? { format: 'datetime' } : {});
    if (!/date|instant/.test(this.#field.type)) return;
    const { field, format, options } = description.unlabelled('date');
    this.#days = { format, parse: temporalReader(field, options.locale) };
  }

  /** Throws a `DataError` that names the field. */
  parse(text: string): Ends<Point> {
    const { from, to, ...signs } = splitRange(text);
    const start = from === undefined ? undefined : this.#point(from);
    return {
      from: start,
      to: to === from ? start : to === undefined ? undefined : this.#point(to),
      ...signs,
    };
  }

  /** The ends as they were understood: a year becomes its first and last day. */
  format({ from, to, above, below }: Ends<Point>): Ends<string> {
    const text = (point: Point | undefined, early: boolean): string | undefined =>
      point?.kind === 'days'
        ? this.#days!.format(early ? point.first : point.last)
        : point && this.#values.format(point.value, 'exact');
    return { from: text(from, !above), to: text(to, Boolean(below)), above, below };
  }

  /** `undefined` for a range with no end. */
  filter({ from, to, above, below }: Ends<Point>): Filter | undefined {
    const field = this.#field.name;
    if (from?.kind === 'value' && from === to && !above && !below)
      return { field, op: 'eq', value: from.value };
    const tests: Filter[] = [];
    if (from?.kind === 'value') tests.push({ field, op: above ? 'gt' : 'ge', value: from.value });
    else if (from) tests.push(this.#side('ge', above ? addDays(from.last, 1) : from.first));
    if (to?.kind === 'value') tests.push({ field, op: below ? 'lt' : 'le', value: to.value });
    else if (to) tests.push(this.#side('lt', below ? to.first : addDays(to.last, 1)));
    return tests.length > 1 ? { and: tests } : tests[0];
  }

  #point(text: string): Point {
    const day = this.#days?.parse(text);
    if (day) return { kind: 'days', first: day, last: day };
    return (this.#days && periodOf(text)) ?? { kind: 'value', value: this.#values.parse(text) };
  }

  /** Compares with the start of a day. `undefined` stands for the day after 9999-12-31. */
  #side(op: 'ge' | 'lt', day: string | undefined): Filter {
    const { name: field, type } = this.#field;
    if (!day) {
      const end = type === 'date' ? END_OF_TIME.slice(0, 10) : END_OF_TIME + (type === 'instant' ? 'Z' : '');
      return { field, op: op === 'ge' ? 'gt' : 'le', value: end };
    }
    const midnight = `${day}T00:00:00`;
    // `Date` knows when the viewer's day begins, also where the clocks skip midnight.
    return { field, op, value: type === 'date' ? day : type === 'instant' ? new Date(midnight) : midnight };
  }
}
