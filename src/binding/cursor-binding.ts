import type { DataError } from '../protocol/data-error.js';
import type { Field } from '../protocol/field.js';
import type { Filter } from '../protocol/filter.js';
import type { AnswerOf, Op, Operation, Question, RequestOf } from '../protocol/messages.js';
import { applyChanges } from './changes/apply-changes.js';
import type { PendingMark } from './changes/pending-mark.js';
import type { CursorState } from './cursor-state.js';
import { RowsView } from './rows-view.js';
import type { SourceNode } from './source-node.js';
import type { EditBinding, RowsBinding, SourceCommands, View, ViewBinding } from './view-binding.js';

/** The face that a cursor shows to elements. */
export class CursorBinding implements ViewBinding {
  readonly rows: RowsBinding;
  readonly node: SourceNode;
  readonly #state: CursorState;
  readonly commands: SourceCommands;

  constructor(node: SourceNode) {
    this.node = node;
    this.#state = node.state;
    this.rows = new RowsView(node);
    this.commands = {
      first: () => node.command(({ navigation }) => navigation.seek(0, false)),
      last: () => node.command(({ navigation }) => navigation.last()),
      moveBy: (step) => node.command(({ navigation }) => navigation.seek(step, true)),
      select: (row) => this.rows.select(row),
      find: (text, options = {}) => node.command(({ navigation }) => navigation.find(text, options)),
      insert: () => node.command((commands) => commands.insert()),
      edit: () => node.command((commands) => commands.edit()),
      save: () => node.command((commands) => commands.save()),
      cancel: () => node.command((commands) => commands.cancel()),
      delete: (options) => node.command((commands) => commands.delete(!!options?.ask)),
      refresh: () => this.refresh(),
      commit: () => node.command(({ changes }) => changes.commit()),
      rollback: (options) => node.command(({ changes }) => changes.rollback(!!options?.ask)),
      revert: () => node.command(({ changes }) => changes.revert()),
      undo: () => node.command(({ changes }) => changes.travel('undo')),
      redo: () => node.command(({ changes }) => changes.travel('redo')),
      narrow: (owner, filter, force) => this.narrow(owner, filter, force),
      applyChanges: (changes, options) => applyChanges(this, changes, options),
    };
  }

  get edit(): EditBinding {
    return this.node.acting.edits;
  }

  get live(): boolean {
    return this.#state.live;
  }

  get atEnd(): boolean {
    return this.#state.atEnd;
  }

  get cascades(): boolean {
    return !!this.#state.shape?.description.cascades;
  }

  get editing(): boolean {
    return this.node.editing();
  }

  allows(operation: Operation): boolean {
    return this.#state.allows(operation);
  }

  ready(): Promise<void> {
    return this.node.applied();
  }

  get question(): Question | undefined {
    return this.node.opening.asking ? this.#state.rows?.inquiry.question : undefined;
  }

  get batched(): boolean {
    return this.#state.batched;
  }

  get pending(): PendingMark | undefined {
    return this.#state.pending;
  }

  get readOnly(): DataError | undefined {
    return this.#state.readOnly;
  }

  get writes(): number {
    return this.#state.writes;
  }

  get visit(): number {
    return this.#state.visit;
  }

  get refreshes(): number {
    return this.#state.refreshes;
  }

  get message(): DataError | undefined {
    const { error, hidden } = this.#state;
    return error === hidden ? undefined : error;
  }

  get currentField(): string | undefined {
    return this.#state.currentField;
  }

  set currentField(name: string | undefined) {
    this.#state.currentField = name;
  }

  get searchFields(): readonly string[] | undefined {
    return this.#state.searchFields;
  }

  set searchFields(names: readonly string[] | undefined) {
    this.#state.searchFields = names;
  }

  subscribe(view: View): () => void {
    const { views } = this.#state;
    views.set(view, undefined);
    return () => views.delete(view);
  }

  notify(): void {
    this.#state.changed();
  }

  field(name: string): Field | undefined {
    return this.#state.shape?.find(name);
  }

  read<O extends Op>(op: O, request: RequestOf<O>, signal?: AbortSignal): Promise<AnswerOf<O>> {
    return this.#state.read(op, request, signal);
  }

  open<O extends Op>(op: O, request: RequestOf<O>, signal?: AbortSignal): Promise<Response> {
    return this.#state.transport.post(op, request, signal);
  }

  narrow(owner: object, filter: Filter | undefined, force?: boolean): Promise<boolean> {
    return this.node.command((commands) => commands.narrow(owner, filter, force));
  }

  narrowing(owner: object): Filter | undefined {
    return this.#state.narrowing.get(owner);
  }

  refresh(): Promise<boolean> {
    return this.node.command((commands) => commands.refresh('data'));
  }

  deleteAfterAsking(): Promise<boolean> {
    return this.node.command((commands) => commands.delete(true));
  }

  rollbackAfterAsking(): Promise<boolean> {
    return this.node.command(({ changes }) => changes.rollback(true));
  }

  report(error: DataError): void {
    this.#state.failed(error);
  }

  hideMessage(): void {
    const state = this.#state;
    // What stands beside a field stays until the field is mended.
    if (state.error !== (state.buffer?.refusal ?? state.pending?.problem)) state.hidden = state.error;
    else state.error = undefined;
    state.changed();
  }
}
