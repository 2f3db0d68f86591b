import { DataError } from '../../protocol/data-error.js';
import type { Change, ChangeResult } from '../../protocol/messages.js';
import type { Value } from '../../protocol/value.js';
import { encode } from '../../protocol/encode.js';
import type { SourceNode } from '../source-node.js';
import { conflictOf, resolveEdit } from './conflicts.js';
import { familyChanged } from '../changes/family.js';
import type { CursorState } from '../cursor-state.js';
import { DataRecord } from '../data-record.js';
import type { EditBuffer } from '../state/edit-buffer.js';
import type { Editing } from './editing.js';
import { reload, removeCurrent } from './reload.js';
import { RowWrite } from './row-write.js';
import { WriteAttempt } from './write-attempt.js';
import { confirm, permit } from './asking.js';
import { askViews, checkFit, wantsConfirmation } from './checks.js';
import { demand } from './demand.js';

/** How an edit was settled. After `kept` it goes on, and nothing may leave the record. */
export type Outcome = 'saved' | 'unchanged' | 'discarded' | 'kept';

/** Ends edits: by saving them, with their confirmations, events and conflicts, or by discarding them. */
export class Saving {
  readonly #state: CursorState;
  readonly #editing: Editing;
  readonly #node: SourceNode;

  constructor(node: SourceNode, editing: Editing) {
    this.#state = node.state;
    this.#editing = editing;
    this.#node = node;
  }

  /** The gate for one source: settles its edit so that the record can be left. Throws when the save fails. */
  async settle(saves = this.#state.settings.inForce.autoEdit): Promise<Outcome> {
    const { buffer } = this.#state;
    if (!buffer) return 'unchanged';
    await this.#typingDone();
    buffer.commitAll();
    if (buffer.dirty) return saves ? this.save() : this.cancel();
    await this.#discard();
    return 'unchanged';
  }

