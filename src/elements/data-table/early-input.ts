import type { Turn } from '../../binding/scheduler/scheduler.js';
import type { Hit } from './feature.js';
import type { Grid } from './grid.js';
import type Input from './input/input.js';
import { canWait, leadsToEditor } from './typing-keys.js';

/** Controls in a cell, which keep the mouse's usual meaning. */
export const CONTROLS = '.editor, [data-own], a[href], button, input, select, textarea, label, summary';

const EVENTS =
  'pointerdown pointerup pointercancel mousedown click dblclick contextmenu keydown beforeinput compositionstart';

/** An event, with all that could not be asked of it later. */
export interface Happening {
  readonly event: Event;
  readonly hit: Hit;
  /** The text that it brings, or that an input method is composing. */
  readonly text?: string | Promise<string>;
  readonly html?: string;
}

/** Whether an event belongs to an input method, or to a control that a renderer or a feature has put in a cell. */
export function isForeign(event: Event): boolean {
  const { isComposing, keyCode } = event as KeyboardEvent;
  const owner = (event.target as Element).closest('[part=rendered], [data-own]');
  // Safari ends a composition before it sends the Enter that did so, and only the code tells.
  return isComposing || keyCode === 229 || Boolean(owner);
}

/**
 * Passes the user's events to the input side. Until that has loaded, it keeps them from the browser and holds
 * them, with the calls of methods, in the order in which they came.
 */
export class EarlyInput {
  /** Set when all that was held has been handed over. */
  input: Input | undefined;
  readonly #grid: Grid;
  readonly #listening = new AbortController();
  #loading: Promise<void> | undefined;
  #held: ((input: Input | undefined) => void)[] = [];
  /** Whether what is held is likely to end in an open editor. */
  #typing = false;
  /** The place of all that is held, from the first text on. */
  #turn: Turn | undefined;

  constructor(grid: Grid) {
    this.#grid = grid;
    const options = { capture: true, signal: this.#listening.signal };
    for (const type of EVENTS.split(' ')) {
      grid.element.addEventListener(type, (event) => this.#hold(event), options);
    }
    grid.element.addEventListener('pointerenter', () => this.wake(), options);
    grid.element.addEventListener('focusin', () => this.wake(), options);
    // A browser may send the clipboard's events to the selection, and not to the focus.
    for (const type of ['copy', 'cut', 'paste'] as const) {
      grid.host.addController({
        hostConnected: () => document.addEventListener(type, this.#transfer),
        hostDisconnected: () => document.removeEventListener(type, this.#transfer),
      });
    }
  }

  /** Calls `use` in its turn: with the input side, or with nothing if that fails to load. */
  run(use: (input: Input | undefined) => void, typing = false): void {
    if (this.input) return use(this.input);
    this.#held.push(use);
    this.#typing ||= typing;
    if (this.#typing) this.#turn ??= this.#grid.source.binding?.node.state.queue.takeTurn();
    this.wake();
  }

  /** Loads the input side, and whatever else is wanted with it. After a failure, it tries again. */
  wake(): void {
    this.#loading ??= this.#load();
  }

  async #load(): Promise<void> {
    const grid = this.#grid;
    const { features } = grid;
    grid.used = true;
    if (features.failure) features.retry();
    features.update();
    while (features.loading) await features.loading;
    features.update();
    const input = (this.input = features.all.find((feature) => 'replay' in feature) as Input | undefined);
    this.#loading = input && this.#loading;
    this.#typing = false;
    const turn = this.#turn;
    this.#turn = undefined;
    // Before anything is drawn, or what a listener asks for would wait for a turn that is queued behind it.
    const finish = input && turn ? input.queue.within(turn) : turn?.end;
    try {
      grid.host.redraw();
      if (input) this.#listening.abort();
      input?.listen();
      for (const use of this.#held.splice(0)) use(input);
    } finally {
      finish?.();
    }
  }

  readonly #transfer = (event: ClipboardEvent): void => {
    const { focus } = this.#grid;
    if (!focus.within || focus.active!.closest(CONTROLS)) return;
    const [text, html] = ['text/plain', 'text/html'].map((type) => event.clipboardData?.getData(type));
    if (!this.input) event.preventDefault();
    this.run((input) => input?.transfer(event, text ?? '', html ?? ''));
  };

  #hold(event: Event): void {
    const grid = this.#grid;
    const target = event.target as Element;
    let text;
    if (event instanceof MouseEvent) {
      const press = event.type === 'mousedown' && event.button !== 1 && target !== grid.element;
      if ((press || event.type === 'contextmenu') && !target.closest(CONTROLS)) {
        event.preventDefault();
        if (press) grid.focus.endComposition();
        grid.takeFocus();
      }
      this.#typing = event.type === 'dblclick';
    } else if (isForeign(event)) return;
    else if (event instanceof KeyboardEvent) {
      // With nothing to cancel, Escape is for the dialog that the table may be in.
      if (!canWait(event, this.#typing) || (event.key === 'Escape' && !this.#held.length)) return;
      event.preventDefault();
      this.#typing = leadsToEditor(event, this.#typing);
    } else if (event instanceof InputEvent) {
      event.preventDefault();
      text = event.data ?? '';
    } else if (grid.focus.startComposition()) text = grid.focus.composed;
    else return;
    // An event forgets a target in a shadow root.
    Object.defineProperty(event, 'target', { value: target });
    const happening = { event, hit: grid.hitOf(target), text };
    this.run((input) => input?.replay(happening), Boolean(text));
  }
}
