import { html, nothing, type TemplateResult } from 'lit';
import { createRef, ref } from 'lit/directives/ref.js';
import { DataRecord } from '../../binding/data-record.js';
import { deepEqual } from '../../protocol/deep-equal.js';
import type { ViewBinding } from '../../binding/view-binding.js';
import type { DataError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import type { HistoryEntry, RequestOf } from '../../protocol/messages.js';
import { decodeUntyped, isExcerpt } from '../../protocol/wire.js';
import { localeOf } from '../shared/ancestors.js';
import type { SourceElement } from '../shared/find-source.js';
import { hasFocus } from '../shared/focus.js';
import { say, sayError } from '../shared/say.js';
import { FieldDescription } from '../values/field-description.js';
import { historyEntry } from './history-entry.js';
import { historyStyles } from './history-styles.js';
import { describeFields, recordName } from './record-name.js';
import { showDialog } from './show-dialog.js';

/** The audit of one record, read a page at a time. It keeps to that record, wherever the source moves. */
class HistoryList {
  readonly #source: SourceElement;
  readonly #binding: ViewBinding;
  readonly #request: RequestOf<'history'>;
  readonly #signal: AbortSignal;
  readonly #fields: readonly FieldDescription[];
  readonly #inputs = new Map<Field, FieldDescription>();
  readonly #clock: Intl.DateTimeFormat;
  readonly #region = createRef<HTMLElement>();
  readonly #entries: HistoryEntry[] = [];
  /** Where the next page starts; `undefined` after the last. */
  #next: number | undefined = 0;
  #status: 'loading' | 'ready' | DataError = 'ready';

  constructor(source: SourceElement, binding: ViewBinding, signal: AbortSignal) {
    this.#source = source;
    this.#binding = binding;
    this.#request = { ...binding.query!, key: binding.storedKey! };
    this.#signal = signal;
    this.#fields = describeFields(source, binding.record!, binding);
    this.#clock = new Intl.DateTimeFormat(localeOf(source), { dateStyle: 'medium', timeStyle: 'medium' });
  }

  async readMore(): Promise<void> {
    if (this.#status === 'loading') return;
    const { length } = this.#entries;
    this.#status = 'loading';
    this.#binding.notify();
    try {
      // A page is empty if all of its changes are to fields that this user cannot see.
      while (this.#next !== undefined && this.#entries.length === length) await this.#readPage();
      this.#status = 'ready';
    } catch (error) {
      if (this.#signal.aborted) return;
      this.#status = error as DataError;
    }
    const region = this.#region.value!;
    const button = region.querySelector('button');
    const goesOn = this.#status === 'ready' && button && hasFocus(button);
    this.#binding.notify();
    // Once that is drawn, the button has gone or is far below the entry at which reading goes on.
    if (goesOn) queueMicrotask(() => (region.querySelectorAll('li')[length] ?? region).focus());
  }

  render(): TemplateResult {
    const source = this.#source;
    const status = this.#status;
    const failure = typeof status === 'object' && sayError(source, status);
    const empty = status === 'ready' && !this.#entries.length && say(source, 'No changes have been logged.');
    const entries = this.#entries.map((entry) =>
      historyEntry(source, entry, (field) => this.#describe(entry, field), this.#clock),
    );
    // The button stays while its request is under way, since it has the focus.
    const hasButton =
      status === 'loading' ? this.#region.value?.querySelector('button') : this.#next !== undefined;
    const label = failure || !entries.length ? say(source, 'Try again') : say(source, 'Show older changes');
    return html`<div
      class="history"
      tabindex="0"
      autofocus
      role="group"
      aria-labelledby="title"
      ${ref(this.#region)}
    >
      <ol>
        ${entries}
      </ol>
      <div class="end">
        <p role="alert">${failure || nothing}</p>
        ${
          hasButton
            ? html`<button
                type="button"
                aria-disabled=${status === 'loading'}
                @click=${() => this.readMore()}
              >
                ${label}
              </button>`
            : nothing
        }
        <p role="status">${status === 'loading' ? say(source, 'Loading…') : empty || nothing}</p>
      </div>
    </div>`;
  }

  async #readPage(): Promise<void> {
    const request = { ...this.#request, at: this.#next };
    const { entries, next } = await this.#binding.read('history', request, this.#signal);
    await this.#readLabels(entries);
    // Changes that were made since the last page push some of its entries into this one.
    this.#entries.push(...entries.filter((entry) => !this.#entries.some((each) => deepEqual(each, entry))));
    this.#next = next;
  }

  /** Left to itself, a lookup would ask for each former key on its own. */
  async #readLabels(entries: readonly HistoryEntry[]): Promise<void> {
    const wanted = new Map<FieldDescription, DataRecord[]>();
    for (const entry of entries) {
      for (const { field, from = null, to = null } of entry.changes) {
        const description = this.#describe(entry, field);
        if (!description.lookup) continue;
        const records = [from, to].map((wire) => {
          const record = new DataRecord();
          record.append(field, isExcerpt(wire) ? null : decodeUntyped(wire));
          return record;
        });
        wanted.set(description, [...(wanted.get(description) ?? []), ...records]);
      }
    }
    // A key whose label cannot be read shows as it is.
    await Promise.allSettled(
      [...wanted].map(([{ lookup }, records]) =>
        lookup!.learn(records, (op, request) => this.#binding.read(op, request, this.#signal)),
      ),
    );
  }

  /** A field of the record, or an action's input. The audit may name one that is no longer declared. */
  #describe({ operation, action }: HistoryEntry, name: string): FieldDescription {
    const input =
      operation === 'action' &&
      this.#binding.actions.find(({ label }) => label === action)?.input.find((each) => each.name === name);
    if (!input) {
      const known = this.#fields.find(({ field }) => field.name === name);
      return known ?? new FieldDescription(this.#source, new DataRecord([name]).field(0)!);
    }
    const description =
      this.#inputs.get(input) ??
      new FieldDescription(this.#source, input, { lookup: !!input.foreignKey }, this.#binding);
    this.#inputs.set(input, description);
    return description;
  }
}

/** Shows who has changed the current record, and how. Resolves when the dialog is closed. */
export async function showHistory(source: SourceElement): Promise<void> {
  const { binding } = source.cursor!;
  const record = binding.record!;
  const reading = new AbortController();
  const list = new HistoryList(source, binding, reading.signal);
  void list.readMore();
  await showDialog(source, () => {
    const name = recordName(source, record);
    return {
      title: name ? say(source, 'History of {record}', { record: name }) : say(source, 'History'),
      text: '',
      body: list.render(),
      choices: [{ label: say(source, 'Close'), answer: 'cancel' }],
    };
  }, [historyStyles]);
  reading.abort();
}
