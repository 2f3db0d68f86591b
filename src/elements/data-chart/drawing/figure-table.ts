// The figures as a table. Its buttons are what the keyboard works, and the picture shows which of them has the focus.
import { html, nothing, render, type TemplateResult } from 'lit';
import { say } from '../../shared/say.js';
import type { Scene } from './canvas-config.js';
import type { ChartModel, Mark } from './chart-model.js';

function contents(host: Element, { model, chosen }: Scene): TemplateResult {
  const { categories, series, hasSeries, figureLabel, rows } = model;
  const groups = hasSeries ? `${categories.label}, ${series.label}` : categories.label;
  // prettier-ignore
  const cell = (mark: Mark | undefined): TemplateResult => html`<td>${mark ? html`<button type="button"
    data-row=${mark.row} data-column=${mark.column} tabindex="-1"
    aria-pressed=${mark.tests ? mark === chosen : nothing} aria-disabled=${mark.tests ? nothing : true}
    >${mark.text}</button>` : nothing}</td>`;
  // prettier-ignore
  return html`<caption>${say(host, '{figure} by {groups}', { figure: figureLabel, groups })}</caption>
    <thead><tr>
      <th scope="col">${categories.label}</th>
      ${series.entries.map(({ text }) => html`<th scope="col">${hasSeries ? text : figureLabel}</th>`)}
    </tr></thead>
    <tbody>${rows.map((marks, row) =>
      html`<tr><th scope="row">${categories.entries[row]!.text}</th>${marks.map(cell)}</tr>`)}</tbody>`;
}

export class FigureTable {
  readonly element = document.createElement('table');
  readonly #host: Element;
  #scene: Scene | undefined;
  /** The keys of the mark that last had the keyboard, which outlast an answer. */
  #current: readonly string[] = [];
  /** The one button that Tab stops at. */
  #stop: HTMLElement | undefined;

  constructor(host: Element) {
    this.#host = host;
    this.element.addEventListener('focusin', ({ target }) => {
      const mark = this.markOf(target)!;
      this.#current = this.#scene!.model.keysOf(mark);
      this.#stopAt(mark);
    });
  }

  get focused(): Mark | undefined {
    return this.markOf(this.#host.shadowRoot!.activeElement);
  }

  show(scene: Scene): void {
    const { model, chosen } = scene;
    if (model === this.#scene?.model && chosen === this.#scene.chosen) return;
    const hadFocus = !!this.focused;
    this.#scene = scene;
    render(contents(this.#host, scene), this.element);
    // New figures may have moved the group that has the keyboard.
    const current = model.markWithKeys(this.#current) ?? chosen ?? model.marks[0]!;
    this.#stopAt(current);
    if (hadFocus) this.focus(current);
  }

  /** The mark of one of the buttons. */
  markOf(target: EventTarget | null): Mark | undefined {
    const { row, column } = (target as HTMLElement | null)?.dataset ?? {};
    return this.#scene?.model.rows[Number(row)]?.[Number(column)];
  }

  focus(mark: Mark): void {
    this.#buttonOf(mark).focus({ preventScroll: true });
  }

  #buttonOf({ row, column }: Mark): HTMLElement {
    return this.element.tBodies[0]!.rows[row]!.cells[column + 1]!.firstElementChild as HTMLElement;
  }

  #stopAt(mark: Mark): void {
    if (this.#stop) this.#stop.tabIndex = -1;
    this.#stop = this.#buttonOf(mark);
    this.#stop.tabIndex = 0;
  }
}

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
