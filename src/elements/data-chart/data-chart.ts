import { html, nothing, render, type PropertyValues, type TemplateResult } from 'lit';
import { Aggregate } from '../../binding/aggregate.js';
import { loadChunk } from '../../binding/transport/load-chunk.js';
import { viewerTimeZone } from '../../binding/values/viewer-time-zone.js';
import type { ChartAnswer } from '../../protocol/chart.js';
import { DataError } from '../../protocol/data-error.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import { errorMessage } from '../shared/error-message.js';
import type { SourceReference } from '../shared/find-source.js';
import { icon } from '../shared/icon.js';
import { whenSourceIsLeft } from '../shared/leaving.js';
import { define, optionalProperty } from '../shared/rowbind-element.js';
import { say, sayError } from '../shared/say.js';
import { SourceController } from '../shared/source-controller.js';
import { theme } from '../shared/theme.js';
import { FormattedElement } from '../values/field-element.js';
import { ChartFilter, clickTests } from './chart-filter.js';
import { chartSettings, type ChartSettings } from './chart-settings.js';
import type { ChartView } from './drawing/chart-view.js';
import { styles } from './styles.js';

const NO_GROUPS = { fields: [], groups: [], others: 0 };
const NO_RECORDS: ChartAnswer = {
  categories: NO_GROUPS,
  series: NO_GROUPS,
  periods: false,
  cells: [],
  reads: [],
};

/** The part that draws, which brings the library, and is fetched when a page first has a chart. */
type Drawing =
  | { readonly status: 'loading'; readonly done: Promise<void> }
  | { readonly status: 'ready'; readonly view: ChartView }
  | { readonly status: 'failed'; readonly error: DataError };

/**
 * Bars, lines or a pie of a source's figures, which the database computes. A click on one filters the source.
 *
 * @tagname data-chart
 * @csspart plot - The picture; also `stale`.
 * @csspart stale - A picture whose figures are being read again.
 * @csspart legend - The list of series or slices.
 * @csspart tooltip - The figure under the pointer or the keyboard.
 * @csspart filter-chip - The button that shows the chart's filter, and clears it.
 * @csspart table - The figures as a table, which by default only screen readers are given.
 * @csspart status - Says that the chart is loading, or has no records.
 * @csspart note - Says what "Other" holds, or what is left out.
 * @csspart message - An error.
 * @cssproperty --rowbind-chart-1 - The colour of the first series or slice; by default the accent.
 * @cssproperty --rowbind-chart-2 - The second colour.
 * @cssproperty --rowbind-chart-3 - The third colour.
 * @cssproperty --rowbind-chart-4 - The fourth colour.
 * @cssproperty --rowbind-chart-5 - The fifth colour.
 * @cssproperty --rowbind-chart-6 - The sixth colour.
 * @cssproperty --rowbind-chart-7 - The seventh colour.
 * @cssproperty --rowbind-chart-8 - The eighth colour.
 * @cssproperty --rowbind-chart-other - The colour of "Other".
 */
export class DataChart extends FormattedElement {
  static override styles = [theme, styles];
  static override properties = {
    source: optionalProperty('source'),
    kind: optionalProperty('kind', 'bar'),
    groupBy: optionalProperty('group-by'),
    seriesBy: optionalProperty('series-by'),
    field: optionalProperty('field'),
    summary: optionalProperty('summary'),
  };

  /** The id of a `<data-source>`, or the element. By default that of the nearest enclosing source or browser. */
  declare source: SourceReference | undefined;
  /** What to draw. */
  declare kind: 'bar' | 'line' | 'pie';
  /** What makes a bar, a point or a slice, such as `country BY sum(total) DESC` or `year(day), month(day)`. */
  declare groupBy: string | undefined;
  /** One field, or part of a date, whose values each get bars or a line of their own. */
  declare seriesBy: string | undefined;
  /** The field whose values are summarized. Without it, records are counted. */
  declare field: string | undefined;
  /** Which figure to show. By default `sum` with a `field`, and `count` without. */
  declare summary: 'sum' | 'avg' | 'min' | 'max' | 'count' | undefined;

