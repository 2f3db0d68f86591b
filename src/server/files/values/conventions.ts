// Settles how each column writes its numbers and dates, or asks.
import type { FileQuestion } from '../../../protocol/import.js';
import { dateLayout } from '../../../protocol/locale/layouts.js';
import { numeralsOf } from '../../../protocol/locale/numerals.js';
import { phrase, type Phrase } from '../../../protocol/phrase.js';
import type { TableOptions, TargetField } from '../file-table.js';
import type { Match } from '../headers/match-columns.js';
import { excerpt, type Doubt, type Sheet } from '../sheet.js';
import { dateReadings } from './date-text.js';
import { Evidence, plainly, type Answer, type Sighting } from './evidence.js';
import { numberReadings } from './number-text.js';
import { Unreadable } from './unreadable.js';
import { shortYear } from './temporal-cell.js';

export interface UsedColumn extends Match {
  readonly evidence: Evidence | undefined;
}

const CONTRADICTIONS = {
  decimal: phrase(
    '"{text}" has another decimal sign than "{other}" in row {row}. Correct one, or choose the decimal sign (option decimal).',
  ),
  dateOrder: phrase(
    '"{text}" has day and month in another order than "{other}" in row {row}. Correct one, or choose the order (option dateOrder).',
  ),
};

export function evidenceFor(target: TargetField, { locale, firstYear }: TableOptions): Evidence | undefined {
  const { type } = target.spec;
  if (target.isLookup) return undefined;
  if (/^(integer|decimal|float)$/.test(type)) return new Evidence('decimal', numberReadings(target, locale));
  return /^(date|datetime|instant)$/.test(type)
    ? new Evidence('dateOrder', dateReadings(target.spec, locale, firstYear))
    : undefined;
}

const only = <T>(items: Iterable<T>): T | undefined => {
  const distinct = new Set(items);
  return distinct.size === 1 ? [...distinct][0] : undefined;
};

function dateOrderOf({ doubts }: Evidence, locale: string | undefined): Answer | undefined {
  // No country writes the month first with full stops.
  if (only(doubts.keys()) === '.') return 'day-first';
  const order = locale && dateLayout(locale, false)?.parts.join();
  // A locale that begins with the year says nothing about a date that ends with it.
  if (!order || !/(day|month).*year/.test(order)) return undefined;
  return /day.*month/.test(order) ? 'day-first' : 'month-first';
}

function decimalOf(
  evidence: Evidence,
  { spec }: TargetField,
  sheet: Sheet,
  locale: string | undefined,
): Answer | undefined {
  const { separator, isExport } = sheet;
  const sign = only(evidence.doubts.keys());
  const isOrdinary = separator === ',' && sign === '.';
  if (isExport === 'yes') return '.';
  if (isExport === 'maybe' && spec.type !== 'integer' && (sign === '.' || sign === ',')) {
    // Exports group no digits. Excel begins its files as they do, but groups with these two pairs of signs.
    const mayGroup = separator === (sign === ',' ? ',' : ';');
    if (!mayGroup || (spec.scale === 3 && !evidence.hasNeutral)) return sign;
  }
  const fractional = only(evidence.fractions);
  if (spec.type === 'integer' && fractional && !isOrdinary) return fractional === '.' ? ',' : '.';
  if (locale) return numeralsOf(locale).point === ',' ? ',' : '.';
  return isOrdinary ? '.' : undefined;
}

function doubtOf(evidence: Evidence, header: string): Doubt {
  const { option, answers, proofs, doubts } = evidence;
  const [earlier, later] = proofs.values();
  const [unclear] = doubts.values();
  const { row, text } = later ?? unclear!;
  const example = (unclear ?? later!).text;
  const reason: Phrase = later
    ? new Unreadable(CONTRADICTIONS[option], text, { other: excerpt(earlier!.text), row: earlier!.row })
        .phrase
    : (evidence.read(text) as Unreadable).phrase;
  const meanings = evidence.readings(example);
  const question: FileQuestion = {
    option,
    example,
    answers: answers.map((answer, at) => [answer, plainly(meanings[at] ?? '—')]),
  };
  return { question, problem: { row, column: header, phrase: reason } };
}

/** This century, the hundred years that Excel assumes, and the last century. */
const FIRST_YEARS = [2000, 1930, 1900];

function centuryDoubt(
  { target, header }: UsedColumn,
  { row, text }: Sighting,
  { locale }: TableOptions,
): Doubt {
  const answers = FIRST_YEARS.map((year) => {
    const [first, second] = dateReadings(target.spec, locale, year)(text);
    // Where the order of day and month is open too, that is asked next.
    return [
      String(year),
      (first && second && first !== second ? first.slice(0, 4) : (first ?? second)?.slice(0, 10)) ?? '—',
    ] as const;
  });
  return {
    question: { option: 'firstYear', example: text, answers },
    problem: { row, column: header, phrase: shortYear(text).phrase },
  };
}

/** Gives each column's evidence its answer. For each option, the first column that has none raises a doubt. */
export function settle(columns: readonly UsedColumn[], sheet: Sheet, options: TableOptions): Doubt[] {
  const doubts = new Map<string, Doubt>();
  for (const { evidence, header, target } of columns) {
    if (!evidence) continue;
    const { option, proofs } = evidence;
    const inFile = columns.flatMap((other) =>
      other.evidence?.option === option ? [...other.evidence.proofs.keys()] : [],
    );
    evidence.answer = only(proofs.keys()) ?? options[option];
    if (evidence.answer || (!proofs.size && !evidence.doubts.size)) continue;
    if (!proofs.size) {
      evidence.answer =
        only(inFile) ??
        (option === 'decimal'
          ? decimalOf(evidence, target, sheet, options.locale)
          : dateOrderOf(evidence, options.locale));
    }
    if (!evidence.answer && !doubts.has(option)) doubts.set(option, doubtOf(evidence, header));
  }
  const short = columns.find(({ evidence }) => evidence?.shortYear);
  return [...(short ? [centuryDoubt(short, short.evidence!.shortYear!, options)] : []), ...doubts.values()];
}
