import type { DataError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import type { Value } from '../../protocol/value.js';
import type { CursorState } from '../cursor-state.js';
import type { DataRecord } from '../data-record.js';
import { EditBuffer, type FieldEdit, type Original, type TypedText } from '../state/edit-buffer.js';
import { awaitsMaster, linkValueOf, type LinkedValue } from '../master-link.js';
import type { EditBinding } from '../view-binding.js';
import { permit } from './asking.js';
import { demand, demandWritable } from './demand.js';
import { yields } from '../values/plain-text.js';
import { inherit, originalOf } from './starting-values.js';

/** Begins edits of the current record, and puts changes into them. Everything here acts at once. */
export class Editing implements EditBinding {
  /** Takes what `setValue` is given while listeners are told of another record than the current one. */
  redirect: ((field: Field, input: unknown) => void) | undefined;
  readonly #state: CursorState;

  constructor(state: CursorState) {
    this.#state = state;
  }

  /** Enters `update`, with the edits that outlived the last save. Returns nothing when a listener refuses. */
  beginUpdate(carried: readonly FieldEdit[] = []): EditBuffer | undefined {
    const state = this.#state;
    if (state.buffer) return state.buffer;
    if (!state.rows?.current || state.leaving) return undefined;
    if (!carried.length) demand(state, 'update');
    const buffer = new EditBuffer('update', (name) => this.#originalOf(name));
    this.#prime(buffer, carried.length > 0);
    for (const { field, value, typed } of carried) {
      if (value !== undefined) buffer.set(field, value);
      buffer.type(field, typed);
    }
    state.changed();
    return state.buffer;
  }

  /** Enters `insert`, with the values that the master gives. */
  async beginInsert(linked: readonly LinkedValue[]): Promise<boolean> {
    const state = this.#state;
    const buffer = new EditBuffer('insert', () => undefined);
    inherit(state, buffer, linked);
    state.visit++;
    this.#prime(buffer, false);
    state.changed();
    await buffer.priming;
    return state.buffer === buffer;
  }

  /** Drops the buffer. */
  end(): void {
    const state = this.#state;
    if (state.inserting) state.visit++;
    state.buffer = undefined;
    state.changed();
  }

  /** The record for a `prime-*` or `before-*` event: what listeners set in it goes into the buffer. */
  writableRecord(buffer: EditBuffer): DataRecord {
    return this.#state.record!.observed(({ name }, change) => {
      const field = this.#state.shape?.find(name);
      if (!field || this.#state.buffer !== buffer) return;
      if ('value' in change) buffer.set(field, change.value, !!buffer.priming);
      else buffer.omit(field, !change.generated);
      this.#state.changed();
    });
  }

  /** What `setValue` does. False when there is no record or a listener refuses the edit; other refusals throw. */
  setValue(address: string | number, input: unknown): boolean {
    const state = this.#state;
    if (!state.shape) return false;
    const field = state.shape.field(address);
    if (this.redirect) {
      this.redirect(field, input);
      return true;
    }
    if (!state.record) return false;
    if (!state.inserting && !state.buffer?.get(field.name)?.typed && this.#holds(field, input)) return true;
    const buffer = this.#bufferFor(field);
    const problem = buffer?.set(field, input, !!buffer.priming && state.queue.inListener);
    state.changed();
    if (problem) throw problem;
    return !!buffer;
  }

  canWrite(name: string): boolean {
    return this.#state.canWrite(name);
  }

  linked(name: string): Value | undefined {
    return awaitsMaster(this.#state, name) ? null : linkValueOf(this.#state, name);
  }

  type(name: string, text: string, parse: TypedText['parse']): boolean {
    return this.#byHand(name, (buffer, field) => void buffer.type(field, { text, parse }));
  }

  enter(name: string, input: unknown): boolean {
    const field = this.#state.shape?.find(name);
    if (field && !this.#state.buffer && this.#state.record && this.#holds(field, input)) return true;
    return this.#byHand(name, (buffer, target) => buffer.set(target, input));
  }

  commit(name: string): boolean {
    if (!this.typed(name)) return true;
    const problem = this.#state.buffer!.commit(name);
    this.#state.changed();
    return !problem;
  }

  untype(name: string): void {
    if (this.typed(name)) this.#byHand(name, (buffer, field) => void buffer.type(field, undefined));
  }

  typed(name: string): TypedText | undefined {
    return this.#state.buffer?.get(name)?.typed;
  }

  isChanged(name: string): boolean {
    return this.#state.buffer?.isChanged(name) ?? false;
  }

  problem(name: string): DataError | undefined {
    const { buffer, hidden, pending } = this.#state;
    const refusal = buffer?.refusal ?? (this.isChanged(name) ? undefined : pending?.problem);
    return this.typed(name)?.problem ?? (refusal?.field === name && refusal !== hidden ? refusal : undefined);
  }

  #byHand(name: string, change: (buffer: EditBuffer, field: Field) => DataError | undefined): boolean {
    const state = this.#state;
    const field = state.shape?.find(name);
    let buffer: EditBuffer | undefined;
    try {
      if (field && this.canWrite(name)) buffer = this.beginUpdate();
    } catch (error) {
      state.failed(error);
    }
    if (!field || !buffer) return false;
    const problem = change(buffer, field);
    // The user is mending what the message was about.
    if (state.error?.field === field.name) state.error = undefined;
    state.changed();
    return !problem;
  }

  #bufferFor(field: Field): EditBuffer | undefined {
    demand(this.#state, this.#state.buffer?.operation ?? 'update');
    demandWritable(field);
    return this.beginUpdate();
  }

  /** Whether the record has this value already. */
  #holds(field: Field, input: unknown): boolean {
    return yields(field, input, this.#state.record!.value(field.name));
  }

  #originalOf(name: string): Original | undefined {
    const { row, loaded } = this.#state.rows!.current!;
    return originalOf(this.#state, row, name, loaded.get(name));
  }

  /** Makes the buffer the source's, unless a listener refuses. A `firm` one holds changes that must not be lost. */
  #prime(buffer: EditBuffer, firm: boolean): void {
    const state = this.#state;
    const finish = (permitted: boolean): boolean => {
      buffer.priming = undefined;
      if (!permitted && !firm && state.buffer === buffer) this.end();
      return permitted;
    };
    state.buffer = buffer;
    buffer.priming = true;
    const answer = permit(state, `prime-${buffer.operation}`, this.writableRecord(buffer));
    if (typeof answer === 'boolean') finish(answer);
    else {
      buffer.priming = state.track(answer).then(finish, (error: unknown) => {
        state.failed(error);
        return finish(false);
      });
    }
  }
}
