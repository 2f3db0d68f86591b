// The rows of a grouped export. Before the fields it has a column for each level, and one for the groups' counts.
import { DataError } from '../../protocol/data-error.js';
import type { ExportGroups } from '../../protocol/export.js';
import type { Field } from '../../protocol/field.js';
import type { GroupLevel } from '../../protocol/grouping.js';
import type { RequestOf } from '../../protocol/messages.js';
import type { Summary } from '../../protocol/summary.js';
import type { WireValue } from '../../protocol/wire.js';
import type { LevelValue } from '../grouping/leaves.js';
import { figureCell } from './figure-cell.js';
import { fileColumn, isTyped, type FileColumn, type ReportCell, type ReportRow } from './file-writer.js';
import type { GroupedLine, Subtotal } from './grouped-records.js';
import { choiceLabeller } from './labellers.js';

type Request = RequestOf<'export'> & { readonly groups: ExportGroups };

/** The summaries that a grouped export asks for. */
export function summariesOf(
  { groups, groupBy }: Request,
  fields: readonly { readonly name: string }[],
): Summary[] {
  if (
    groups.summaries.length !== fields.length ||
    (groups.levels && groups.levels.length !== groupBy!.length)
  )
    throw new DataError(
      'An export needs one entry of "summaries" for each field, and one of "levels" for each level.',
    );
  return groups.summaries.flatMap((kind, at) => (kind ? { kind, field: fields[at]!.name } : []));
}

/** Makes the function that gives the cell which names a group. */
function valueCell(
  { part }: GroupLevel,
  field: Field,
  at: number,
  { groups, locale = 'en' }: Request,
): (value: LevelValue) => WireValue {
  const { null: none = '(none)', empty = '(empty)', quarter = 'Q{number}' } = groups.texts ?? {};
  const months = new Intl.DateTimeFormat(locale, { month: 'long', calendar: 'gregory', timeZone: 'UTC' });
  const putLabel = choiceLabeller(field, 0, groups.levels?.[at]?.choices ?? []);
  return ({ value, label }) => {
    if (value === null) return { text: none };
    if ((label ?? value) === '') return { text: empty };
    if (label !== undefined) return { text: label };
    if (part === 'quarter') return { text: quarter.replace('{number}', String(Number(value))) };
    if (part === 'month' && Number(value) > 0)
      return { text: months.format(Date.UTC(2000, Number(value) - 1)) };
    const row = [value];
    putLabel([row]);
    return row[0]!;
  };
}

export class GroupReport {
  readonly columns: readonly FileColumn[];
  readonly #totalText: string;
  readonly #valueCells: readonly ((value: LevelValue) => WireValue)[];
  /** For each field: the cell of its summary. */
  readonly #figureCells: readonly ((figures: Subtotal['figures']) => ReportCell)[];
  readonly #isExtreme: readonly boolean[];

  /** `levels` says what the values of each level are. */
  constructor(request: Request, levels: readonly Field[], columns: readonly FileColumn[]) {
    const { groups, groupBy } = request;
    const leading = levels.map((field, at) =>
      fileColumn(field, groups.levels?.[at]?.header, groups.levels?.[at]),
    );
    const header = groups.texts?.count ?? 'Count';
    const count: Field = {
      ...{ name: header, label: header, type: 'integer', format: 'number' },
      ...{ nullable: false, key: false, computed: true, writable: false },
    };
    this.columns = [...leading, { header, field: count }, ...columns];
    this.#totalText = groups.texts?.total ?? 'Total';
    this.#valueCells = leading.map(({ field }, at) => valueCell(groupBy![at]!, field, at, request));
    this.#isExtreme = groups.summaries.map((kind) => kind === 'min' || kind === 'max');
    let figures = 0;
    this.#figureCells = groups.summaries.map((kind, at) => {
      if (!kind) return () => null;
      const [toCell, place] = [figureCell(columns[at]!.field, kind), ++figures];
      return (all) => toCell(all[place]!);
    });
  }

  /** `label` puts labels into rows of the fields' values. A least or greatest value is one of those, and gets its label too. */
  async rowsOf(
    lines: readonly GroupedLine[],
    label: (rows: WireValue[][]) => Promise<void>,
  ): Promise<ReportRow[]> {
    const depth = this.#valueCells.length;
    const figures = lines.map((line) =>
      Array.isArray(line) ? [] : this.#figureCells.map((cell) => cell(line.figures)),
    );
    const values = lines.map((line, at) =>
      Array.isArray(line)
        ? line
        : figures[at]!.map((cell, i) => (this.#isExtreme[i] && isTyped(cell) ? cell.value : null)),
    );
    await label(values);
    const blanks = Array<null>(depth + 1).fill(null);
    return lines.map((line, at): ReportRow => {
      if (Array.isArray(line)) return { level: depth, cells: [...blanks, ...line] };
      const {
        level,
        value,
        figures: [count],
      } = line;
      const cells: ReportCell[] = [...blanks, ...figures[at]!.map((cell, i) => values[at]![i] ?? cell)];
      cells[level] = value ? this.#valueCells[level]!(value) : { text: this.#totalText };
      cells[depth] = count!.value as number;
      return { level, isBold: true, cells };
    });
  }
}
