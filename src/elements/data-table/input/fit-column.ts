import { ColumnFit } from '../view/column-fit.js';
import type { Grid } from '../view/grid.js';

/** The widest fit, so that a column with a long text can still be scrolled past. */
const MAX_FIT = 1200;

/** The width of what a renderer has drawn, however much of it is cut off. */
function contentWidth(content: Element): number {
  const range = new Range();
  range.selectNodeContents(content);
  return range.getBoundingClientRect().width;
}

/** Makes a column as wide as its header and its loaded cells need. */
export function fitColumn({ element, columns, body, source, layout }: Grid, index: number): void {
  const column = columns.all[index];
  if (!column) return;
  const fit = new ColumnFit(element);
  const rendered = body.element.querySelectorAll(`[aria-colindex="${index + 2}"] > [part=rendered]`);
  const widths = [...rendered].map((content) => fit.padded(contentWidth(content)));
  const records = [...source.binding!.rows.loaded()];
  layout.resize(
    index,
    Math.min(
      Math.max(fit.contentWidth(column, records), ...widths, layout.minWidths.get(column.id) ?? 0),
      MAX_FIT,
    ),
  );
}
