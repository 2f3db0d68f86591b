import { css, html, nothing, type TemplateResult } from 'lit';
import { Summaries as SummaryQuery } from '../../../../binding/aggregate.js';
import { DataError } from '../../../../protocol/data-error.js';
import type { SummaryKind } from '../../../../protocol/messages.js';
import { say, sayError } from '../../../shared/say.js';
import { setAttribute } from '../../../shared/set-attribute.js';
import { setText } from '../../../shared/set-text.js';
import { ColumnFit } from '../../view/column-fit.js';
import { partElement } from '../../view/parts.js';
import { footerStyles, StickyRow } from '../../view/sticky-row.js';
import { TableExtension, type Column, type ExtensionHooks } from '../extension.js';
import { retryMessage } from '../retry-message.js';
import { figureText, KIND_LABELS, summaryKindOf } from '../../../values/summary-kinds.js';

const summaryStyles = css`
  [part~='summary-cell'] {
    display: flex;
    align-items: baseline;
    gap: 0.45em;
    font-weight: 600;
    border-color: var(--_border);
  }
  [part~='summary-cell'].end {
    justify-content: end;
  }
  [part~='summary-cell'].center {
    justify-content: center;
  }
  [part~='summary-cell'] > * {
    min-width: 0;
    overflow: clip;
    text-overflow: ellipsis;
  }
  /* Where there is too little room, the word gives way before the figure does. */
  [part='summary-kind'] {
    flex-shrink: 1000;
    font-size: 0.85em;
    font-weight: 400;
    line-height: 1.5;
    color: var(--_muted);
  }
  [part~='summary-cell'][part~='stale'] {
    font-weight: 400;
    font-style: italic;
    color: var(--_muted);
  }
  [part='summary-note'] {
    unicode-bidi: plaintext;
  }
`;

/** What a cell of the footer says. */
interface CellText {
  readonly kind: string;
  readonly figure: string;
}

/** The footer, with a figure under each column that has a `summary`. */
export class Summaries extends TableExtension implements ExtensionHooks {
  static columnOptions = ['summary'] as const;
  static styles = [footerStyles, summaryStyles];
  readonly stickyRow = new StickyRow({
    edge: 'foot',
    part: 'summary-row',
    sign: 'Σ',
    label: () => say(this.table.host, 'Summary'),
    createCell: () => {
      const element = partElement('summary-cell', 'gridcell');
      return { element, draw: ({ column }) => this.#drawCell(element, column) };
    },
  });
  error: DataError | undefined;
  #query: SummaryQuery | undefined;
  #columns: readonly Column[] | undefined;
  #kinds = new Map<Column, SummaryKind>();
  #texts = new Map<Column, CellText>();
  /** What the texts were made from. */
  #basis: readonly unknown[] = [];

  update(): void {
    const { source, columns } = this.table;
    const { binding } = source;
    if (binding !== this.#query?.binding) {
      this.#query?.dispose();
      this.#query = binding && new SummaryQuery(binding);
    }
    if (columns.all !== this.#columns) this.#readColumns();
    this.#query?.keep([...this.#kinds].map(([{ field }, kind]) => ({ field: field!.name, kind })));
    this.#formatFigures();
  }

  panel(): TemplateResult {
    const table = this.table;
    const { host, source } = table;
    const query = this.#query;
    const reason = query?.state.status === 'failed' && sayError(host, query.state.error);
    const note = source.cursor?.pendingCount && say(host, 'The summaries leave out pending changes.');
    const failure = reason && say(host, 'The summaries could not be read. {reason}', { reason });
    return html`
      ${failure ? retryMessage(table, failure, () => query!.retry()) : nothing}
      ${note ? html`<div part="summary-note" class="note">${note}</div>` : nothing}
    `;
  }

  printedFooter(column: Column): string | undefined {
    const text = this.#texts.get(column);
    return text && `${text.kind} ${text.figure}`;
  }

  dispose(): void {
    this.#query?.dispose();
  }

  #readColumns(): void {
    const { list, all } = this.table.columns;
    const { declared } = list;
    this.#columns = all;
    this.#kinds = new Map();
    this.error = undefined;
    // In the markup's order, so that moving a column does not change the request.
    const summed = all.filter(({ field, settings }) => field && settings.summary);
    for (const column of summed.sort((a, b) => declared.indexOf(a.id) - declared.indexOf(b.id))) {
      const kind = summaryKindOf(column.field!, column.settings.summary);
      if (kind instanceof DataError) this.error ??= kind;
      else this.#kinds.set(column, kind);
    }
  }

  #formatFigures(): void {
    const { host, dom, layout } = this.table;
    const state = this.#query?.state;
    const labels = [...this.#kinds.keys()].map(({ description }) => description?.lookup?.version).join();
    const basis = [state, this.#kinds, labels];
    if (basis.every((part, i) => part === this.#basis[i])) return;
    this.#basis = basis;
    this.#texts = new Map();
    const fit = new ColumnFit(dom.scroller);
    for (const [i, [column, kind]] of [...this.#kinds].entries()) {
      const figure = state && 'answer' in state ? state.answer.figures[i] : undefined;
      const missing = state?.status === 'failed' ? '?' : '…';
      const text = {
        kind: say(host, KIND_LABELS[kind]),
        figure: figure ? figureText(column.description!, kind, figure) : missing,
      };
      this.#texts.set(column, text);
      // A sum is longer than the values from which the width was chosen.
      const needed = fit.padded(fit.measure(text.kind) + fit.measure(text.figure, 600) + fit.em / 2);
      const before = layout.minWidths.get(column.id) ?? 0;
      layout.minWidths.set(column.id, Math.max(before, Math.min(needed, 20 * fit.em)));
    }
  }

  #drawCell(cell: HTMLElement, column: Column): void {
    const text = this.#texts.get(column);
    const status = this.#query?.state.status;
    const outdated = text && (status === 'stale' || status === 'waiting');
    if (!text) cell.replaceChildren();
    else {
      if (!cell.firstChild) cell.append(partElement('summary-kind'), ' ', document.createElement('div'));
      setText(cell.firstElementChild!, text.kind);
      setText(cell.lastElementChild!, text.figure);
    }
    cell.classList.toggle('end', /end|right/.test(column.align));
    cell.classList.toggle('center', column.align === 'center');
    setAttribute(cell, 'part', outdated ? 'summary-cell stale' : 'summary-cell');
    setAttribute(cell, 'aria-busy', outdated && 'true');
    setAttribute(cell, 'aria-readonly', 'true');
    setAttribute(cell, 'title', text && `${text.kind} ${text.figure}`);
  }
}
