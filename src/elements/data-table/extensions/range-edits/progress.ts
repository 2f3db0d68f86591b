import { css, html, nothing, render } from 'lit';
import { announce } from '../../../announcing/announce.js';
import { adoptStyles } from '../../../shared/adopt-styles.js';
import { say } from '../../../shared/say.js';
import { partElement } from '../../view/parts.js';
import type { TableApi } from '../extension.js';

/** Work that is over sooner than this shows no bar. */
const DELAY_MS = 250;
/** Work on this many rows shows the bar at once, since a busy page could not draw it later. */
const MANY_ROWS = 1000;
/** How long work may keep the page from drawing. */
const SLICE_MS = 50;

const styles = css`
  [part='progress'] {
    position: absolute;
    z-index: 5;
    inset: auto 1em 1.5em;
    display: flex;
    align-items: center;
    gap: 0.75em;
    max-width: 26em;
    min-height: 2.9em;
    margin-inline: auto;
    padding: 0.4em 0.9em;
  }
  [part='progress'] > progress {
    flex: 1;
    min-width: 0;
    accent-color: var(--_accent);
  }
`;

/** The bar that a table shows over its rows during long work, with a way to stop it. */
export class Progress {
  readonly #table: TableApi;
  readonly #element = partElement('progress');
  readonly #stopping = new AbortController();
  readonly #ended = new AbortController();
  readonly #rows: number;
  #label: string;
  /** From 0 to 1; `undefined` while it is not known. */
  #share: number | undefined;
  #cancellable = true;
  /** Set while the bar is up or due. */
  #timer: ReturnType<typeof setTimeout> | undefined;
  #drawnAt = performance.now();

  constructor(table: TableApi, label: string, rows: number) {
    this.#table = table;
    this.#label = label;
    // Keys wait their turn behind the work, so this one is caught before it reaches the grid.
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape' || !this.#element.isConnected || !this.#cancellable) return;
      event.preventDefault();
      event.stopPropagation();
      this.cancel();
    };
    table.dom.frame.addEventListener('keydown', onKey, { capture: true, signal: this.#ended.signal });
    // Behind a confirmation dialog, the bar would suggest that the work has begun without an answer.
    table.source.element?.addEventListener('confirm-edit', () => this.#hide(), {
      signal: this.#ended.signal,
    });
    this.#rows = rows;
    this.#start();
  }

  get signal(): AbortSignal {
    return this.#stopping.signal;
  }

  cancel(): void {
    this.#stopping.abort();
  }

  /** Shows how much is done, from 0 to 1. Work that never yields should await the result, so that the page can draw. */
  advance(share: number): Promise<void> | undefined {
    this.#start();
    if (performance.now() - this.#drawnAt < SLICE_MS) return undefined;
    this.#share = share;
    this.#draw();
    return new Promise<void>((resume) => setTimeout(resume)).then(() => {
      this.#drawnAt = performance.now();
    });
  }

  /** Begins the last step, the write, whose length is unknown and which cannot be stopped. */
  commit(label: string): void {
    this.#start();
    this.#label = label;
    this.#share = undefined;
    this.#cancellable = false;
    this.#giveFocusBack();
    this.#draw();
  }

  end(): void {
    this.#ended.abort();
    this.#hide();
  }

  #start(): void {
    if (this.#timer !== undefined || this.#ended.signal.aborted) return;
    this.#timer = setTimeout(() => this.#show(), DELAY_MS);
    if (this.#rows >= MANY_ROWS) this.#show();
  }

  #hide(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#giveFocusBack();
    this.#element.remove();
  }

  #show(): void {
    if (this.#element.isConnected) return;
    adoptStyles(this.#table.host, styles);
    this.#draw();
    this.#table.dom.scroller.after(this.#element);
    announce(this.#table.host, this.#label, { topic: 'clipboard' });
  }

  #draw(): void {
    const cancel = (): void => this.cancel();
    const button = html`<button type="button" @click=${cancel}>${say(this.#table.host, 'Cancel')}</button>`;
    const bar = html`
      <span>${this.#label}</span>
      <progress aria-label=${this.#label} value=${this.#share ?? nothing}></progress>
      ${this.#cancellable ? button : nothing}
    `;
    render(bar, this.#element);
  }

  #giveFocusBack(): void {
    if (this.#element.matches(':focus-within')) this.#table.takeFocus();
  }
}
