import { setLiveView, type LiveView } from '../../../../binding/live/live-views.js';
import { TableExtension, type ExtensionHooks, type TableApi } from '../extension.js';

/** Keeps the same records at the same place on screen while other people's changes come in. */
export class Live extends TableExtension implements ExtensionHooks, LiveView {
  static enabled = ({ source }: TableApi): unknown => source.binding?.live;
  readonly #disposed = new AbortController();
  /** Set while a pointer button that went down in the table is held. */
  #press: AbortController | undefined;
  /** From a live update until it is drawn: the row, with its fraction, that is to be at the top. */
  #top: number | undefined;
  /** Where the last live update asked to scroll to, and the browser's rounding of that, which must not add up over many. */
  #placed: { readonly asked: number; readonly got: number } | undefined;
  #recordEpoch: number | undefined;

  constructor(table: TableApi) {
    super(table);
    setLiveView(table.source, this);
    const options = { capture: true, signal: this.#disposed.signal };
    table.dom.scroller.addEventListener('pointerdown', (event) => this.#pressed(event), options);
  }

  get engaged(): boolean {
    return Boolean(this.#press) || this.table.busy;
  }

  get openField(): string | undefined {
    const { isTyping, current } = this.table;
    return isTyping ? current.column?.field?.name : undefined;
  }

  get holdsRecord(): boolean {
    const { isTyping, menu } = this.table;
    return isTyping || menu.isOpen;
  }

  topRow(): number {
    const { host, viewport, source } = this.table;
    if (host.isUpdatePending) host.redraw();
    this.#recordEpoch = source.binding?.recordEpoch;
    // Browsers round a scroll position.
    return Math.max(0, Math.ceil(viewport.topRow - 0.05));
  }

  renumbered(shift: number): void {
    const { viewport, source } = this.table;
    const { topRow } = viewport;
    this.#top = shift && topRow === this.#placed?.got ? this.#placed.asked + shift : topRow + shift;
    this.table.renumber(source.binding?.recordEpoch === this.#recordEpoch);
  }

  readonly displaced: LiveView['displaced'] = (by) => this.table.aim.lose(by);

  laidOut(): void {
    const { viewport } = this.table;
    // Setting the position that it has would cut a smooth scroll short.
    if (this.#top === undefined || this.#top === viewport.topRow) return;
    viewport.scrollToRow(this.#top);
    const got = viewport.topRow;
    const rounded = Math.abs(got - this.#top) * viewport.rowHeight < 1;
    this.#placed = rounded ? { asked: this.#top, got } : undefined;
  }

  drawn(): void {
    this.#top = undefined;
  }

  dispose(): void {
    setLiveView(this.table.source, undefined);
    this.#disposed.abort();
    this.#press?.abort();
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
