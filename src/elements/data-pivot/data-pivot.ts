import { html, nothing, render, type PropertyValues, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { Aggregate } from '../../binding/aggregate.js';
import type { ExportOptions } from '../../binding/commands/export.js';
import { viewerTimeZone } from '../../binding/values/viewer-time-zone.js';
import { DataError } from '../../protocol/data-error.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import type { PivotAnswer, PivotAxis } from '../../protocol/pivot.js';
import type { DataSource } from '../data-source/data-source.js';
import { dialogStyles } from '../dialogs/dialog-styles.js';
import { trackedExport } from '../exporting/tracked-export.js';
import { errorMessage } from '../shared/error-message.js';
import type { SourceReference } from '../shared/find-source.js';
import { addPrintable, removePrintable, type Printable } from '../shared/printing.js';
import {
  define,
  optionalProperty,
  switchProperty,
  textProperty,
  type NormalizedProperty,
} from '../shared/rowbind-element.js';
import { say, sayError, wordingVersion } from '../shared/say.js';
import { SourceController } from '../shared/source-controller.js';
import { theme } from '../shared/theme.js';
import { FormattedElement } from '../values/field-element.js';
import { fieldOptionsOf, type DateFormat } from '../values/field-options.js';
import { drawPrinted } from './draw-printed.js';
import { buttonNames, PivotButtons } from './pivot-buttons.js';
import type { PivotListeners } from './pivot-events.js';
import { PivotGrid } from './pivot-grid.js';
import { pivotLayout } from './pivot-layout.js';
import { PivotModel, type CellAddress } from './pivot-model.js';
import { questionOf, type PivotQuestion } from './pivot-question.js';
import { showRecords } from './records-dialog.js';
import { recordsSource } from './records-source.js';
import { styles } from './styles.js';

const NO_AXIS: PivotAxis = { levels: [], headings: [[]], count: 0 };
const NO_RECORDS: PivotAnswer = { rows: NO_AXIS, columns: NO_AXIS, type: 'integer', cells: [[]], reads: [] };

const numberProperty = (attribute: string, fallback: number): NormalizedProperty => ({
  attribute,
  normalize: (input) => (input === '' ? fallback : Number(input ?? fallback)),
});

/** While `loading`, the figures of the last query stay in sight. `stale` ones are of this query, before a change. */
type Outcome =
  | { readonly status: 'closed' | 'loading'; readonly model?: PivotModel | undefined }
  | { readonly status: 'ready' | 'stale'; readonly model: PivotModel }
  | { readonly status: 'failed'; readonly model?: undefined; readonly error: DataError };

/**
 * A cross table of a source's records, with totals. The database works out the figures, and a click on one shows its
 * records.
 *
 * @tagname data-pivot
 * @slot - `<data-column>` elements for the records of a cell, without which every field is shown.
 * @fires {CustomEvent<{ filter: Filter, title: string }>} cell-open - A cell's records are about to be shown. `preventDefault()` stops the dialog.
 * @csspart bar - What holds the title and the buttons.
 * @csspart title - What the figures are.
 * @csspart button - Each button. It also has its own name as a part, such as `print`.
 * @csspart grid - The area that scrolls; also `stale`.
 * @csspart stale - The grid while its figures are being read again.
 * @csspart corner - The names of the levels.
 * @csspart header - A column's header; also `subtotal`, `total` and `null`.
 * @csspart row - A row.
 * @csspart row-header - A row's header; also `subtotal`, `total` and `null`.
 * @csspart cell - A cell; also `subtotal`, `total`, `null`, `blank` and `current`.
 * @csspart subtotal - The header and the cells of an outer level's group.
 * @csspart total - The header and the cells of the last row and the last column.
 * @csspart null - The header of the records whose value is NULL, and a figure that is NULL.
 * @csspart blank - A cell with no records.
 * @csspart current - The cell that the keys move from.
 * @csspart note - What is said about the figures, such as that columns are left out.
 * @csspart status - The text in a pivot with no figures.
 * @csspart message - An error.
 * @csspart dialog - The dialog with a cell's records.
 * @csspart progress - The bar that shows during a long export.
 * @csspart printed - The pivot as it is on paper.
 * @cssproperty [--rowbind-row-height=2em] - The height of every row.
 */
export class DataPivot extends FormattedElement {
  static override styles = [theme, dialogStyles, styles];
  static override properties = {
    source: optionalProperty('source'),
    rowBy: optionalProperty('row-by'),
    columnBy: optionalProperty('column-by'),
    field: optionalProperty('field'),
    summary: optionalProperty('summary'),
    maxColumns: numberProperty('max-columns', 50),
    maxRows: numberProperty('max-rows', 2000),
    label: optionalProperty('label'),
    buttons: optionalProperty('buttons'),
    readOnly: switchProperty('readonly'),
    nullText: textProperty('null-text'),
    dateFormat: optionalProperty('date-format', 'local'),
  };

  /** The id of a `<data-source>`, or the element; by default the enclosing one. */
  declare source: SourceReference | undefined;
  /** What the rows are, from the outermost level on, such as `country, customer_id`. */
  declare rowBy: string | undefined;
  /** What the columns are, such as `year(ordered_on), quarter(ordered_on)`. */
  declare columnBy: string | undefined;
  /** The field to sum up. Without one, the records are counted. */
  declare field: string | undefined;
  /** Which figure to show; by default the sum of `field`. */
  declare summary: 'sum' | 'avg' | 'min' | 'max' | 'count' | undefined;
  /** How many columns to show, not counting totals; at most 1,000. */
  declare maxColumns: number;
  /** How many rows to show, not counting totals; at most 10,000. */
  declare maxRows: number;
  /** The title; by default the field's label and the summary. */
  declare label: string | undefined;
  /** Any of `export`, `export-xlsx` and `print`, with spaces between them. */
  declare buttons: string | undefined;
  /** Whether the records of a cell can only be looked at. */
  declare readOnly: boolean;
  /** What stands for NULL. */
  declare nullText: string | undefined;
  /** How dates and times are written: `local`, `iso` or `text`. */
  declare dateFormat: DateFormat;
  declare addEventListener: PivotListeners<HTMLElement['addEventListener']>;
  declare removeEventListener: PivotListeners<HTMLElement['removeEventListener']>;

  readonly #source: SourceController = new SourceController(this, {
    messagePriority: (_, used) => (used ? 3 : 0),
    reads: () => this.#reads,
  });
  readonly #grid = new PivotGrid(this, (cell) => this.#open(cell));
  readonly #buttons = new PivotButtons(this, this.#source);
  readonly #printable: Printable = {
    source: this.#source,
    prepare: () => this.#settled(),
    setPrinting: (printing) => {
      this.#isPrinting = printing;
      this.requestUpdate();
      this.performUpdate();
    },
  };
  #aggregate: Aggregate<'pivot'> | undefined;
  #outcome: Outcome = { status: 'closed' };
  /** The last figures, with all that they were made from. */
  #last: { answer: PivotAnswer; subject: unknown; looks: unknown; model: PivotModel } | undefined;
  #isPrinting = false;
  #dialog: HTMLDialogElement | undefined;

  get #reads(): readonly string[] {
    const state = this.#aggregate?.state;
    return (state && 'answer' in state ? state.answer : this.#last?.answer)?.reads ?? [];
  }

  /** The pivot as a file, with its subtotals and all of its rows. Rejects when it cannot be had. */
  async export(options: Omit<ExportOptions, 'fields'> = { format: 'csv' }): Promise<Response> {
    await this.#settled();
    const outcome = this.#outcome;
    if (outcome.status === 'failed') throw outcome.error;
    const { model } = outcome;
    if (!model) throw new DataError('The source has no records to export.');
    const site = {
      host: this,
      place: (bar: HTMLElement) => this.renderRoot.append(bar),
      takeFocus: () => this.focus(),
    };
    return trackedExport(site, this.#source.cursor!, options, () => pivotLayout(this, model));
  }

  /** Puts the keyboard on the current cell. */
  override focus(options?: FocusOptions): void {
    this.#grid.focus(options);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    addPrintable(this.#printable);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removePrintable(this.#printable);
    this.#dialog?.remove();
    this.#aggregate?.dispose();
    this.#aggregate = undefined;
  }

  protected override update(changed: PropertyValues<this>): void {
    super.update(changed);
    const { binding, message } = this.#source;
    if (binding !== this.#aggregate?.binding) {
      this.#aggregate?.dispose();
      this.#aggregate = binding && new Aggregate(binding, 'pivot');
      this.#last = undefined;
    }
    let names: string[] = [];
    try {
      names = buttonNames(this.buttons);
      this.#outcome = this.#read(questionOf(this));
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      this.#outcome = { status: 'failed', error };
    }
    const { status, model } = this.#outcome;
    const layout =
      model && binding?.query && status !== 'loading' ? () => pivotLayout(this, model) : undefined;
    const notes = [...(model?.notes ?? [])];
    if (model && this.#source.cursor!.pendingCount)
      notes.push(say(this, 'The summaries leave out pending changes.'));
    const title = model?.title ?? this.label;
    render(
      html`<div part="bar" ?hidden=${!title && names.length === 0}>
          <span part="title" id="title">${title}</span
          >${names.map((name) => this.#buttons.draw(name, layout))}
        </div>
        ${this.#body()}
        <div id="notes" role="status">${notes.map((note) => html`<div part="note">${note}</div>`)}</div>
        ${errorMessage(this, message, binding)}`,
      this.renderRoot,
    );
  }

  #read(question: PivotQuestion): Outcome {
    const aggregate = this.#aggregate;
    if (!aggregate) return { status: 'closed' };
    const { rows, query } = aggregate.binding;
    // The parts of an instant's date are those of the viewer's calendar, as in the filter for a cell's records.
    aggregate.update({ ...question, timeZone: viewerTimeZone() }, NO_RECORDS);
    const { state } = aggregate;
    if (state.status === 'failed') return state;
    if (state.status === 'waiting') {
      return rows.status === 'closed' || rows.status === 'failed'
        ? { status: 'closed' }
        : { status: 'loading', model: this.#last?.model };
    }
    const { answer } = state;
    const options = fieldOptionsOf(this);
    const [subject, looks] = [
      [question, query?.source, query?.filter, query?.where, query?.params],
      [options, wordingVersion],
    ];
    const last = this.#last;
    const isSame = deepEqual(subject, last?.subject);
    if (!isSame) this.#grid.reset();
    if (!isSame || answer !== last!.answer || !deepEqual(looks, last!.looks)) {
      const spec = answer === NO_RECORDS ? { ...question, rowBy: [], columnBy: [] } : question;
      this.#last = { answer, subject, looks, model: new PivotModel(this, spec, answer, options) };
    }
    const { model } = this.#last!;
    const { error } = model.description;
    return error && answer !== NO_RECORDS ? { status: 'failed', error } : { status: state.status, model };
  }

  #body(): unknown {
    const outcome = this.#outcome;
    if (outcome.status === 'failed') return this.#failure(outcome.error);
    const { status, model } = outcome;
    // Paper could not show that the figures are those of another query.
    if (!model || model.isEmpty || (this.#isPrinting && status === 'loading'))
      return html`<div part="status">${this.#statusText()}</div>`;
    // The source tells its views of each key that is typed into any of them.
    const grid = guard([model, status, this.#grid.version], () => this.#grid.draw(model, status !== 'ready'));
    return html`${grid}${this.#isPrinting ? drawPrinted(this, model) : nothing}`;
  }

  #statusText(): string {
    const { status } = this.#outcome;
    if (status === 'loading') return say(this, 'Loading…');
    if (status !== 'closed') return say(this, 'No records');
    return this.#source.binding?.rows.status === 'failed' ? say(this, 'The records could not be read.') : '';
  }

  #failure(error: DataError): TemplateResult {
    const retry = (): void => {
      this.#aggregate!.retry();
      this.requestUpdate();
    };
    const mayPass = error.code !== 'invalid';
    return html`<div part="message" class="message">
      <span role="alert">${sayError(this, error)}</span>
      ${mayPass ? html`<button type="button" @click=${retry}>${say(this, 'Try again')}</button>` : nothing}
    </div>`;
  }

  /** Waits for the figures of the settings as they are assigned now. */
  async #settled(): Promise<void> {
    // A source that was added in this task is found in a microtask.
    await undefined;
    await this.#source.binding?.ready();
    if (this.isConnected) await this.updateComplete;
    if (this.#outcome.status === 'loading' || this.#outcome.status === 'stale')
      await this.#source.cursor?.settled();
  }

  #open(cell: CellAddress): void {
    const { status, model } = this.#outcome;
    if (status === 'loading' || model?.figure(cell) === undefined || this.#dialog?.open) return;
    const detail = { filter: model.filterOf(cell), title: model.titleOf(cell) };
    if (!this.dispatchEvent(new CustomEvent('cell-open', { detail, cancelable: true }))) return;
    const records = recordsSource(this.#source.element as DataSource, detail.filter, this.readOnly);
    this.#dialog = showRecords(this, records, detail.title, model);
  }
}

define('data-pivot', DataPivot);

declare global {
  interface HTMLElementTagNameMap {
    'data-pivot': DataPivot;
  }
}
