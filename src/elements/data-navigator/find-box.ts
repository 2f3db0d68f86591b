import { html, nothing, type ReactiveElement, type TemplateResult } from 'lit';
import { lookupsOn } from '../../binding/lookups/lookup.js';
import type { Action } from '../../binding/view-binding.js';
import type { LookupSpec } from '../../protocol/messages.js';
import { announce } from '../announcing/announce.js';
import { say } from '../shared/say.js';
import { shownDescriptions, type SourceController } from '../shared/source-controller.js';
import type { ControlState } from './roving-focus.js';
import { isComposing } from '../keyboard/keys.js';

/** The navigator's search box. Enter finds the next hit and Shift+Enter the previous one. */
export class FindBox {
  /** Set while the server is searching. */
  searching: Promise<void> | undefined;
  readonly #host: ReactiveElement;
  readonly #source: SourceController;
  /** The rows in which the text was not found. */
  #missedIn: object | undefined;

  constructor(host: ReactiveElement, source: SourceController) {
    this.#host = host;
    this.#source = source;
  }

  render({ available, disabled, tabIndex }: ControlState): TemplateResult {
    const label = say(this.#host, 'Find');
    const missed = Boolean(this.#missedIn) && this.#missedIn === this.#source.binding?.rows.identity;
    const note = missed ? say(this.#host, 'Nothing matches.') : '';
    return html`<input
        type="search"
        part="find"
        data-name="find"
        autocomplete="off"
        enterkeyhint="search"
        placeholder=${label}
        aria-label=${label}
        aria-describedby=${missed ? 'missed' : nothing}
        aria-busy=${this.searching ? 'true' : nothing}
        aria-disabled=${!available}
        ?disabled=${disabled}
        tabindex=${tabIndex}
        @keydown=${(event: KeyboardEvent) => this.#onKey(event)}
        @blur=${() => this.#miss(undefined)}
        @input=${(event: Event) => this.#onInput(event)}
      /><span id="missed" part="find-status" class=${missed ? 'missed' : nothing}>${note}</span>`;
  }

  #onInput(event: Event): void {
    // A form around the navigator would take it for a change to the record.
    event.stopPropagation();
    this.#miss(undefined);
  }

  #miss(rows: object | undefined): void {
    this.#missedIn = rows;
    this.#host.requestUpdate();
  }

  #onKey(event: KeyboardEvent): void {
    const { key, shiftKey, repeat } = event;
    const input = event.target as HTMLInputElement;
    if (isComposing(event)) return;
    if (key === 'Escape' && input.value) {
      event.preventDefault();
      input.value = '';
      this.#miss(undefined);
    } else if (key === 'Enter') {
      event.preventDefault();
      // Each search may scan the whole source, so a held key must not pile them up.
      if (!input.value || (repeat && this.searching)) return;
      const searching = this.#find(input, shiftKey).then(() => {
        if (this.searching === searching) this.searching = undefined;
        this.#host.requestUpdate();
      });
      this.searching = searching;
      this.#miss(undefined);
    }
  }

  async #find(input: HTMLInputElement, backwards: boolean): Promise<void> {
    const text = input.value;
    const host = this.#host;
    const { cursor } = this.#source;
    if (!cursor) return;
    const { binding } = cursor;
    const lookups = new Map<string, LookupSpec>();
    for (const { field, spec, error } of lookupsOn(binding))
      if (spec && !error) lookups.set(field.name, spec);
    // A hit must be one that can be seen: in a table's columns first, then in forms. With neither, any field will do.
    const shown = new Set([
      ...(binding.searchFields ?? []),
      ...shownDescriptions(cursor).map(({ field }) => field.name),
    ]);
    const fields = shown.size ? [...shown] : cursor.fields.map(({ name }) => name);
    const search = { fields, lookups: [...lookups].filter(([name]) => fields.includes(name)) };
    let found = false;
    const action: Action = async (commands) =>
      void (found = await commands.find(text, { ...search, backwards }));
    // Typing in the box goes on during a slow search.
    if (!(await binding.input.run(action, { holdsKeys: false }))) return;
    if (found) {
      const field = binding.field(binding.currentField ?? '')?.label ?? '';
      return announce(host, say(host, 'Found in {field}.', { field }), { topic: this });
    }
    const { query } = binding;
    if (cursor.error) return;
    // With an edit still open there may have been a hit, for which the user chose not to leave the record.
    if (query && binding.editing) {
      const hit = await binding.read('find', { ...query, ...search, text }).catch(() => undefined);
      if (hit?.row !== null) return;
    }
    if (text !== input.value) return;
    this.#miss(binding.rows.identity);
    announce(host, say(host, 'Nothing matches.'), { topic: this });
  }
}
