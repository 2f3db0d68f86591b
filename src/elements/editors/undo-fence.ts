/**
 * Keeps a text box's undo from reaching back past the last text that it was given. Chromium has one history for the
 * whole page, and replays a step on whatever the box holds by then, which may be another record's text.
 */
export class UndoFence {
  /** The text that the user's steps began from. */
  #base: unknown;
  #text: unknown;
  /** How many of those steps have been undone. */
  #undone = 0;

  constructor(box: HTMLElement, access: { get(): unknown; set(text: unknown): void }, signal: AbortSignal) {
    const options = { signal, capture: true };
    const refuse = (event: InputEvent): void => void (this.#isStale(event) && event.preventDefault());
    const follow = (event: Event): void => {
      const { inputType, isTrusted } = event as InputEvent;
      // With the focus elsewhere, the box hears of a step only once it has been made.
      const isStale = this.#isStale(event as InputEvent);
      if (isStale) {
        event.stopImmediatePropagation();
        access.set(this.#text);
      }
      if (isStale || !isTrusted) return this.begin(access.get());
      this.#text = access.get();
      this.#undone =
        inputType === 'historyUndo' ? this.#undone + 1 : inputType === 'historyRedo' ? this.#undone - 1 : 0;
    };
    box.addEventListener('beforeinput', refuse, options);
    box.addEventListener('input', follow, options);
  }

  /** The box holds a text that is not the user's doing, or that stands for another record. */
  begin(text: unknown): void {
    this.#base = this.#text = text;
    this.#undone = 0;
  }

  #isStale({ inputType }: InputEvent): boolean {
    return inputType === 'historyUndo'
      ? this.#text === this.#base
      : inputType === 'historyRedo' && !this.#undone;
  }
}
