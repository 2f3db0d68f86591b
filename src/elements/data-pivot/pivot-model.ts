// A server's answer in a page's words and formats.
import type { Filter } from '../../protocol/filter.js';
import type { GroupLevel } from '../../protocol/grouping.js';
import {
  RECORD_COUNT,
  shownCount,
  type PivotAnswer,
  type PivotAxis,
  type PivotSpec,
} from '../../protocol/pivot.js';
import type { Wire } from '../../protocol/wire.js';
import { groupFilter, groupText, levelLabel } from '../grouping/group-value.js';
import { say } from '../shared/say.js';
import { countText } from '../values/count-text.js';
import { FieldDescription } from '../values/field-description.js';
import { formatOptionsOf, type FieldOptions } from '../values/field-options.js';
import { figureFormat, KIND_LABELS } from '../values/summary-kinds.js';

export interface CellAddress {
  readonly row: number;
  readonly column: number;
}

/** A row or a column. */
export interface Line {
  readonly kind: 'inner' | 'subtotal' | 'total';
  /** Its values from the outermost level on. Two groups may have one label, and so are told apart by `id`. */
  readonly path: readonly { readonly id: string; readonly text: string; readonly isNull: boolean }[];
}

export class Axis {
  readonly levels: readonly GroupLevel[];
  readonly descriptions: readonly FieldDescription[];
  readonly labels: readonly string[];
  readonly lines: readonly Line[];
  /** Set when some were left out. */
  readonly partial: { readonly shown: string; readonly count: string } | undefined;
  readonly #axis: PivotAxis;

  constructor(host: Element, levels: readonly GroupLevel[], axis: PivotAxis, options: FieldOptions) {
    this.#axis = axis;
    this.levels = levels;
    this.descriptions = axis.levels.map(
      (field) => new FieldDescription(host, field, formatOptionsOf(options)),
    );
    this.labels = levels.map((level, at) => levelLabel(host, level, axis.levels[at]!.label));
    this.lines = axis.headings.map((heading) => ({
      kind: heading.length === 0 ? 'total' : heading.length < levels.length ? 'subtotal' : 'inner',
      path: heading.map(({ value, label }, at) => ({
        id: JSON.stringify(heading.slice(0, at + 1)),
        text: groupText(this.descriptions[at]!, levels[at]!, value, label),
        isNull: value === null,
      })),
    }));
    const shown = shownCount(axis);
    if (shown < axis.count)
      this.partial = { shown: countText(host, shown), count: countText(host, axis.count) };
  }

  /** The tests that the records of a line pass. */
  filters(line: number): Filter[] {
    return this.#axis.headings[line]!.map(({ value }, at) =>
      groupFilter(this.descriptions[at]!, this.levels[at]!, value),
    );
  }

  /** Each of a line's values after the name of its level. */
  terms(line: number): string[] {
    return this.lines[line]!.path.map(({ text }, at) => `${this.labels[at]}: ${text}`);
  }
}

/** Roughly how much room a figure takes. Its whole part matters most, since formats round. */
function lengthOf(figure: Wire): number {
  const text = typeof figure === 'object' ? JSON.stringify(figure) : String(figure);
  return text.split('.')[0]!.length + text.length / 1000;
}

export class PivotModel {
  readonly spec: PivotSpec;
  readonly rows: Axis;
  readonly columns: Axis;
  /** How the figures are shown. */
  readonly description: FieldDescription;
  /** What the figures are, such as "Amount (Sum)". */
  readonly title: string;
  readonly #host: Element;
  readonly #answer: PivotAnswer;
  readonly #cells: Map<number, Wire>[] = [];
  readonly #format: (figure: Wire) => string;
  #longest: readonly string[] | undefined;

  constructor(host: Element, spec: PivotSpec, answer: PivotAnswer, options: FieldOptions) {
    const { field } = answer;
    this.#host = host;
    this.#answer = answer;
    this.spec = spec;
    this.rows = new Axis(host, spec.rowBy, answer.rows, options);
    this.columns = new Axis(host, spec.columnBy, answer.columns, options);
    this.description = new FieldDescription(
      host,
      field ?? { ...RECORD_COUNT, label: say(host, 'Records') },
      options,
    );
    this.#format = figureFormat(this.description, spec.summary.kind, answer.type);
    const { label } = this.description.field;
    const kind = say(host, KIND_LABELS[spec.summary.kind]);
    this.title = field && !options.label ? `${label} (${kind})` : label;
  }

  get isEmpty(): boolean {
    return !this.#answer.cells.at(-1)?.length;
  }

  /** For each column, the text of what is likely its widest figure. */
  get longest(): readonly string[] {
    if (this.#longest) return this.#longest;
    const figures = this.columns.lines.map((): Wire => null);
    const lengths = figures.map(() => 0);
    for (const row of this.#answer.cells) {
      for (const [column, figure] of row) {
        const length = figure === null ? 0 : lengthOf(figure);
        if (length > lengths[column]!) [figures[column], lengths[column]] = [figure, length];
      }
    }
    return (this.#longest = figures.map((figure) => this.text(figure)));
  }

  /** What the reader has to know about rows and columns that were left out. */
  get notes(): string[] {
    const [host, rows, columns] = [this.#host, this.rows.partial, this.columns.partial];
    return [columns && columnsNote(host, columns), rows && rowsNote(host, rows)].filter(
      (note) => note !== undefined,
    );
  }

  /** `undefined` for a cell with no records. */
  figure({ row, column }: CellAddress): Wire | undefined {
    return (this.#cells[row] ??= new Map(this.#answer.cells[row])).get(column);
  }

  text(value: Wire): string {
    return value === null ? this.description.nullText : this.#format(value);
  }

  filterOf({ row, column }: CellAddress): Filter {
    return { and: [...this.rows.filters(row), ...this.columns.filters(column)] };
  }

  titleOf({ row, column }: CellAddress): string {
    return [...this.rows.terms(row), ...this.columns.terms(column)].join(' · ') || say(this.#host, 'Total');
  }
}

/** Without `numbers`, it keeps its gaps for the server to fill. */
export const columnsNote = (host: Element, numbers: Axis['partial']): string =>
  say(host, 'Only the first {shown} of {count} columns are shown. The totals cover all of them.', numbers);

const rowsNote = (host: Element, numbers: Axis['partial']): string =>
  say(host, 'Only the first {shown} of {count} rows are shown. The totals cover all of them.', numbers);
