import type { ExportLayout } from '../../binding/commands/export.js';
import type { ShownColumn } from '../../protocol/messages.js';
import type { WireValue } from '../../protocol/wire.js';
import { exportLayout } from '../exporting/export-layout.js';
import { groupText } from '../grouping/group-value.js';
import { say } from '../shared/say.js';
import { columnsNote, type Axis, type PivotModel } from './pivot-model.js';

const upTo = (last: number): number[] => Array.from({ length: last }, (_, at) => at + 1);

/** The server has no names for months, quarters, true and false. */
function shownLevels({ levels, descriptions }: Axis): ShownColumn[] {
  return levels.map((level, at) => {
    const description = descriptions[at]!;
    const parts = level.part === 'month' ? upTo(12) : level.part === 'quarter' ? upTo(4) : [];
    const named: WireValue[] = description.field.type === 'boolean' ? [true, false] : parts;
    return { choices: named.map((value) => [String(value), groupText(description, level, value)]) };
  });
}

/** What makes an export write a pivot as it is shown. */
export function pivotLayout(
  host: Element,
  { spec, rows, columns, description, title }: PivotModel,
): ExportLayout {
  const { rowBy, columnBy, summary, maxColumns } = spec;
  const { locale, dateFormat, shown } = exportLayout([description]);
  const texts = {
    total: say(host, 'Total'),
    null: description.nullText,
    empty: say(host, '(empty)'),
    note: columnsNote(host, undefined),
  };
  return {
    pivot: { rowBy, columnBy, summary, maxColumns, texts },
    headers: [...rows.labels, ...columns.labels, title],
    shown: [...shownLevels(rows), ...shownLevels(columns), ...shown!],
    locale,
    dateFormat,
  };
}