  async cancel(ask = this.#state.settings.inForce.confirmCancels): Promise<Outcome> {
    const state = this.#state;
    if (!state.buffer) return 'unchanged';
    if (ask && state.buffer.dirty && (await this.#confirm('cancel')) !== 'yes') return 'kept';
    return this.#discard();
  }

  /** Saves the edit. Throws when it is invalid or refused, and then the buffer stays as it is. */
  async save(): Promise<Outcome> {
    const state = this.#state;
    await this.#typingDone();
    const { buffer } = state;
    if (!buffer) return 'unchanged';
    try {
      buffer.refusal = undefined;
      const problem = buffer.commitAll();
      if (problem) throw problem;
      if (isEmpty(buffer)) return await this.#discard('unchanged');
      demand(state, buffer.operation);
      askViews(state, state.record!);

      if (wantsConfirmation(state, buffer.operation)) {
        const answer = await this.#confirm(buffer.operation);
        if (answer !== 'yes') return answer === 'no' ? await this.#discard() : 'kept';
      }
      if (!buffer.unsettled) return await this.#permitAndWrite(buffer);
      // What may have been written already must be settled first. Later changes then go as an edit of their own.
      const outcome = await this.#write(buffer);
      return outcome === 'saved' && state.buffer?.dirty ? await this.#permitAndWrite(state.buffer) : outcome;
    } catch (error) {
      if (error instanceof DataError && state.buffer) state.buffer.refusal = error;
      throw error;
    } finally {
      state.changed();
    }
  }

  #confirm(operation: 'insert' | 'update' | 'cancel'): Promise<string> {
    const { mode, record } = this.#state;
    return confirm(this.#state, { operation, mode, record: record! });
  }

  /** Waits for all that is still putting values into the buffer: `prime-*` listeners, and editors. */
  async #typingDone(): Promise<void> {
    await this.#state.buffer?.priming;
    await Promise.all(Array.from(this.#state.views.keys(), (view) => view.finishTyping?.()));
  }

  async #discard(outcome: Outcome = 'discarded'): Promise<Outcome> {
    const state = this.#state;
    const doubtful = state.buffer?.unsettled ?? state.rows?.current?.stray;
    this.#editing.end();
    // The rows may no longer be what the database holds. Failing to find out does not bring the edit back.
    if (doubtful) await reload(state, state.rows!).catch((error: unknown) => state.failed(error));
    return outcome;
  }

  async #permitAndWrite(buffer: EditBuffer): Promise<Outcome> {
    const state = this.#state;
    if (!(await permit(state, `before-${buffer.operation}`, this.#editing.writableRecord(buffer)))) {
      return 'kept';
    }
    const { changes } = this.#node.acting!;
    const id = state.inserting ? undefined : state.rows!.currentId;
    const batching = changes.holds(id) ? await changes.load() : undefined;
    checkFit(state, buffer);
    if (batching && !isEmpty(buffer)) return batching.holdEdit(this.#node, buffer).then(() => 'saved');
    if (buffer.changesKey) changes.protect(state.rows!.current!.row);
    return this.#write(buffer);
  }

  async #write(buffer: EditBuffer): Promise<Outcome> {
    const state = this.#state;
    if (isEmpty(buffer)) return this.#discard('unchanged');
    const rows = state.rows!;
    const effect = new RowWrite(rows, !!buffer.unsettled);
    const { attempt, sent } = buffer.unsettled ?? {
      attempt: new WriteAttempt(state.transport, [this.#changeOf(buffer)]),
      sent: buffer.values,
    };
    let result: ChangeResult;
    try {
      [result] = (await state.track(attempt.send())) as [ChangeResult];
    } catch (error) {
      const repeated = buffer.unsettled !== undefined;
      buffer.unsettled = attempt.unsettled ? { attempt, sent } : undefined;
      const conflict = conflictOf(state, error);
      if (conflict && buffer.operation === 'update') {
        const next = await resolveEdit(state, buffer, conflict, error);
        if (next === 'discard') return this.#discard();
        return isEmpty(state.buffer!) ? this.#discard() : this.#write(state.buffer!);
      }
      // The refusal is of values that the user has changed since.
      if (repeated && attempt.doubt === 'none' && buffer.since(sent).length)
        return this.#permitAndWrite(buffer);
      throw error;
    }
    await this.#node.announcer.after(() => this.#saved(buffer, sent, result, effect));
    return 'saved';
  }

  #changeOf({ operation, changes }: EditBuffer): Change {
    const { inquiry, shape, current } = this.#state.rows!;
    const values = changes.map(({ field, value }) => [field.name, encode(value)] as const);
    if (operation === 'insert') return { ...inquiry.question, operation, values };
    const original = changes.map(({ field, original }) => [field.name, original!.cell] as const);
    return { ...inquiry.question, operation, key: shape.key(current!.row), values, original };
  }

  async #saved(
    buffer: EditBuffer,
    sent: ReadonlyMap<string, Value>,
    result: ChangeResult,
    effect: RowWrite,
  ): Promise<void> {
    const state = this.#state;
    const rows = state.rows!;
    const { operation } = buffer;
    const { row, matches, description } = result;
    if (description) state.described(description);
    const record = row ? DataRecord.of(state.shape!.fields, row) : state.record!;
    const before = operation === 'insert' ? [] : rows.current!.row;
    const carried = row ? buffer.since(sent) : [];
    const stays = row && (matches || carried.length > 0);

    state.buffer = undefined;
    state.writes++;
    this.#node.acting!.changes.wrote(operation, before, result);
    if (stays) {
      if (operation === 'insert') effect.inserted(row);
      else effect.updated(row, result);
      rows.current!.stray = !matches;
    } else {
      state.visit++;
      if (operation === 'update') await removeCurrent(state, effect, result.spread);
    }
    rows.catchUp();
    // Nothing is awaited between dropping one buffer and starting the next, so no view sees the changes go.
    if (carried.length) this.#editing.beginUpdate(carried);
    familyChanged(this.#node);
    state.emitter.notify('record-change', { operation, record });
  }
}

function isEmpty({ operation, changes, unsettled }: EditBuffer): boolean {
  return operation === 'update' && !changes.length && !unsettled;
}
