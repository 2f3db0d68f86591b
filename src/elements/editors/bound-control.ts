import { UNFINISHED, type ControlAccess } from '../../binding/values/control-access.js';
import { sameValue, type Value } from '../../protocol/value.js';
import type { Excerpt } from '../../protocol/wire.js';
import { isBehindModal } from '../announcing/open-modal.js';
import { hasFocus } from '../shared/focus.js';
import type { FieldLink } from './field-link.js';
import { afterPress, watchMouse } from './after-press.js';
import { UndoGuard } from './undo-guard.js';
import { EarlyComposition } from '../keyboard/early-composition.js';

/** A longer text waits for focus before it loads, so that browsing stays cheap. */
const EAGER_CHARACTERS = 100_000;

const same = (a: unknown, b: unknown): boolean => sameValue(a as Value, b as Value);

/** Replaces the text of a box that has the focus, so that the next key still does what its user expects. */
function keepSelection(control: HTMLElement, replace: () => void, otherRecord: boolean): void {
  const box = control as HTMLInputElement;
  const { selectionStart: start, selectionEnd: end, value } = box;
  replace();
  if (typeof start !== 'number' || typeof end !== 'number' || typeof box.value !== 'string') return;
  // Of the places in one record's text, only its ends mean anything in another's.
  if (otherRecord && [start, end].some((at) => at > 0 && at < value.length)) return;
  // What reached to the end of the old text reaches to the end of the new.
  const place = (at: number): number => (at === value.length ? box.value.length : at);
  box.setSelectionRange?.(place(start), place(end));
}

export interface BoundControlOptions {
  /** Whether each key changes the value, as in a text field. Otherwise text is parsed on commit. */
  readonly live: boolean;
  /** Set for a control that programs read, which must not hold the beginning of a value that is not loaded. */
  readonly hidden?: boolean;
}

/** Keeps one control, built in or an author's, and one field in step, without ever disturbing someone's typing. */
export class BoundControl {
  readonly #link: FieldLink;
  readonly #control: HTMLElement;
  readonly #access: ControlAccess;
  readonly #options: BoundControlOptions;
  readonly #listeners = new AbortController();
  readonly #undo: UndoGuard | undefined;
  /** What was last shown: for which record, the state that it asked for, and what the control held afterwards. */
  #shown: { readonly recordEpoch: number; readonly wanted: unknown; readonly held: unknown } | undefined;
  /** The last fully loaded value of the current record. */
  #fullValue: Value | undefined;
  /** Whether the control holds the user's own text, which may differ from the way that its value is written. */
  #touched = false;
  #parse: ((text: string) => unknown) | undefined;