  readonly #source: SourceController = new SourceController(this, {
    messagePriority: () => -1,
    reads: () => this.#answer?.reads ?? [],
    recognize: (tests) => {
      const settings = chartSettings(this);
      return settings instanceof DataError ? 0 : clickTests(settings, tests);
    },
  });
  #drawing: Drawing | undefined;
  #figures: Aggregate<'chart'> | undefined;
  #filter: ChartFilter | undefined;
  #sourceElement: Element | undefined;
  #settings: ChartSettings | DataError | undefined;
  #timeZone: string | undefined;
  /** The last answer for these settings. It stays in sight while the next is read. */
  #answer: ChartAnswer | undefined;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // A chart that only moves keeps its figures.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#figures?.dispose();
      this.#figures = undefined;
      this.#view?.release();
    });
    whenSourceIsLeft(this, this.#sourceElement, () => this.#filter?.release());
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    const complete = await super.getUpdateComplete();
    return this.#drawing?.status === 'loading'
      ? this.#drawing.done.then(() => this.updateComplete)
      : complete;
  }

  protected override update(changed: PropertyValues<this>): void {
    if (!this.isConnected) return super.update(changed);
    this.#drawing ??= this.#load();
    this.#readSettings(changed);
    this.#followSource();
    const hasUnclaimed = !!this.#filter?.binding.shareOutFilters();
    this.#keepFigures();
    super.update(changed);
    this.#render(hasUnclaimed);
  }

  get #view(): ChartView | undefined {
    return this.#drawing?.status === 'ready' ? this.#drawing.view : undefined;
  }

  #load(): Drawing {
    const done = loadChunk(() => import('./drawing/chart-view.js'))
      .then(
        ({ ChartView }): Drawing => ({
          status: 'ready',
          view: new ChartView(this, (tests) => this.#filter?.toggle(tests)),
        }),
        (error: DataError): Drawing => ({ status: 'failed', error }),
      )
      .then((drawing) => {
        this.#drawing = drawing;
        this.requestUpdate();
      });
    return { status: 'loading', done };
  }

  #readSettings(changed: PropertyValues<this>): void {
    if (this.#settings && !changed.size) return;
    const settings = chartSettings(this);
    if (deepEqual(settings, this.#settings)) return;
    [this.#settings, this.#answer] = [settings, undefined];
    // The chart could no longer show a filter by other fields.
    const tests = this.#filter?.tests ?? [];
    if (tests.length && this.#source.recognize!(tests) !== tests.length) this.#filter!.release();
  }

  #followSource(): void {
    const { binding, element } = this.#source;
    this.#sourceElement = element;
    if (binding !== this.#filter?.binding) {
      this.#filter?.release();
      this.#filter = binding && new ChartFilter(binding, this.#source);
      this.#answer = undefined;
    }
    if (binding === this.#figures?.binding) return;
    this.#figures?.dispose();
    this.#figures = binding && new Aggregate(binding, 'chart');
  }

  #keepFigures(): void {
    const [figures, settings] = [this.#figures, this.#settings!];
    if (!figures) return;
    if (settings instanceof DataError) return figures.update(undefined, NO_RECORDS);
    const { binding } = figures;
    const { kind, ...question } = settings;
    const own = {
      where: binding.whereWithout(this.#source),
      // The year of an instant has to be the same here as in the filter that a click sets.
      timeZone: (this.#timeZone = binding.query?.timeZone ?? this.#timeZone ?? viewerTimeZone()),
      // Those of other views would only make the chart ask again when they change.
      ...{ related: undefined, sortLookups: undefined },
    };
    figures.update({ ...question, ...own }, NO_RECORDS);
    const { state } = figures;
    if ('answer' in state) this.#answer = state.answer;
    else if (state.status === 'failed' || /closed|failed/.test(binding.rows.status)) this.#answer = undefined;
  }

  #render(hasUnclaimed: boolean): void {
    const { binding, cursor, message } = this.#source;
    const [settings, answer, view, filter] = [this.#settings!, this.#answer, this.#view, this.#filter];
    const chosen = filter?.tests ?? [];
    const isStale = this.#figures?.state.status !== 'ready';
    const picture = view?.show(
      answer && !(settings instanceof DataError) ? { settings, answer, chosen, isStale } : undefined,
    );
    const failure = this.#failure(settings instanceof DataError ? settings : picture?.error);
    const status = failure || picture ? picture?.status : this.#statusWithoutFigures();
    const notes = [
      ...(picture?.notes ?? []),
      ...(picture && cursor?.pendingCount ? [say(this, 'The chart leaves out pending changes.')] : []),
    ];
    const chips = [
      hasUnclaimed
        ? this.#chip(say(this, 'Filter from the address'), () => filter!.clearUnclaimed())
        : nothing,
      chosen.length
        ? this.#chip(
            (this.#source.recognize!(chosen) === chosen.length ? view?.describe(chosen) : undefined) ??
              say(this, 'Filter'),
            () => filter!.clear(),
          )
        : nothing,
    ];
    render(
      html`
        <div class="frame" data-kind=${picture?.kind ?? nothing} tabindex="-1">
          ${picture?.template}
          <div class="filters">${chips}</div>
          ${status ? html`<div part="status">${status}</div>` : nothing}
        </div>
        ${notes.map((note) => html`<div part="note">${note}</div>`)} ${failure}
        ${errorMessage(this, message, binding)}
      `,
      this.renderRoot,
    );
    view?.rendered();
  }

  #statusWithoutFigures(): string | undefined {
    const status = this.#source.binding?.rows.status ?? 'closed';
    if (status === 'closed') return undefined;
    return status === 'failed' ? say(this, 'The records could not be read.') : say(this, 'Loading…');
  }

  #failure(mistake: DataError | undefined): TemplateResult | undefined {
    const [drawing, state] = [this.#drawing!, this.#figures?.state];
    const failed = [drawing, state].find((each) => each?.status === 'failed')?.error;
    const error = mistake ?? failed;
    if (!error) return undefined;
    const retry = (): void => {
      if (drawing.status === 'failed') this.#drawing = undefined;
      if (state?.status === 'failed') this.#figures!.retry();
      this.#takeFocus();
      this.requestUpdate();
    };
    return html`<div part="message" class="message">
      <span role="alert">${sayError(this, error)}</span>
      ${mistake || error.code === 'invalid' ? nothing : html`<button type="button" @click=${retry}>${say(this, 'Try again')}</button>`}
    </div>`;
  }

  #chip(text: string, clear: () => void): TemplateResult {
    const label = say(this, 'Clear the filter: {filter}', { filter: text });
    return html`<button
      type="button"
      part="filter-chip"
      title=${text}
      aria-label=${label}
      @click=${() => (this.#takeFocus(), clear())}
    >
      <span><bdi>${text}</bdi></span
      >${icon('m4.5 4.5 7 7m0-7-7 7')}
    </button>`;
  }

  /** Keeps the keyboard in the chart when the button that has it is about to go. */
  #takeFocus(): void {
    const find = (selector: string): HTMLElement | null => this.renderRoot.querySelector(selector);
    (find('[tabindex="0"]') ?? find('.frame'))!.focus({ preventScroll: true });
  }
}

define('data-chart', DataChart);

declare global {
  interface HTMLElementTagNameMap {
    'data-chart': DataChart;
  }
}
