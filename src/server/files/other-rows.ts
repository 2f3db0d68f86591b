import type { FieldNames } from './headers/field-names.js';
import { isFilled, textOf, type Cell, type Row, type Sheet } from './sheet.js';
import type { UsedColumn } from './values/conventions.js';

const TOTAL =
  /^(?:(?:grand |sub[- ]?|sous-)?tota(?:ls?|le|ux|al|lt)|(?:gesamt|zwischen|end)?summe|gesamt(?:ergebnis|betrag)?|insgesamt|ergebnis|sum|summa|somme|suma|soma|som|razem|celkem|toplam|yhteensä|összesen|итого|всего)(?!\p{L})|^(?:合計|総計|小計|合计|总计|小计|합계|총계|Σ)|\s(?:total|ergebnis)$/iu;
const BRACKETED = /^(?:\(.*\)|\[.*\]|-+|—|–|text|string)$/i;
const UNIT = /^(?!n\/?a$|nan$|null$|none$|tbd$|-?inf)(?:in )?[^\d\s]{1,12}(?:[23]|[ T]hh:mm(?::ss)?)?$/i;
/** What `psql` and other programs print below a table. */
const REMARK = /^#|^\(?\d+ (?:rows?|records?)\b/i;
/** More lines than this below a table are records with one cell. */
const MAX_NOTES = 10;

const isTextual = ({ target }: UsedColumn): boolean =>
  target.isLookup ||
  !!target.choices ||
  !/^(integer|decimal|float|date|time|datetime|instant)$/.test(target.spec.type);

/** A column's sum, with a point and with a comma as the decimal sign, since that is not known yet. */
class Sums {
  readonly #all = [0, 0];
  readonly #group = [0, 0];

  add(point: number, comma: number): void {
    this.#all[0]! += point || 0;
    this.#all[1]! += comma || 0;
  }

  /** Whether an amount is the sum of all records, or of those since the last subtotal, to the cent. */
  has(amounts: readonly number[]): boolean {
    return amounts.some((amount, at) =>
      [this.#all[at]!, this.#all[at]! - this.#group[at]!].some(
        (sum) => amount !== 0 && Math.abs(sum - amount) <= 0.0051 + Math.abs(sum) * 1e-9,
      ),
    );
  }

  endGroup(): void {
    this.#group.splice(0, 2, ...this.#all);
  }
}

/** Tells the rows below a header that are no records: units, the header again, totals and closing notes. */
export class OtherRows {
  readonly #sheet: Sheet;
  readonly #columns: readonly UsedColumn[];
  readonly #names: FieldNames;
  readonly #named: number[];
  readonly #sums: Sums[];
  /** For each column, whether every record so far has filled it. */
  readonly #isAlwaysFilled: boolean[];
  readonly #byPlace: (UsedColumn | undefined)[];
  #records = 0;
  #lastNumber: number;
  #notes = 0;

  constructor(sheet: Sheet, columns: readonly UsedColumn[], names: FieldNames) {
    const { texts, row } = sheet.header;
    this.#sheet = sheet;
    this.#columns = columns;
    this.#names = names;
    this.#byPlace = texts.map((_, at) => columns.find((column) => column.at === at));
    this.#named = texts.flatMap((text, at) => (text || this.#byPlace[at] ? at : []));
    this.#sums = texts.map(() => new Sums());
    this.#isAlwaysFilled = texts.map(() => true);
    this.#lastNumber = row;
  }

