import { announce } from '../../../announcing/announce.js';
import { say } from '../../../shared/say.js';
import { partElement } from '../../view/grid-nodes.js';
import type { Grid } from '../../view/grid.js';

/** Work that is over sooner than this shows no bar. */
const DELAY_MS = 250;
/** Work on so many rows shows one from the start, since a busy page could not put it up later. */
const MANY_ROWS = 1000;
/** How long work may keep the page from drawing. */
const SLICE_MS = 50;

/** The bar that a table shows over its rows during long work, with a way to stop it. */
export class Progress {
  readonly #grid: Grid;
  readonly #element = partElement('progress');
  readonly #label = document.createElement('span');
  readonly #bar = document.createElement('progress');
  readonly #cancel = document.createElement('button');
  readonly #stopping = new AbortController();
  readonly #ended = new AbortController();
  readonly #rows: number;
  /** Set while the bar is up or due. */
  #timer: ReturnType<typeof setTimeout> | undefined;
  #drawnAt = performance.now();

  constructor(grid: Grid, label: string, rows: number) {
    this.#grid = grid;
    this.#label.textContent = this.#bar.ariaLabel = label;
    this.#cancel.type = 'button';
    this.#cancel.textContent = say(grid.host, 'Cancel');
    this.#cancel.addEventListener('click', () => this.cancel());
    this.#element.append(this.#label, this.#bar, this.#cancel);
    // Keys wait their turn behind the work, so this one is caught before it reaches the grid.
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape' || !this.#element.isConnected || this.#cancel.hidden) return;
      event.preventDefault();
      event.stopPropagation();
      this.cancel();
    };
    grid.frame.addEventListener('keydown', onKey, { capture: true, signal: this.#ended.signal });
    // Behind a question, a bar would say that the work has begun without the answer.
    grid.source.element?.addEventListener('confirm-edit', () => this.#hide(), { signal: this.#ended.signal });
    this.#rows = rows;
    this.#start();
  }

  get signal(): AbortSignal {
    return this.#stopping.signal;
  }

  cancel(): void {
    this.#stopping.abort();
  }

  /** Shows how much is done, from 0 to 1. Work that does not wait for anything else should wait for the result. */
  advance(share: number): Promise<void> | undefined {
    this.#start();
    if (performance.now() - this.#drawnAt < SLICE_MS) return undefined;
    this.#bar.value = share;
    return new Promise<void>((resume) => setTimeout(resume)).then(() => {
      this.#drawnAt = performance.now();
    });
  }

  /** The rest is one step of unknown length, which cannot be stopped. */
  commit(label: string): void {
    this.#start();
    this.#label.textContent = this.#bar.ariaLabel = label;
    this.#bar.removeAttribute('value');
    this.#giveFocusBack();
    this.#cancel.hidden = true;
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
    this.#grid.element.after(this.#element);
    announce(this.#grid.host, this.#label.textContent!, { topic: 'clipboard' });
  }

  #giveFocusBack(): void {
    if (this.#cancel.matches(':focus')) this.#grid.takeFocus();
  }
}
