import { setAttribute } from '../../shared/set-attribute.js';

type Kind = 'plain' | 'editable' | 'around-editor';

interface Composition {
  text: string;
  timer?: ReturnType<typeof setTimeout>;
  readonly done: Promise<string>;
  readonly finish: (text: string) => void;
}

/**
 * Keeps the grid's one tab stop, and the focus, on the current cell.
 *
 * That cell is `contenteditable` when it can be edited, because an input method only starts in editable content:
 * anywhere else its first key arrives as a Latin letter. What it composes there is handed on when it is done.
 */
export class CellFocus {
  /** True while this class, and not the user, is moving the focus. */
  isMoving = false;
  readonly #grid: HTMLElement;
  #target: HTMLElement;
  #kind: Kind = 'plain';
  #composition: Composition | undefined;

  constructor(grid: HTMLElement) {
    this.#grid = this.#target = grid;
    grid.tabIndex = 0;
    grid.addEventListener('compositionend', ({ data }) => {
      const composition = this.#composition;
      if (!composition) return;
      composition.text += data;
      // Korean ends one composition and starts the next on the same key, which a move of focus would lose.
      composition.timer = setTimeout(() => this.#finish());
    });
  }

  /** Whether focus is anywhere in the grid. */
  get within(): boolean {
    return this.#grid.contains(this.active);
  }

  /** The tab stop: the current cell, or with none the grid itself. */
  get target(): HTMLElement {
    return this.#target;
  }

  get active(): Element | null {
    return (this.#grid.getRootNode() as ShadowRoot).activeElement;
  }

  /** The text that an input method is composing in the cell, if one is. */
  get composed(): Promise<string> | undefined {
    return this.#composition?.done;
  }

  /** Notes that a composition starts in the cell. False when it continues the last one. */
  startComposition(): boolean {
    if (this.#composition) {
      clearTimeout(this.#composition.timer);
      return false;
    }
    let finish!: Composition['finish'];
    const done = new Promise<string>((resolve) => (finish = resolve));
    this.#composition = { text: '', done, finish };
    getSelection()?.selectAllChildren(this.#target);
    return true;
  }

  /** Accepts what has been composed so far. */
  endComposition(): void {
    if (!this.#composition) return;
    this.#target.blur();
    this.#finish();
  }

  /** Makes an element the tab stop; with none, the grid itself. With `keep`, focus goes there too. */
  setTarget(cell: HTMLElement | undefined, kind: Kind, keep: boolean): void {
    if (this.#composition) return;
    const old = this.#target;
    const target = (this.#target = cell ?? this.#grid);
    const changed = target !== old || kind !== this.#kind;
    this.#kind = kind;
    // An open editor is the tab stop in its cell's place.
    if (changed) this.#setAttributes(target, kind === 'around-editor' ? -1 : 0, kind === 'editable');
    // Focus in an extension's control counts as its cell's.
    const inControl = target !== this.active && target !== this.#grid && target.contains(this.active);
    if (keep && (changed ? !(inControl && kind === 'plain') : !this.within)) this.focus();
    if (target !== old) this.#setAttributes(old, old === this.#grid ? -1 : undefined, false);
  }

  focus(): void {
    this.isMoving = true;
    this.#target.focus({ preventScroll: true });
    this.isMoving = false;
    // An element that already had focus when it became editable has no caret, and so gets no text.
    if (this.#kind === 'editable') getSelection()?.collapse(this.#target, 0);
  }

  #setAttributes(element: HTMLElement, tabIndex: number | undefined, editable: boolean): void {
    setAttribute(element, 'tabindex', tabIndex);
    setAttribute(element, 'contenteditable', editable && 'true');
    setAttribute(element, 'spellcheck', editable && 'false');
    // A tap that selects a cell should not raise the on-screen keyboard.
    setAttribute(element, 'inputmode', editable && matchMedia('(pointer: coarse)').matches && 'none');
  }

  #finish(): void {
    const composition = this.#composition;
    this.#composition = undefined;
    clearTimeout(composition?.timer);
    composition?.finish(composition.text);
  }
}
