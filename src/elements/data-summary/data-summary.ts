import { css, html, nothing, render, type PropertyValues } from 'lit';
import { Summaries } from '../../binding/aggregate.js';
import { DataError } from '../../protocol/data-error.js';
import type { SummaryKind } from '../../protocol/messages.js';
import { localeOf } from '../shared/ancestors.js';
import type { SourceReference } from '../shared/find-source.js';
import { define, optionalProperty } from '../shared/rowbind-element.js';
import { say, sayError } from '../shared/say.js';
import { SourceController } from '../shared/source-controller.js';
import { theme } from '../shared/theme.js';
import { FieldDescription } from '../values/field-description.js';
import { FormattedElement } from '../values/field-element.js';
import { fieldOptionsOf } from '../values/field-options.js';
import { formatNumber, numeralsOf } from '../../protocol/locale/numerals.js';
import { figureText, summaryKindOf } from '../values/summary-kinds.js';
import { kindsFor, unsavedFigure } from './unsaved-figure.js';

const styles = css`
  :host {
    font-variant-numeric: tabular-nums;
  }
  [part~='stale'] {
    font-style: italic;
    text-decoration: underline dotted;
  }
  [part='error'] {
    color: var(--_danger);
    font-size: max(0.875rem, 0.6em);
    font-weight: normal;
  }
`;

/**
 * One figure over all of a source's rows, in its field's format. Unlike a table's footer, it takes in the draft and the
 * pending changes.
 *
 * @tagname data-summary
 * @csspart value - The figure; also `stale`.
 * @csspart stale - A figure that is being read again, or that unsaved changes may have altered.
 * @csspart error - Why there is no figure.
 */
export class DataSummary extends FormattedElement {
  static override styles = [theme, styles];
  static override properties = {
    source: optionalProperty('source'),
    field: optionalProperty('field'),
    summary: optionalProperty('summary', 'sum'),
  };

  /** The id of a `<data-source>`, or the element. By default that of the nearest enclosing source or browser. */
  declare source: SourceReference | undefined;
  /** The name of the field. A `count` can do without, and then counts the records. */
  declare field: string | undefined;
  /** Which figure to show. */
  declare summary: 'sum' | 'avg' | 'min' | 'max' | 'count';

  readonly #source: SourceController = new SourceController(this, {
    messagePriority: () => -1,
    fieldNames: () => [String(this.field ?? '')],
  });
  #query: Summaries | undefined;
  #description: FieldDescription | undefined;
  #text = '';

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#query?.dispose();
    this.#query = undefined;
  }

  protected override update(changed: PropertyValues<this>): void {
    super.update(changed);
    const { binding, message } = this.#source;
    if (binding !== this.#query?.binding) {
      this.#query?.dispose();
      this.#query = binding && new Summaries(binding);
    }
    const outcome = this.#figure();
    const error = outcome instanceof DataError ? outcome : message;
    const { text = '', stale = false } = outcome instanceof DataError ? {} : outcome;
    this.#text = text;
    const title = stale && binding?.unsaved.length ? say(this, 'Will be updated when saved') : nothing;
    // White space around the figure would show in the sentence that it stands in.
    // prettier-ignore
    render(html`<span part=${stale ? 'value stale' : 'value'} title=${title} aria-description=${title}>${text}</span>${
      error ? html`<span part="error" role="alert">${sayError(this, error)}</span>` : nothing}`, this.renderRoot);
  }

  #figure(): { text?: string; stale?: boolean } | DataError {
    const { binding, cursor } = this.#source;
    if (!binding || !cursor!.fields.length) return {};
    if (this.field === undefined) return this.#recordCount();
    const field = binding.field(this.field);
    if (!field) return binding.missingField(this.field) ?? {};
    const kind: SummaryKind | DataError = summaryKindOf(field, this.summary);
    if (kind instanceof DataError) return kind;
    const description = new FieldDescription(this, field, fieldOptionsOf(this));
    if (description.error) return description.error;
    if (!description.equals(this.#description)) this.#description = description;
    this.#query!.keep(kindsFor(kind).map((each) => ({ field: field.name, kind: each })));
    const { state } = this.#query!;
    if (state.status === 'failed') return state.error;
    if (state.status === 'waiting') return { text: '…' };
    // Just after a save, the old figure has lost its correction, and what was last shown is nearer the truth.
    if (state.status === 'stale') return { text: this.#text, stale: true };
    const { figure, stale } = unsavedFigure(field, kind, state.answer.figures, binding.unsaved);
    return { text: figureText(this.#description!, kind, figure), stale };
  }

  #recordCount(): { text: string } | DataError {
    if (String(this.summary).toLowerCase() !== 'count')
      return new DataError('A <data-summary> needs a "field".');
    const { rowCount, mode, binding } = this.#source.cursor!;
    const deleted = binding.unsaved.filter(
      ({ before, after, doubtful }) => before && !after && !doubtful,
    ).length;
    const count = rowCount === undefined ? undefined : rowCount + Number(mode === 'insert') - deleted;
    return {
      text: count === undefined ? '…' : formatNumber(numeralsOf(localeOf(this)), String(count), true),
    };
  }
}

define('data-summary', DataSummary);

declare global {
  interface HTMLElementTagNameMap {
    'data-summary': DataSummary;
  }
}
