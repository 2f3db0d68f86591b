import { setLiveView, type LiveView } from '../../../../binding/live/live-views.js';
import type { Feature } from '../extension.js';
import type { Grid } from '../../view/grid.js';

/** Keeps the same records at the same place on screen while other people's changes come in. */
export class LiveRows implements Feature, LiveView {
  readonly #grid: Grid;
  readonly #disposed = new AbortController();
  /** Ends the listeners of a press of the pointer that began here. */
  #press: AbortController | undefined;
  /** From a re-read until its drawing: the row, with its fraction, that is to be at the top. */
  #top: number | undefined;
  /** Where the last re-read asked to scroll to, and what the browser made of it. Its rounding must not add up. */
  #placed: { readonly asked: number; readonly got: number } | undefined;
  #visit: number | undefined;

  constructor(grid: Grid) {
    this.#grid = grid;
    setLiveView(grid.source, this);
    const options = { capture: true, signal: this.#disposed.signal };
    grid.element.addEventListener('pointerdown', (event) => this.#pressed(event), options);
  }

  get engaged(): boolean {
    return Boolean(this.#press) || this.#grid.input.queue.busy;
  }

  get openField(): string | undefined {
    const { isTyping, current } = this.#grid;
    return isTyping ? current.column?.field?.name : undefined;
  }

  get holdsRecord(): boolean {
    const { isTyping, input } = this.#grid;
    return isTyping || input.menu.isOpen;
  }

  topRow(): number {
    const { host, viewport, source } = this.#grid;
    if (host.isUpdatePending) host.redraw();
    this.#visit = source.binding?.visit;
    // Browsers round a scroll position.
    return Math.max(0, Math.ceil(viewport.topRow - 0.05));
  }

  renumbered(shift: number): void {
    const { viewport, features, body, source } = this.#grid;
    const { topRow } = viewport;
    this.#top = shift && topRow === this.#placed?.got ? this.#placed.asked + shift : topRow + shift;
    body.holdsCurrent = source.binding?.visit === this.#visit;
    for (const feature of features.all) feature.reread?.();
  }

  readonly displaced: LiveView['displaced'] = (by) => this.#grid.input.aim.lose(by);

  update(): void {
    // The current record may have another number now, or an heir, but the user has gone nowhere.
    if (this.#top !== undefined) this.#grid.current.takeWanted();
  }

  laidOut(): void {
    const { viewport } = this.#grid;
    // Setting the position that it has would cut a smooth scroll short.
    if (this.#top === undefined || this.#top === viewport.topRow) return;
    viewport.scrollToRow(this.#top);
    const got = viewport.topRow;
    const rounded = Math.abs(got - this.#top) * viewport.rowHeight < 1;
    this.#placed = rounded ? { asked: this.#top, got } : undefined;
  }

  drawn(): void {
    this.#top = undefined;
    this.#grid.body.holdsCurrent = false;
  }

  dispose(): void {
    setLiveView(this.#grid.source, undefined);
    this.#disposed.abort();
    this.#press?.abort();
    this.drawn();
  }

  /** Rows must not move between the two halves of a click, or under a drag. */
  #pressed({ button }: PointerEvent): void {
    if (button || this.#press) return;
    const press = (this.#press = new AbortController());
    const release = (): void => {
      press.abort();
      this.#press = undefined;
    };
    const { signal } = press;
    for (const type of ['pointerup', 'pointercancel'])
      addEventListener(type, release, { capture: true, signal });
    // The release may go unheard: outside the window, or on a scrollbar.
    addEventListener('blur', release, { signal });
    addEventListener('pointermove', ({ buttons }) => buttons || release(), { capture: true, signal });
  }
}
