import type { ReactiveElement } from '@lit/reactive-element';
import { afterTypedAhead } from '../../binding/after-typed-ahead.js';
import { lookupsOn } from '../../binding/lookups/lookup.js';
import type { LookupSpec } from '../../protocol/messages.js';
import { announce } from '../announcing/announce.js';
import { say } from '../shared/say.js';
import { setAttribute } from '../shared/set-attribute.js';
import type { SourceController } from '../shared/source-controller.js';
import { setText } from '../shared/set-text.js';
import { add } from '../editors/control.js';
import { shownFields } from './shown-fields.js';

/** The navigator's search box. Enter finds the next hit and Shift+Enter the previous one. */
export class FindBox {
  readonly input: HTMLInputElement;
  /** Set while the server is searching. */
  searching: Promise<void> | undefined;
  readonly #host: ReactiveElement;
  readonly #source: SourceController;
  readonly #note: HTMLElement;
  /** The rows in which the text was not found. */
  #missedIn: object | undefined;

  constructor(host: ReactiveElement, source: SourceController, input: HTMLInputElement) {
    this.input = input;
    this.#host = host;
    this.#source = source;
    this.#note = add(input.parentNode!, 'span', { id: 'missed', part: 'find-status' });
    Object.assign(input, { type: 'search', autocomplete: 'off', enterKeyHint: 'search' });
    input.addEventListener('keydown', (event) => this.#onKey(event));
    input.addEventListener('blur', () => this.#miss(undefined));
    input.addEventListener('input', (event) => {
      // A form around the navigator would take it for a change to the record.
      event.stopPropagation();
      this.#miss(undefined);
    });
  }

  update(): void {
    const missed = Boolean(this.#missedIn) && this.#missedIn === this.#source.binding?.rows.identity;
    for (const name of ['aria-label', 'placeholder']) setAttribute(this.input, name, say(this.#host, 'Find'));
    setText(this.#note, missed ? say(this.#host, 'Nothing matches.') : '');
    this.#note.classList.toggle('missed', missed);
    setAttribute(this.input, 'aria-describedby', missed && 'missed');
    setAttribute(this.input, 'aria-busy', this.searching && 'true');
  }

  #miss(rows: object | undefined): void {
    this.#missedIn = rows;
    this.#host.requestUpdate();
  }

  #onKey(event: KeyboardEvent): void {
    const { key, shiftKey, repeat } = event;
    if (event.isComposing || event.keyCode === 229) return;
    if (key === 'Escape' && this.input.value) {
      event.preventDefault();
      this.input.value = '';
      this.#miss(undefined);
    } else if (key === 'Enter') {
      event.preventDefault();
      // Each search may scan the whole source, so a held key must not pile them up.
      if (!this.input.value || (repeat && this.searching)) return;
      const searching = this.#find(this.input.value, shiftKey).then(() => {
        if (this.searching === searching) this.searching = undefined;
        this.#host.requestUpdate();
      });
      this.searching = searching;
      this.#miss(undefined);
    }
  }

  async #find(text: string, backwards: boolean): Promise<void> {
    const host = this.#host;
    const { cursor } = this.#source;
    if (!cursor) return;
    const { binding } = cursor;
    const lookups = new Map<string, LookupSpec>();
    for (const { field, spec, error } of lookupsOn(binding))
      if (spec && !error) lookups.set(field.name, spec);
    const fields = shownFields(host, cursor);
    const search = { fields, lookups: [...lookups].filter(([name]) => fields.includes(name)) };
    if (await afterTypedAhead(cursor, () => cursor.find(text, { ...search, backwards }))) {
      const field = binding.field(binding.currentField ?? '')?.label ?? '';
      return announce(host, say(host, 'Found in {field}.', { field }), { topic: this });
    }
    const { question } = binding;
    if (cursor.error) return;
    // With an edit still open there may have been a hit, for which the user chose not to leave the record.
    if (question && binding.editing) {
      const hit = await binding.read('find', { ...question, ...search, text }).catch(() => undefined);
      if (hit?.row !== null) return;
    }
    if (text !== this.input.value) return;
    this.#miss(binding.rows.identity);
    announce(host, say(host, 'Nothing matches.'), { topic: this });
  }
}
