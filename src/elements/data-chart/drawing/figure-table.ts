// The figures as a table. Its buttons are what the keyboard works, and the picture shows which of them has the focus.
import { html, nothing, type TemplateResult } from 'lit';
import { say } from '../../shared/say.js';
import type { ChartModel, Mark } from './chart-model.js';

/** `current` is the one mark that Tab stops at. */
export function figureTable(
  host: Element,
  model: ChartModel,
  current: Mark | undefined,
  chosen: Mark | undefined,
): TemplateResult {
  const { categories, series, hasSeries, figureLabel, rows } = model;
  const groups = hasSeries ? `${categories.label}, ${series.label}` : categories.label;
  // prettier-ignore
  const cell = (mark: Mark | undefined): TemplateResult => html`<td>${mark ? html`<button type="button"
    data-row=${mark.row} data-column=${mark.column} tabindex=${mark === current ? 0 : -1}
    aria-pressed=${mark.tests ? mark === chosen : nothing} aria-disabled=${mark.tests ? nothing : true}
    >${mark.text}</button>` : nothing}</td>`;
  // prettier-ignore
  return html`<table>
    <caption>${say(host, '{figure} by {groups}', { figure: figureLabel, groups })}</caption>
    <thead><tr>
      <th scope="col">${categories.label}</th>
      ${series.entries.map(({ text }) => html`<th scope="col">${hasSeries ? text : figureLabel}</th>`)}
    </tr></thead>
    <tbody>${rows.map((marks, row) =>
      html`<tr><th scope="row">${categories.entries[row]!.text}</th>${marks.map(cell)}</tr>`)}</tbody>
  </table>`;
}

/** The mark of the button that an event is at. */
export function markOfButton({ rows }: ChartModel, target: EventTarget | null): Mark | undefined {
  const { row, column } = (target as HTMLElement | null)?.dataset ?? {};
  return rows[Number(row)]?.[Number(column)];
}

export const buttonOf = (root: ParentNode, { row, column }: Mark): HTMLElement | null =>
  root.querySelector(`[data-row="${row}"][data-column="${column}"]`);

/** Where a key leads, as the picture lies: sideways through the categories, and up and down through the series. */
export function markAfterKey(
  model: ChartModel,
  from: Mark,
  key: string,
  isRightToLeft: boolean,
): Mark | undefined {
  const { rows, marks, hasSeries } = model;
  const inRow = (row: number): Mark => rows[row]![from.column] ?? rows[row]!.find(Boolean)!;
  const sideways = (step: number): Mark => (rows[from.row + step] ? inRow(from.row + step) : from);
  const upwards = (step: number): Mark => {
    const next = marks[marks.indexOf(from) + step];
    return hasSeries ? (next?.row === from.row ? next : from) : sideways(-step);
  };
  switch (key) {
    case 'ArrowRight':
    case 'ArrowLeft':
      return sideways((key === 'ArrowRight') === isRightToLeft ? -1 : 1);
    case 'ArrowUp':
    case 'ArrowDown':
      return upwards(key === 'ArrowUp' ? 1 : -1);
    case 'Home':
    case 'End':
      return inRow(key === 'Home' ? 0 : rows.length - 1);
    default:
      return undefined;
  }
}