  /** A `closing` row is no record if none follows it. */
  kindOf(row: Row): 'record' | 'other' | 'closing' {
    if (this.#sheet.isExport === 'yes') return 'record';
    const { cells } = row;
    const isApart = row.number > this.#lastNumber + 1;
    this.#lastNumber = row.number;
    if (!this.#named.some((at) => cells[at]) || this.#isHeader(cells)) return 'other';
    if (this.#records === 0 && this.#isUnits(cells)) return 'other';
    if (this.#records > 0 && (row.hasSum || this.#hasGap(cells) || this.#isLabel(cells.find(isFilled)))) {
      if (this.#isTotals(row)) {
        for (const sums of this.#sums) sums.endGroup();
        return 'other';
      }
      if (this.#notes < MAX_NOTES && (this.#isNote(cells, isApart) || this.#isBareTotals(cells))) {
        this.#notes++;
        return 'closing';
      }
    }
    this.#notes = 0;
    this.#count(cells);
    return 'record';
  }

  #count(cells: readonly Cell[]): void {
    this.#records++;
    for (const at of this.#named) {
      const cell = cells[at];
      if (!cell) this.#isAlwaysFilled[at] = false;
      else if (this.#byPlace[at]?.evidence?.option === 'decimal' || !this.#byPlace[at]) {
        const [point, comma] = this.#amounts(cell, at);
        this.#sums[at]!.add(point, comma);
      }
    }
  }

  #amounts(cell: Cell, at: number): [point: number, comma: number] {
    const evidence = this.#byPlace[at]?.evidence;
    const text = textOf(cell);
    if (evidence?.option !== 'decimal' || (typeof cell !== 'string' && cell.kind === 'number')) {
      const amount = text.charCodeAt(0) > 57 ? NaN : Number(text.replace(',', '.'));
      return [amount, amount];
    }
    const [point, comma] = evidence.readings(text);
    return [point ? Number(point) : NaN, comma ? Number(comma) : NaN];
  }

  #hasGap(cells: readonly Cell[]): boolean {
    return this.#named.some((at) => !cells[at] && this.#isAlwaysFilled[at]);
  }

  #isLabel(cell: Cell | undefined): boolean {
    const text = textOf(cell);
    return text.charCodeAt(0) > 57 && text.length < 60 && TOTAL.test(text);
  }

  /** Reports repeat the header on each page, and some files have it once with names and once with labels. */
  #isHeader(cells: readonly Cell[]): boolean {
    const { texts } = this.#sheet.header;
    if (this.#named.length < 2) return false;
    if (this.#named.every((at) => textOf(cells[at]) === texts[at])) return true;
    const namesField = ({ at, target }: UsedColumn): boolean =>
      this.#names.fieldsOf(textOf(cells[at])).includes(target);
    return this.#records === 0 && this.#columns.length > 1 && this.#columns.every(namesField);
  }

  #isUnits(cells: readonly Cell[]): boolean {
    const filled = this.#columns.filter(({ at }) => cells[at]);
    if (cells.every((cell) => /^(?:[-=+: ]{3,})?$/.test(textOf(cell)))) return this.#sheet.isExport === 'no';
    return (
      this.#named.length > 1 &&
      filled.some((column) => !isTextual(column)) &&
      filled.every((column) => {
        const cell = cells[column.at]!;
        const text = textOf(cell);
        if (typeof cell !== 'string' && cell.kind !== 'verbatim') return false;
        return isTextual(column)
          ? BRACKETED.test(text)
          : UNIT.test(text) || (BRACKETED.test(text) && !/\d\W*$/.test(text));
      })
    );
  }

  /** A label alone is no evidence, since Total is also a name. */
  #isTotals({ cells, hasSum }: Row): boolean {
    const label = cells.findIndex((cell) => this.#isLabel(cell));
    const hasGap = this.#hasGap(cells);
    const hasOtherText = this.#columns.some(
      (column) => column.at !== label && isTextual(column) && /\p{L}/u.test(textOf(cells[column.at])),
    );
    // A running total has a sum in every row.
    if (label < 0) return Boolean(hasSum) && hasGap && !hasOtherText;
    if (hasSum) return true;
    const column = this.#byPlace[label];
    if (column && !isTextual(column)) return true;
    if (hasOtherText || (this.#records < 2 && !hasGap)) return false;
    const figures = this.#named.filter((at) => at !== label && cells[at]);
    const summed = figures.filter((at) => this.#isSum(cells, at));
    return summed.length > 0 && (hasGap || summed.length === figures.length);
  }

  #isSum(cells: readonly Cell[], at: number): boolean {
    return this.#sums[at]!.has(this.#amounts(cells[at]!, at));
  }

  /** Nothing but sums, in a row that lacks what every record has. */
  #isBareTotals(cells: readonly Cell[]): boolean {
    const isPossible = this.#sheet.isExport === 'no' && this.#records > 2 && this.#hasGap(cells);
    return isPossible && this.#named.every((at) => !cells[at] || this.#isSum(cells, at));
  }

  /** One cell of words, which stands apart from a table whose records all have more. */
  #isNote(cells: readonly Cell[], isApart: boolean): boolean {
    const text = textOf(cells[0]);
    if (cells.findLastIndex(isFilled) > 0 || !/\p{L}/u.test(text) || !this.#hasGap(cells)) return false;
    const first = this.#byPlace[0];
    const isProse = /\S\s+\S+\s+\S|: /.test(text) || (first !== undefined && !isTextual(first));
    return ((isApart || this.#notes > 0) && isProse) || (REMARK.test(text) && cells.length === 1);
  }
}