  constructor(link: FieldLink, control: HTMLElement, access: ControlAccess, options: BoundControlOptions) {
    this.#link = link;
    this.#control = control;
    this.#access = access;
    this.#options = options;
    const { signal } = this.#listeners;
    // Its listener must come first, so that no other hears of an undo that it reverses.
    this.#undo = access.typed ? new UndoGuard(control, access, signal) : undefined;
    for (const type of access.events) {
      // In the capture phase, so that the author's own listeners find the source already changed.
      control.addEventListener(type, () => this.#onControlEvent(type), { signal, capture: true });
    }
    control.addEventListener('focusin', () => this.#loadText(true), { signal });
    control.addEventListener('focusin', () => this.#attend(), { signal });
    control.addEventListener('focusout', () => this.#leave(), { signal });
    if (hasFocus(control)) this.#attend();
    watchMouse();
  }

  /** Whether the control holds the whole value, and that may be changed. */
  get editable(): boolean {
    const whole = this.#fullValue;
    // Bytes have no text to edit.
    return this.#link.writable && whole !== undefined && !(this.#access.typed && whole instanceof Uint8Array);
  }

  /** Shows the field. Unless `force` is set, what a script has put into the control stays until the field changes. */
  update(force = false): void {
    if (this.#control === EarlyComposition.current?.box) return;
    const { recordEpoch, typed } = this.#link;
    const shown = this.#shown;
    const moved = recordEpoch !== shown?.recordEpoch;
    const value = (this.#fullValue = this.#value(moved));
    this.#loadText(false);
    // An author's element keeps the refused value that its error is about.
    if (typed && !this.#access.typed && typed.parse === this.#parse && !moved) return;
    // Text that the source holds is shown as typed, unless it is another control's and still valid.
    const adopt = typed && this.#access.typed && (!shown || typed.problem || typed.parse === this.#parse);
    const wanted = adopt
      ? typed.text
      : value === undefined
        ? this.#previewState(this.#link.excerpt!)
        : this.#access.stateOf(value);
    if (!force && !moved && !this.#touched && same(wanted, shown.wanted)) return;
    const state = this.#access.get();
    // Someone who is typing `1.50` keeps it, though the value is written `1.5`.
    const keep = this.#touched && !force && !moved && !typed && this.#inUse && this.#parsesTo(state, value);
    const replaces = !keep && !same(state, wanted);
    if (replaces) {
      const show = (): void => this.#access.set(wanted);
      // The value has changed under this user's caret: by someone else, or by a move that they did not wait for.
      if (!this.#touched && hasFocus(this.#control)) keepSelection(this.#control, show, moved);
      else show();
    }
    if (replaces || moved) this.#undo?.note(String(this.#access.get()), moved);
    this.#touched = keep || Boolean(adopt);
    this.#shown = { recordEpoch, wanted, held: this.#access.get() };
  }

  /** Reads the control into the record, if it no longer holds what it was last given. */
  write(): boolean {
    if (this.#shown && !same(this.#access.get(), this.#shown.held)) this.readInput();
    return this.#link.commit();
  }

  /** Passes what the control holds to the source, as the user's input. */
  readInput(): void {
    const link = this.#link;
    const access = this.#access;
    const state = access.get();
    const { value: stored = this.#fullValue ?? null } = link;
    this.#touched = true;
    if (!this.editable) return this.update(true);
    this.#shown &&= { ...this.#shown, held: state };
    if (!access.typed) return this.#enter(state, stored);
    // Text that is back where it began stands for the stored value, which the control may not show in full.
    if (!this.#options.live && same(state, access.stateOf(stored))) return link.untype();
    this.#parse = (text) => {
      const value = access.valueOf(text, stored) ?? null;
      // A missing value is a matter for the save: the user may be about to type another.
      const { description } = link;
      // Text on its way to matching a pattern is no mistake, so a live control's rules wait until it is left.
      const problem =
        value !== null &&
        (description.validate(value) ?? (!this.#options.live && description.rules.broken(value)));
      if (problem) throw problem;
      return value;
    };
    link.type(String(state), this.#parse, this.#options.live);
  }

  /** False when the text is not a value of the field. */
  commit(): boolean {
    // A native date input says nothing while it is half filled in.
    if (this.#access.get() === UNFINISHED && !this.#link.typed) this.readInput();
    return this.#link.commit();
  }

  dispose(): void {
    this.#listeners.abort();
  }

  /** With `live`, a record that someone else deletes must not give way to the next one under the user's caret. */
  #attend(): void {
    this.#link.source.binding.input?.attend(this.#takesKeys);
  }

  readonly #takesKeys = (): boolean =>
    !this.#listeners.signal.aborted && hasFocus(this.#control) && this.#link.writable;

  #onControlEvent(type: string): void {
    // The `change` that ends typing brings no news, and may come after the typing was cancelled.
    if (type === 'change' && this.#access.typed) return this.#endTyping(() => this.write());
    // Some custom elements also report the values that they are given.
    const echo =
      this.#control.localName.includes('-') && !this.#touched && same(this.#access.get(), this.#shown?.held);
    if (!echo) this.readInput();
  }

  #leave(): void {
    // Switching windows takes the focus away, yet leaves the control active.
    if (hasFocus(this.#control) && !this.#control.ownerDocument.hasFocus()) return;
    // Removing a focused control fires this too, in the middle of its host's rendering.
    queueMicrotask(() =>
      this.#endTyping(() => {
        if (this.#touched || this.#access.get() === UNFINISHED) this.commit();
        this.update();
      }),
    );
  }

  /** An error message shifts the page, so during a click it waits until the click has found its target. */
  #endTyping(end: () => void): void {
    const act = (): void => {
      if (!this.#listeners.signal.aborted && this.#access.events.length) end();
    };
    if (this.#holdsInvalidText) afterPress(act);
    else act();
  }

  get #holdsInvalidText(): boolean {
    const { typed } = this.#link;
    try {
      typed?.parse(typed.text);
      return this.#access.get() === UNFINISHED;
    } catch {
      return true;
    }
  }

  /** Also true behind a dialog, which will give the focus back to someone who was in the middle of typing. */
  get #inUse(): boolean {
    return hasFocus(this.#control) || isBehindModal(this.#control);
  }

  #enter(state: unknown, stored: Value): void {
    const link = this.#link;
    const parse = (): unknown => this.#access.valueOf(state, stored);
    try {
      const value = parse() as Value | undefined;
      if (value !== undefined && (link.typed || link.defaulted || !sameValue(value, stored)))
        link.enter(value);
    } catch {
      // Held like any invalid text, it shows its error and blocks the save.
      this.#parse = parse;
      link.type(String(state), parse, true);
    }
  }

  #parsesTo(state: unknown, value: Value | undefined): boolean {
    try {
      return value !== undefined && sameValue(this.#access.valueOf(state, value), value);
    } catch {
      return false;
    }
  }

  #value(moved: boolean): Value | undefined {
    const { value, excerpt } = this.#link;
    const whole = this.#fullValue;
    if (!excerpt || moved || typeof whole !== 'string') return value;
    // A saved long text comes back as an excerpt. Until it is loaded again, typing goes on in the text that is here.
    return whole.startsWith(excerpt.preview) && [...whole].length === excerpt.size ? whole : undefined;
  }

  #previewState(excerpt: Excerpt): unknown {
    const displays = this.#access.typed || !this.#access.events.length;
    if (!displays) return this.#access.stateOf(null);
    return this.#options.hidden ? '' : this.#link.description.excerptText(excerpt);
  }

  #loadText(focused: boolean): void {
    const { excerpt } = this.#link;
    // A blob is only of use to a control that takes values as they are.
    if (!excerpt || (excerpt.binary && (this.#access.typed || !this.#access.events.length))) return;
    if (focused || excerpt.size <= EAGER_CHARACTERS || hasFocus(this.#control)) this.#link.load(focused);
  }
}
