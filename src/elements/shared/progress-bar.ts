import { css, html, nothing, render } from 'lit';
import { announce } from '../announcing/announce.js';
import { adoptStyles } from './adopt-styles.js';
import { say } from './say.js';

/** Work that is over sooner than this shows no bar. */
const DELAY_MS = 250;

const styles = css`
  [part='progress'] {
    display: flex;
    align-items: center;
    gap: 0.75em;
    min-height: 2.9em;
    padding: 0.4em 0.9em;
    font-variant-numeric: tabular-nums;
    color: var(--_text);
    background: var(--_background);
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    box-shadow: var(--_shadow);
  }
  [part='progress'] > progress {
    flex: 1;
    min-width: 0;
    accent-color: var(--_accent);
  }
`;

/** Where an element shows a bar. */
export interface ProgressSite {
  readonly host: Element;
  /** Puts the bar into the host's shadow root. It may return a function to call when the bar has gone. */
  place(bar: HTMLElement): (() => void) | void;
  /** Takes the keyboard from the bar's button, which is about to go. */
  takeFocus(): void;
  /** Called when the user cancels the work. */
  cancelled?(): void;
}

export interface ProgressState {
  readonly label: string;
  /** From 0 to 1; `undefined` while it is not known. */
  readonly share: number | undefined;
  readonly cancellable: boolean;
}

/** A bar that shows during long work, with a way to stop it. */
export class ProgressBar {
  readonly #site: ProgressSite;
  /** That of its announcement, which the next one on the topic replaces. */
  readonly #topic: unknown;
  readonly #element = document.createElement('div');
  readonly #stopping = new AbortController();
  #state: ProgressState;
  /** Set while the bar is up or due. */
  #timer: ReturnType<typeof setTimeout> | undefined;
  #unplace: (() => void) | void = undefined;

  constructor(site: ProgressSite, label: string, topic: unknown) {
    this.#site = site;
    this.#topic = topic;
    this.#state = { label, share: undefined, cancellable: true };
    this.#element.part = this.#element.className = 'progress';
    this.#element.addEventListener('keydown', this.cancelOnEscape);
  }

  /** Aborts when the user cancels. */
  get signal(): AbortSignal {
    return this.#stopping.signal;
  }

  readonly cancel = (): void => {
    this.#site.cancelled?.();
    this.#stopping.abort();
  };

  readonly cancelOnEscape = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || !this.#element.isConnected || !this.#state.cancellable) return;
    event.preventDefault();
    event.stopPropagation();
    this.cancel();
  };

  /** Shows the bar after a moment, or at once. It does nothing while the bar is up or due. */
  start(atOnce = false): void {
    if (this.#timer !== undefined) return;
    this.#timer = setTimeout(() => this.#show(), DELAY_MS);
    if (atOnce) this.#show();
  }

  update(change: Partial<ProgressState>): void {
    this.#state = { ...this.#state, ...change };
    if (!this.#state.cancellable) this.#giveFocusBack();
    this.#draw();
  }

  hide(): void {
    clearTimeout(this.#timer);
    this.#giveFocusBack();
    this.#element.remove();
    this.#unplace?.();
    this.#timer = this.#unplace = undefined;
  }

  #show(): void {
    if (this.#element.isConnected) return;
    const { host } = this.#site;
    adoptStyles(host, styles);
    this.#draw();
    this.#unplace = this.#site.place(this.#element);
    announce(host, this.#state.label, { topic: this.#topic });
  }

  #draw(): void {
    const { label, share, cancellable } = this.#state;
    const button = html`<button type="button" @click=${this.cancel}>
      ${say(this.#site.host, 'Cancel')}
    </button>`;
    const bar = html`
      <span>${label}</span>
      <progress aria-label=${label} value=${share ?? nothing}></progress>
      ${cancellable ? button : nothing}
    `;
    render(bar, this.#element);
  }

  #giveFocusBack(): void {
    if (this.#element.matches(':focus-within')) this.#site.takeFocus();
  }
}
