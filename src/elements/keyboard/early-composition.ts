// A composition cannot be kept from the browser as a key can, and it breaks if the focus moves or the text is replaced.
// So one that begins ahead of its turn is left alone until it ends. Its text is then taken out of the box, and replayed.
import type { TextBox } from './text-box.js';

/** What an input method composes in a text box while earlier input is under way. */
export class EarlyComposition {
  static current: EarlyComposition | undefined;

  readonly box: TextBox;
  /** Resolves when the composition has ended, and the box is as it was before. */
  readonly ended: Promise<string>;
  #accepted = '';
  #unfinished = '';

  constructor(box: TextBox) {
    EarlyComposition.current = this;
    this.box = box;
    const { value, selectionStart, selectionEnd } = box;
    this.ended = new Promise((resolve) => {
      const listening = new AbortController();
      const options = { signal: listening.signal };
      let timer: ReturnType<typeof setTimeout> | undefined;
      // A box that is removed fires no event.
      const removal = new ResizeObserver(() => box.isConnected || end());
      const end = (): void => {
        clearTimeout(timer);
        listening.abort();
        removal.disconnect();
        if (EarlyComposition.current === this) EarlyComposition.current = undefined;
        box.value = value;
        if (selectionStart !== null) box.setSelectionRange(selectionStart, selectionEnd);
        resolve(this.text);
      };
      // The last `input` may follow the end, and Korean starts the next composition on the key that ends one.
      const endSoon = (): void => {
        clearTimeout(timer);
        timer = setTimeout(end);
      };
      box.addEventListener('compositionstart', () => clearTimeout(timer), options);
      box.addEventListener(
        'compositionupdate',
        (event) => (this.#unfinished = (event as CompositionEvent).data),
        options,
      );
      box.addEventListener(
        'compositionend',
        (event) => {
          this.#accepted += (event as CompositionEvent).data;
          this.#unfinished = '';
          endSoon();
        },
        options,
      );
      box.addEventListener('focusout', endSoon, options);
      removal.observe(box);
    });
  }

  get text(): string {
    return this.#accepted + this.#unfinished;
  }
}
