import { html, type TemplateResult } from 'lit';
import { drawHead, drawRow } from './draw-table.js';
import type { PivotModel } from './pivot-model.js';

/** What fits across an upright sheet of A4 or Letter, in the pixels of the screen's larger type. */
const SHEET_WIDTH = 880;
/** For a pivot that is out of sight, and so has no widths. */
const USUAL_WIDTH = 110;

/** Splits the columns into runs that each fit on a sheet beside the row headers. */
function bandsOf(count: number, [headers, ...widths]: readonly number[]): number[][] {
  const bands: number[][] = [];
  let room = 0;
  for (let column = 0; column < count; column++) {
    const width = widths[column] || USUAL_WIDTH;
    if (width > room) {
      bands.push([]);
      room = SHEET_WIDTH - (headers || USUAL_WIDTH);
    }
    bands.at(-1)!.push(column);
    room -= width;
  }
  return bands;
}

/** All rows, in as many tables as it takes for no column to be cut off. `widths` are those on screen. */
export function drawPrinted(host: Element, model: PivotModel, widths: readonly number[]): TemplateResult {
  const table = (columns: readonly number[]): TemplateResult =>
    html`<table>
      ${drawHead({ host, model, columns })}
      <tbody>
        ${model.rows.lines.map((_, row) => drawRow({ host, model, columns }, row))}
      </tbody>
    </table>`;
  return html`<div part="printed">${bandsOf(model.columns.lines.length, widths).map(table)}</div>`;
}
