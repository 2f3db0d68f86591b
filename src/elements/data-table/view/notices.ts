import { phrase } from '../../../protocol/phrase.js';
import { errorMessage } from '../../shared/error-message.js';
import { say, sayError } from '../../shared/say.js';
import { setAttribute } from '../../shared/set-attribute.js';
import { partElement } from './grid-nodes.js';
import type { Grid } from './grid.js';
import { setText } from '../../shared/set-text.js';

const TEXTS = {
  loading: phrase('Loading…'),
  empty: phrase('There are no records.'),
  failed: phrase('The records could not be read.'),
  closed: phrase('The source is closed.'),
};

/** What a table says in words: why it has no rows, an error, and why it cannot be edited. */
export class Notices {
  readonly #grid: Grid;
  readonly #status = partElement('status', 'status');
  readonly #note = partElement('note');
  readonly #loadFailure = partElement('message');
  #message: HTMLElement | undefined;

  constructor(grid: Grid) {
    this.#grid = grid;
    const [text, retry] = [document.createElement('span'), document.createElement('button')];
    text.role = 'alert';
    this.#loadFailure.className = 'message';
    this.#loadFailure.append(text, retry);
    retry.addEventListener('click', () => {
      grid.takeFocus();
      grid.features.retry();
    });
  }

  draw(): void {
    const { host, frame, source, features, columns } = this.#grid;
    const { cursor, binding } = source;
    // A failed read has the only way to try again, so it shows here whatever has become of the source's message.
    const error =
      source.message ??
      binding?.rows.failure ??
      [...features.all, ...columns.all].map((part) => part.error).find(Boolean);
    const message = errorMessage(host, error, binding);
    if (message !== this.#message) {
      this.#message?.remove();
      if (message) frame.append(message);
      this.#message = message;
    }

    if (!features.failure) this.#loadFailure.remove();
    else {
      setText(this.#loadFailure.firstElementChild!, sayError(host, features.failure));
      setText(this.#loadFailure.lastElementChild!, say(host, 'Try again'));
      if (!this.#loadFailure.parentNode) frame.append(this.#loadFailure);
    }

    const status = binding?.rows.status ?? 'closed';
    const state = status === 'ready' ? 'empty' : status;
    let text = state === 'empty' && features.all.find((feature) => feature.emptyText)?.emptyText;
    if (!cursor) text = !error && !source.element && say(host, 'This table has no source.');
    else if (cursor.from === undefined) text = say(host, 'The source has no "from" attribute.');
    else if (binding!.rows.extent || cursor.mode === 'insert') text = false;
    else text ||= say(host, TEXTS[state]);
    setAttribute(this.#status, 'part', `status ${state}`);
    this.#show(this.#status, text);
    this.#show(this.#note, !host.readOnly && binding?.readOnly && sayError(host, binding.readOnly));
  }

  #show(element: Element, text: string | false | undefined): void {
    if (!text) return element.remove();
    if (text !== element.textContent) element.textContent = text;
    if (!element.parentNode) this.#grid.frame.append(element);
  }
}
