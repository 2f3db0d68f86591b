import type { DataCursor } from '../../binding/data-cursor.js';
import type { SourceEventMap } from '../../binding/events.js';
import type { SourceElement } from '../shared/find-source.js';
import { say, sayError } from '../shared/say.js';
import { countText } from '../values/count-text.js';
import { announce } from './announce.js';
import { isAlerted } from './is-alerted.js';

/** Tells screen readers what happens to one source, whichever elements show it. */
class SourceAnnouncer {
  readonly #source: SourceElement;
  readonly #cursor: DataCursor;
  #rows: object | undefined;
  #recordEpoch: number | undefined;
  /** Whether there was a move, whose position has yet to be said. */
  #moved = false;
  #pendingCount: number;
  #mark: object | undefined;
  #saved = 0;
  #deleted = 0;

  constructor(source: SourceElement, cursor: DataCursor) {
    this.#source = source;
    this.#cursor = cursor;
    this.#pendingCount = cursor.pendingCount;
    this.#mark = cursor.binding.pending;
    this.#follow();
    source.addEventListener('state-change', () => this.#follow());
    source.addEventListener('record-change', (event) => {
      if ((event as SourceEventMap['record-change']).detail.operation === 'delete') this.#deleted++;
      else this.#saved++;
      announce(source, this.#writes);
    });
    source.addEventListener('data-error', ({ target }) => target === source && announce(source, this.#error));
  }

  #follow(): void {
    const { binding, index } = this.#cursor;
    const rows = binding.rows.status === 'ready' ? binding.rows.identity : undefined;
    const moved = binding.recordEpoch !== this.#recordEpoch;
    // The first record of new rows is no move: otherwise each detail would speak whenever its master does.
    if (!rows || rows !== this.#rows) this.#moved = false;
    else if (moved) this.#moved = true;
    if (this.#moved && index !== undefined) announce(this.#source, this.#position);
    this.#followBatch(moved);
    this.#rows = rows;
    this.#recordEpoch = binding.recordEpoch;
  }

  #followBatch(moved: boolean): void {
    const source = this.#source;
    const { pendingCount, binding } = this.#cursor;
    const savedAgain =
      !moved && binding.pending && binding.pending !== this.#mark && !binding.pending.problem;
    if (pendingCount !== this.#pendingCount || savedAgain) {
      const text = pendingCount
        ? say(source, 'Pending changes: {count}', { count: countText(source, pendingCount) })
        : say(source, 'No pending changes');
      // A master and its details share the count, and so the topic.
      announce(source, text, { topic: binding.family });
    }
    this.#pendingCount = pendingCount;
    this.#mark = binding.pending;
  }

  readonly #position = (): string | undefined => {
    const source = this.#source;
    const { mode, record, index, rowCount } = this.#cursor;
    if (!this.#moved || index === undefined) return undefined;
    this.#moved = false;
    if (mode === 'insert') return say(source, 'New record');
    if (!record) return say(source, 'No records');
    const number = countText(source, index + 1);
    return rowCount === undefined
      ? say(source, 'Record {number}', { number })
      : say(source, 'Record {number} of {count}', { number, count: countText(source, rowCount) });
  };

  readonly #writes = (): string => {
    const source = this.#source;
    const [saved, deleted] = [this.#saved, this.#deleted];
    const args = { count: countText(source, saved + deleted) };
    this.#saved = this.#deleted = 0;
    if (saved + deleted === 1) return saved ? say(source, 'Record saved.') : say(source, 'Record deleted.');
    if (!deleted) return say(source, '{count} records saved.', args);
    return saved
      ? say(source, '{count} changes saved.', args)
      : say(source, '{count} records deleted.', args);
  };

  /** An error is heard through the message that shows it, unless that is out of a screen reader's reach. */
  readonly #error = (): string | undefined => {
    const { message } = this.#cursor.binding;
    const text = message && sayError(this.#source, message);
    return text && !isAlerted(this.#source, text) ? text : undefined;
  };
}

const announcers = new WeakMap<SourceElement, SourceAnnouncer>();

/** Has a source's saves, deletes, errors and position announced from now on. Further calls do nothing. */
export function announceSource(source: SourceElement): void {
  if (source.cursor && !announcers.has(source))
    announcers.set(source, new SourceAnnouncer(source, source.cursor));
}
