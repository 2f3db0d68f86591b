/** Stands for a text, which may be too long to keep a copy of for every key. */
function digest(text: string): string {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 16777619);
  return `${text.length} ${hash}`;
}

/**
 * Lets undo and redo give a text box only what it has held for the current record. Chromium has one history for the
 * whole page, and replays a step on whatever the box holds by then, which may be another record's text.
 */
export class UndoGuard {
  readonly #held = new Set<string>();
  #text = '';

  constructor(box: HTMLElement, access: { get(): unknown; set(text: string): void }, signal: AbortSignal) {
    // A step is taken back once it has been made. Refused beforehand, it would stay in the way of all older ones.
    const check = (event: Event): void => {
      const text = String(access.get());
      const isStep = /^history/.test((event as InputEvent).inputType);
      if (!isStep || (text !== this.#text && this.#held.has(digest(text)))) return this.note(text);
      event.stopImmediatePropagation();
      if (text !== this.#text) access.set(this.#text);
    };
    box.addEventListener('input', check, { signal, capture: true });
  }

  /** The box holds this now. With `afresh`, it is another record's. */
  note(text: string, afresh = false): void {
    if (afresh) this.#held.clear();
    this.#held.add(digest((this.#text = text)));
  }
}
