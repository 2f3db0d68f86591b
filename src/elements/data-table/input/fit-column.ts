import { ColumnFit } from '../view/column-fit.js';
import type { Grid } from '../view/grid.js';

/** The widest fit, so that a column with a long text can still be scrolled past. */
const MAX_FIT = 1200;

/** Makes a column as wide as its header and its loaded cells need. */
export function fitColumn({ element, columns, body, source, layout }: Grid, index: number): void {
  const column = columns.all[index];
  if (!column) return;
  const fit = new ColumnFit(element);
  const rendered = body.element.querySelectorAll(`[aria-colindex="${index + 2}"] > [part=rendered]`);
  const widths = [...rendered].map((content) => {
    // A range measures what a renderer has drawn, however much of it is clipped.
    const range = new Range();
    range.selectNodeContents(content);
    return fit.padded(range.getBoundingClientRect().width);
  });
  const records = [...source.binding!.rows.loaded()];
  const width = Math.max(fit.contentWidth(column, records), ...widths, layout.minWidths.get(column.id) ?? 0);
  layout.resize(index, Math.min(width, MAX_FIT));
}
