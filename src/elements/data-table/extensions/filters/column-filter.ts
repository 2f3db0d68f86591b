import type { LookupChoice } from '../../../../binding/lookups/lookup.js';
import { deepEqual } from '../../../../protocol/deep-equal.js';
import { DataError } from '../../../../protocol/data-error.js';
import type { Criterion, FilterField } from './criterion.js';
import { joinRange } from './range.js';

/** What one field is filtered by, and typed text that has yet to be parsed. */
export class ColumnFilter {
  filterField: FilterField;
  criterion: Criterion | undefined;
  /** Why the typed text could not be parsed. The last valid criterion stays in force meanwhile. */
  problem: DataError | undefined;
  #draft: string | undefined;
  readonly #changed: (typing: boolean) => void;

  constructor(filterField: FilterField, changed: (typing: boolean) => void) {
    this.filterField = filterField;
    this.#changed = changed;
  }

  /** What a text box shows. */
  get text(): string {
    return this.#draft ?? (this.criterion && 'text' in this.criterion ? this.criterion.text : '');
  }

  get chosen(): readonly LookupChoice[] {
    return this.criterion?.kind === 'chosen' ? this.criterion.chosen : [];
  }

  get isEmpty(): boolean {
    return !this.criterion && !this.#draft;
  }

  /** Follows a change of the column. The text of a range is written anew, since in another locale or format it would mean something else. */
  follow(filterField: FilterField): void {
    const { criterion } = this;
    const spelling = ({ description: { options, field } }: FilterField): unknown[] => [
      options.locale,
      options.dateFormat,
      field.format,
      field.currency,
    ];
    const isRespelt =
      criterion?.kind === 'range' && !deepEqual(spelling(this.filterField), spelling(filterField));
    this.filterField = filterField;
    if (isRespelt) this.restore({ ...criterion, text: joinRange(filterField.ranges.format(criterion.ends)) });
  }

  type(text: string): void {
    this.#draft = text;
    this.problem = undefined;
    this.#changed(true);
  }

  set(criterion: Criterion | undefined): void {
    this.restore(criterion);
    this.#changed(false);
  }

  choose(chosen: readonly LookupChoice[]): void {
    this.set(chosen.length ? { kind: 'chosen', chosen } : undefined);
  }

  /** Like `set`, but does not send the filter to the source. */
  restore(criterion: Criterion | undefined): void {
    this.criterion = criterion;
    this.#draft = this.problem = undefined;
  }

  /** Makes the typed text the criterion, or else the problem. */
  parse(): void {
    const draft = this.#draft;
    if (draft === undefined) return;
    try {
      this.restore(this.filterField.parse(draft));
      // A lone `>` filters nothing yet, but must not vanish under the caret.
      if (!this.criterion && draft) this.#draft = draft;
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      this.problem = error;
    }
  }
}
