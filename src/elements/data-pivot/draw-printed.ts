import { html, type TemplateResult } from 'lit';
import { drawHead, drawRow } from './draw-table.js';
import type { PivotModel } from './pivot-model.js';

/** What fits across an upright sheet of A4 or Letter, in `em` of the printed type. */
const SHEET_WIDTH = 56;
/** A longer header is wrapped. */
const MAX_WIDTH = 21.5;

/** A guess, since a page that is about to be printed cannot be measured. */
const widthOf = (text: string): number => Math.min(1.5 + 0.66 * text.length, MAX_WIDTH);

/** Splits the columns into runs that each fit on a sheet beside the row headers. */
function bandsOf({ rows, columns, longest }: PivotModel): number[][] {
  const headers = rows.lines.reduce(
    (most, { path }) => Math.max(most, widthOf(path.at(-1)?.text ?? '') + path.length),
    widthOf(rows.labels.join()),
  );
  const bands: number[][] = [];
  let room = 0;
  columns.lines.forEach(({ path }, column) => {
    const width = Math.max(widthOf(longest[column]!), widthOf(path.at(-1)?.text ?? ''));
    if (width > room) {
      bands.push([]);
      room = SHEET_WIDTH - headers;
    }
    bands.at(-1)!.push(column);
    room -= width;
  });
  return bands;
}

/** All rows, in as many tables as it takes for no column to be cut off. */
export function drawPrinted(host: Element, model: PivotModel): TemplateResult {
  const table = (columns: readonly number[]): TemplateResult =>
    html`<table>
      ${drawHead({ host, model, columns })}
      <tbody>
        ${model.rows.lines.map((_, row) => drawRow({ host, model, columns }, row))}
      </tbody>
    </table>`;
  return html`<div part="printed">${bandsOf(model).map(table)}</div>`;
}
