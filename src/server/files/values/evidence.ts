import type { DateOrder } from '../../../protocol/import.js';
import { phrase } from '../../../protocol/phrase.js';
import { Unreadable } from './unreadable.js';

export type Answer = '.' | ',' | DateOrder;
/** What a text means under each of an option's two answers. */
export type Readings = readonly [first: string | undefined, second: string | undefined];

export interface Sighting {
  readonly row: number;
  readonly text: string;
}

/** The reading of a date whose century nothing settles. */
export const SHORT_YEAR = '?';

const ANSWERS = { decimal: ['.', ','], dateOrder: ['day-first', 'month-first'] } as const;
const AMBIGUOUS = {
  decimal: phrase(
    '"{text}" could be {first} or {second}. Choose the decimal sign (option decimal or locale).',
  ),
  dateOrder: phrase(
    '"{text}" could be {first} or {second}. Choose the order of day and month (option dateOrder or locale).',
  ),
};

/** A reading for people, to whom 1.000 would look as doubtful as the cell. */
export const plainly = (reading: string): string => reading.replace(/^(-?\d+)\.0+$/, '$1');

/** What the cells of one column say about how its numbers, or its dates, are written. */
export class Evidence {
  readonly answers: readonly [Answer, Answer];
  /** For each answer, the first cell that only it can read. */
  readonly proofs = new Map<Answer, Sighting>();
  /** The first cell that the answers read differently, for each sign that stands between its digits. */
  readonly doubts = new Map<string, Sighting>();
  /** The answers under which some doubtful cell has a fraction. */
  readonly fractions = new Set<Answer>();
  /** Whether some cell reads the same either way, as a bare whole number does. */
  hasNeutral = false;
  /** The first date whose year has two digits, and no century. */
  shortYear: Sighting | undefined;
  /** Set once it is settled. */
  answer: Answer | undefined;
  readonly #read: (text: string) => Readings;
  #lastText: string | undefined;
  #last: Readings = [undefined, undefined];

  constructor(
    readonly option: keyof typeof ANSWERS,
    read: (text: string) => Readings,
  ) {
    this.answers = ANSWERS[option];
    this.#read = read;
  }

  /** The search for totals asks about the same cell just before `observe` does. */
  readings(text: string): Readings {
    if (text !== this.#lastText) {
      this.#last = this.#read(text);
      this.#lastText = text;
    }
    return this.#last;
  }

  observe(text: string, row: number): void {
    const readings = this.readings(text);
    const [first, second] = readings;
    if (first === SHORT_YEAR) this.shortYear ??= { row, text };
    if (first === second) this.hasNeutral ||= first !== undefined;
    else if (first === undefined || second === undefined) {
      const answer = this.answers[first === undefined ? 1 : 0];
      if (!this.proofs.has(answer)) this.proofs.set(answer, { row, text });
    } else {
      const sign = /\p{N}([^\p{N}])\s?\p{N}/u.exec(text)?.[1]?.normalize('NFKC') ?? '';
      if (!this.doubts.has(sign)) this.doubts.set(sign, { row, text });
      readings.forEach((reading, at) => /\.\d*[1-9]/.test(reading!) && this.fractions.add(this.answers[at]!));
    }
  }

  /** A text's meaning, or `undefined` if it has none. */
  read(text: string): string | Unreadable | undefined {
    const [first, second] = this.#read(text);
    if (this.answer) return this.answer === this.answers[0] ? first : second;
    if (first === second || first === undefined || second === undefined) return first ?? second;
    return new Unreadable(AMBIGUOUS[this.option], text, { first: plainly(first), second: plainly(second) });
  }
}
