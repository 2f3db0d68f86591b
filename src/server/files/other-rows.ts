import { ColumnSum } from './column-sum.js';
import type { FieldNames } from './headers/field-names.js';
import { isFilled, textOf, type Cell, type Row, type Sheet } from './sheet.js';
import type { UsedColumn } from './values/conventions.js';

const TOTAL =
  /^(?:(?:grand |sub[- ]?|sous-)?tota(?:ls?|le|ux|al|lt)|(?:gesamt|zwischen|end)?summe|gesamt(?:ergebnis|betrag)?|insgesamt|ergebnis|sum|summa|somme|suma|soma|som|razem|celkem|toplam|yhteensä|összesen|итого|всего)(?!\p{L})|^(?:合計|総計|小計|合计|总计|小计|합계|총계|Σ)|\s(?:total|ergebnis)$/iu;
const BRACKETED = /^(?:\(.*\)|\[.*\]|-+|—|–|text|string)$/i;
/** A sign, an abbreviation, a pattern of a date or a time, or one of a few words. Any other text may be a wrong value. */
const UNIT =
  /^(?!n\/?a$|nan$|nil$|tbd$|inf$)(?:in )?(?:[%‰\p{Sc}]|°?\p{L}{1,3}[23²³.]?|[dmyjtahs]{1,4}(?:[-./: ][dmyjtahs]{1,4})+|units?|pieces|count|stück|euros?|years|days|hours|date|time|number|integer)(?:\/\p{L}{1,3}[23²³]?)?$/iu;
/** What `psql` and other programs print below a table, and the end of a block of Markdown. */
const REMARK = /^#|^```$|^\(?\d+ (?:rows?|records?)\b/i;
/** More lines than this below a table are records with one cell. */
const MAX_NOTES = 10;

const isTextual = ({ target }: UsedColumn): boolean =>
  target.isLookup ||
  !!target.choices ||
  (target.format ?? target.spec.format) === 'checkbox' ||
  !/^(integer|decimal|float|date|time|datetime|instant)$/.test(target.spec.type);

/** Tells the rows below a header that are no records: units, the header again, totals and closing notes. */
export class OtherRows {
  readonly #sheet: Sheet;
  readonly #columns: readonly UsedColumn[];
  readonly #names: FieldNames;
  readonly #named: number[];
  readonly #sums: (ColumnSum | undefined)[];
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
    this.#sums = this.#byPlace.map((column) =>
      !column || column.evidence?.option === 'decimal' ? new ColumnSum(column?.evidence) : undefined,
    );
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
        for (const sums of this.#sums) sums?.endGroup();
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
      else this.#sums[at]?.add(cell);
    }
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
    // The line with which some programs underline a header.
    if (cells.every((cell) => /^(?:[-=+: ]{3,})?$/.test(textOf(cell)))) return this.#sheet.isExport === 'no';
    return (
      this.#named.length > 1 &&
      this.#columns.some((column) => cells[column.at] && !isTextual(column)) &&
      cells.every((cell, at) => {
        const [text, column] = [textOf(cell), this.#byPlace[at]];
        const isBracketed = BRACKETED.test(text) && !/(?<!\p{L})\p{N}/u.test(text);
        return !text || isBracketed || (!(column && isTextual(column)) && UNIT.test(text));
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
    // A sheet adds up exact amounts, and saves rounded ones. Those errors partly cancel out.
    const summed = figures.filter((at) => this.#isSum(cells, at, 2 * Math.sqrt(this.#records)));
    return summed.length > 0 && (hasGap || summed.length === figures.length);
  }

  #isSum(cells: readonly Cell[], at: number, halfCents?: number): boolean {
    return this.#sums[at]?.equals(cells[at]!, halfCents) ?? false;
  }

  /** Nothing but sums, in a row that lacks what every record has. */
  #isBareTotals(cells: readonly Cell[]): boolean {
    const isPossible = this.#sheet.isExport === 'no' && this.#records > 2 && this.#hasGap(cells);
    return isPossible && this.#named.every((at) => !cells[at] || this.#isSum(cells, at));
  }

  /** One cell of words, which stands apart from a table whose records all have more. */
  #isNote(cells: readonly Cell[], isApart: boolean): boolean {
    const text = textOf(cells[0]);
    if (cells.findLastIndex(isFilled) > 0 || !/[\p{L}`]/u.test(text) || !this.#hasGap(cells)) return false;
    const first = this.#byPlace[0];
    const isProse = /\S\s+\S+\s+\S|: /.test(text) || (first !== undefined && !isTextual(first));
    return ((isApart || this.#notes > 0) && isProse) || (REMARK.test(text) && cells.length === 1);
  }
}
