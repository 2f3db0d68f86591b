import { Summaries } from '../../../../binding/summaries.js';
import { DataError } from '../../../../protocol/data-error.js';
import type { SummaryKind } from '../../../../protocol/messages.js';
import { adoptStyles } from '../../../shared/adopt-styles.js';
import { say, sayError } from '../../../shared/say.js';
import { setAttribute } from '../../../shared/set-attribute.js';
import { setText } from '../../../shared/set-text.js';
import { ColumnFit } from '../../view/column-fit.js';
import type { Column } from '../../view/columns.js';
import type { Feature } from '../extension.js';
import { partElement } from '../../view/grid-nodes.js';
import type { Grid } from '../../view/grid.js';
import { FooterRow } from '../../view/footer-row.js';
import { summaryStyles } from './styles.js';
import { figureText, KIND_LABELS, summaryKindOf } from './summary-kinds.js';

/** What a cell of the footer says. */
interface Words {
  readonly kind: string;
  readonly figure: string;
}

/** The footer, with a figure under each column that has a `summary`. */
export class Summary implements Feature {
  readonly stickyRow: FooterRow;
  error: DataError | undefined;
  readonly #grid: Grid;
  readonly #note = partElement('summary-note');
  readonly #failure = partElement('message');
  #summaries: Summaries | undefined;
  #columns: readonly Column[] | undefined;
  #kinds = new Map<Column, SummaryKind>();
  #words = new Map<Column, Words>();
  /** What the words were made from. */
  #basis: readonly unknown[] = [];

  constructor(grid: Grid) {
    this.#grid = grid;
    this.stickyRow = new FooterRow(grid, {
      part: 'summary',
      label: () => say(grid.host, 'Summary'),
      draw: (cell, column) => this.#drawCell(cell, column),
    });
    this.stickyRow.element.firstElementChild!.textContent = 'Σ';
    adoptStyles(grid.host, summaryStyles);
    const [text, retry] = [document.createElement('span'), document.createElement('button')];
    text.role = 'alert';
    this.#failure.className = 'message';
    this.#failure.append(text, retry);
    retry.addEventListener('click', () => {
      this.#summaries?.retry();
      grid.takeFocus();
      grid.host.requestUpdate();
    });
  }

  update(): void {
    const { source, columns } = this.#grid;
    const { binding } = source;
    if (binding !== this.#summaries?.binding) {
      this.#summaries?.dispose();
      this.#summaries = binding && new Summaries(binding);
    }
    if (columns.all !== this.#columns) this.#readColumns();
    this.#summaries?.update([...this.#kinds].map(([{ field }, kind]) => ({ field: field!.name, kind })));
    this.#putIntoWords();
    this.#drawNotices();
  }

  dispose(): void {
    this.#summaries?.dispose();
    this.#note.remove();
    this.#failure.remove();
  }

  #readColumns(): void {
    const { list, all } = this.#grid.columns;
    const { offered } = list;
    this.#columns = all;
    this.#kinds = new Map();
    this.error = undefined;
    // In the markup's order, so that moving a column asks nothing new.
    const summed = all.filter(({ field, settings }) => field && settings.summary);
    for (const column of summed.sort((a, b) => offered.indexOf(a.id) - offered.indexOf(b.id))) {
      const kind = summaryKindOf(column.field!, column.settings.summary);
      if (kind instanceof DataError) this.error ??= kind;
      else this.#kinds.set(column, kind);
    }
  }

  #putIntoWords(): void {
    const { host, element, layout } = this.#grid;
    const state = this.#summaries?.state;
    const labels = [...this.#kinds.keys()].map(({ presentation }) => presentation.lookup?.version).join();
    const basis = [state, this.#kinds, labels];
    if (basis.every((part, i) => part === this.#basis[i])) return;
    this.#basis = basis;
    this.#words = new Map();
    const fit = new ColumnFit(element);
    for (const [i, [column, kind]] of [...this.#kinds].entries()) {
      const figure = state && 'figures' in state ? state.figures[i] : undefined;
      const missing = state?.status === 'failed' ? '?' : '…';
      const words = {
        kind: say(host, KIND_LABELS[kind]),
        figure: figure ? figureText(host, column.field!, column.presentation, kind, figure) : missing,
      };
      this.#words.set(column, words);
      // A sum is longer than the values from which the width was chosen.
      const needed = fit.padded(fit.measure(words.kind) + fit.measure(words.figure, 600) + fit.em / 2);
      layout.floors.set(
        column.id,
        Math.max(layout.floors.get(column.id) ?? 0, Math.min(needed, 20 * fit.em)),
      );
    }
  }

  #drawCell(cell: HTMLElement, column: Column): void {
    const words = this.#words.get(column);
    const status = this.#summaries?.state.status;
    const outdated = words && (status === 'stale' || status === 'waiting');
    if (!words) cell.replaceChildren();
    else {
      if (!cell.firstChild) cell.append(partElement('summary-kind'), ' ', document.createElement('div'));
      setText(cell.firstElementChild!, words.kind);
      setText(cell.lastElementChild!, words.figure);
    }
    cell.classList.toggle('end', /end|right/.test(column.align));
    cell.classList.toggle('center', column.align === 'center');
    setAttribute(cell, 'part', outdated ? 'summary-cell stale' : 'summary-cell');
    setAttribute(cell, 'aria-busy', outdated && 'true');
    setAttribute(cell, 'aria-readonly', 'true');
    setAttribute(cell, 'title', words && `${words.kind} ${words.figure}`);
  }

  #drawNotices(): void {
    const { host, element, source } = this.#grid;
    const state = this.#summaries?.state;
    const show = (notice: Element, shown: unknown): void => {
      if (!shown) notice.remove();
      else if (!notice.parentNode) element.after(notice);
    };
    show(this.#note, source.cursor?.pendingCount);
    setText(this.#note, say(host, 'The summaries leave out pending changes.'));
    show(this.#failure, state?.status === 'failed');
    if (state?.status !== 'failed') return;
    const reason = sayError(host, state.error);
    setText(
      this.#failure.firstElementChild!,
      say(host, 'The summaries could not be read. {reason}', { reason }),
    );
    setText(this.#failure.lastElementChild!, say(host, 'Try again'));
  }
}
