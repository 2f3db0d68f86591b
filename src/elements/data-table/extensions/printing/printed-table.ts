import { DataRecord } from '../../../../binding/data-record.js';
import type { Heading, PrintedLine } from '../../view/line-model.js';
import { partNames } from '../../view/parts.js';
import type { Column, TableApi } from '../extension.js';

/** A word of this many characters may be broken, so that it does not push columns off the page. */
const LONG_WORD = /\S{30}/;

function cellFor(row: HTMLElement, tag: 'th' | 'td', { align, description }: Column): HTMLElement {
  const cell = row.appendChild(document.createElement(tag));
  cell.style.textAlign = align;
  cell.classList.toggle(
    'figure',
    tag === 'td' &&
      !!description &&
      !description.hasLabels &&
      !/text|json|other|enum/.test(description.field.type),
  );
  return cell;
}

/** A heading's label runs on over the columns that have no figure. */
function fillHeading(row: HTMLElement, columns: readonly Column[], heading: Heading): void {
  const texts = columns.map((column, index) => heading.text(column, index));
  const firstFigure = texts.findIndex((text, index) => index > 0 && text);
  const span = firstFigure < 0 ? texts.length : firstFigure;
  row.part = 'printed-row group';
  const label = row.appendChild(document.createElement('th'));
  Object.assign(label, {
    scope: 'rowgroup',
    colSpan: span,
    part: 'printed-cell group-label',
    textContent: texts[0],
  });
  for (let index = span; index < texts.length; index++)
    Object.assign(cellFor(row, 'td', columns[index]!), {
      part: 'printed-cell subtotal',
      textContent: texts[index],
    });
}

/** Some lines as an HTML table, with the columns, formats, rules and summaries of the grid. `note` says what is left out. */
export function printedTable(
  { columns, hooks }: TableApi,
  lines: readonly PrintedLine[],
  note: string | undefined,
): HTMLElement {
  const table = Object.assign(document.createElement('table'), { part: 'printed' });
  if (note) Object.assign(table.createCaption(), { part: 'printed-note', textContent: note });
  const head = table.createTHead().insertRow();
  for (const column of columns.all)
    Object.assign(cellFor(head, 'th', column), {
      scope: 'col',
      part: 'printed-header',
      textContent: column.label,
    });

  const body = table.createTBody();
  const contents = columns.all.map((column) => hooks.map((each) => each.cellContent?.(column)).find(Boolean));
  const partsOf = (index: number, record: DataRecord): unknown[] =>
    hooks.map((each) => each.decoratePrinted?.(index, record)?.parts);
  for (const { content: record, level, onPath } of lines) {
    const row = body.appendChild(document.createElement('tr'));
    if (level) row.style.setProperty('--_indent', String(level - 1));
    if (!(record instanceof DataRecord)) {
      fillHeading(row, columns.all, record);
      continue;
    }
    row.part = partNames('printed-row', onPath && 'on-path', ...partsOf(-1, record));
    columns.all.forEach((column, index) => {
      const cell = cellFor(row, 'td', column);
      const text = column.text(record);
      cell.part = partNames(
        'printed-cell',
        column.field && record.isNull(column.position) && 'null',
        ...partsOf(index, record),
      );
      cell.classList.toggle('long', LONG_WORD.test(text));
      // A picture that has yet to be fetched would not be there in time.
      const isLate = column.field?.type === 'binary' && !column.settings.renderer;
      cell.append((isLate ? undefined : contents[index]?.(cell, column, record)) ?? text);
    });
  }

  // In a `<tfoot>`, the total of all pages would stand under each of them.
  const footers = columns.all.map((column) =>
    hooks.map((each) => each.printedFooter?.(column)).find(Boolean),
  );
  if (footers.some(Boolean)) {
    const row = Object.assign(body.insertRow(), { className: 'footing' });
    columns.all.forEach((column, index) => cellFor(row, 'td', column).append(footers[index] ?? ''));
  }
  return table;
}
