import { css, type PropertyDeclarations, type PropertyValues } from '@lit/reactive-element';
import type { Companion } from '../../binding/acting-side.js';
import { SETTING_NAMES, type Params, type SettingName } from '../../binding/cursor-settings.js';
import { DataCursor } from '../../binding/data-cursor.js';
import type { DataRecord, FieldAddress } from '../../binding/data-record.js';
import type { Boundary, Mode, SourceListeners } from '../../binding/events.js';
import type { ExportOptions } from '../../binding/export-rows.js';
import type { FindOptions } from '../../binding/acting/navigation.js';
import type { Fetch, RequestHeaders } from '../../binding/transport.js';
import { DataError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import type { Filter } from '../../protocol/filter.js';
import type { Value } from '../../protocol/value.js';
import { errorMessage } from '../base/error-message.js';
import { namedSource, type SourceReference } from '../base/find-source.js';
import { define, RowbindElement } from '../base/rowbind-element.js';
import { sayError } from '../base/say.js';
import { onSourcesChanged, sourcesChanged } from '../base/source-changes.js';
import { hasViews } from '../base/source-controller.js';
import { theme } from '../base/theme.js';
import { attributeOf } from './attribute-of.js';

const PROPERTY_ONLY: readonly SettingName[] = ['where', 'headers', 'fetch'];

const companion: Companion = { load: () => import('./attendant.js') };

/**
 * The rows of one source on the server, with one current record, one mode and one edit buffer. Tables, forms, fields
 * and navigators show this state and send it commands. A command resolves false when it is refused, declined or
 * fails, or has nowhere to move; a failure is then in `error`.
 *
 * @slot - Elements that use this source without naming it.
 * @fires state-change - Any of the read-only state changed.
 * @fires current-change - Another record is current.
 * @fires boundary-change - Other moves are available.
 * @fires prime-insert - An insert begins. Set defaults in its record.
 * @fires prime-update - An update begins.
 * @fires prime-delete - A delete begins.
 * @fires confirm-edit - A confirmation is due. `respondWith` replaces the dialog.
 * @fires before-insert - A new record is about to be written. It can be changed, refused or held up.
 * @fires before-update - A changed record is about to be written. It can be changed, refused or held up.
 * @fires before-delete - A record is about to be deleted. It can be refused or held up.
 * @fires record-change - The database took a change.
 * @fires data-conflict - Someone else changed the same fields. `respondWith` replaces the dialog.
 * @fires data-error - Something failed. It bubbles, and `preventDefault()` hides the built-in message.
 * @csspart dialog - The confirmation and conflict dialogs.
 * @csspart message - The error message, when no other element is bound to show it.
 */
export class DataSource extends RowbindElement {
  static override styles = [
    theme,
    css`
      :host {
        display: contents;
      }
    `,
  ];

  static override properties: PropertyDeclarations = {
    ...Object.fromEntries(
      SETTING_NAMES.map((name) => [
        name,
        { attribute: !PROPERTY_ONLY.includes(name) && attributeOf(name), noAccessor: true },
      ]),
    ),
  };

  static {
    for (const name of SETTING_NAMES.filter((setting) => setting !== 'master')) {
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        get(this: DataSource) {
          return this.cursor[name];
        },
        set(this: DataSource, input: unknown) {
          this.cursor.node.assign(name, input);
        },
      });
    }
  }

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'id'];
  }

  /** The endpoint's URL. By default the master's, else `/api`. */
  declare endpoint: string | undefined;
  /** The name of a source that the server declared. Without one the source stays closed. */
  declare from: string | undefined;
  /** Text like that of a WHERE clause. */
  declare filter: string | undefined;
  /** A filter tree, for values that come from users. It holds together with `filter`. */
  declare where: Filter | undefined;
  /** Such as `Name, UnitPrice DESC`. */
  declare sort: string | undefined;
  /** The values of a query's parameters, or their JSON text. */
  declare params: Params | string | undefined;
  /** `detailField=masterField, …`. By default, the one foreign key between this source and its master. */
  declare link: string | undefined;
  /** More such pairs, which are only copied into a new record. */
  declare init: string | undefined;
  /** Headers for every request, or a function that gives them. */
  declare headers: RequestHeaders;
  /** A replacement for the page's `fetch`. */
  declare fetch: Fetch | undefined;
  /** Whether edits are refused. */
  declare readOnly: boolean;
  /** Whether leaving a changed record saves it, as by default, or discards the change. */
  declare autoEdit: boolean;
  /** Whether to ask before a new record is saved. */
  declare confirmInsert: boolean;
  /** Whether to ask before a changed record is saved. */
  declare confirmUpdate: boolean;
  /** Whether to ask before a record is deleted. */
  declare confirmDelete: boolean;
  /** Whether to ask before a change is discarded. */
  declare confirmCancels: boolean;
  /** Stands for `confirmInsert`, `confirmUpdate` and `confirmDelete`. */
  declare confirmEdits: boolean;
  /** Whether `boundary-change` fires, as by default. */
  declare boundaryChecking: boolean;
  /** Whether the rows are counted, as by default. */
  declare count: boolean;
  /** Whether saved changes, with those of the details, stay pending until `commit()`. */
  declare batch: boolean;
  declare addEventListener: SourceListeners<HTMLElement['addEventListener']>;
  declare removeEventListener: SourceListeners<HTMLElement['removeEventListener']>;

  /** @internal */
  readonly cursor = new DataCursor();
  #master: SourceReference | undefined;
  /** The `master` that each resolved master was found by, to put it back when the gate refuses another. */
  readonly #references = new WeakMap<object, SourceReference>();
  #message: Element | undefined;
  #unlisten: (() => void) | undefined;

  constructor() {
    super();
    const { node } = this.cursor;
    node.pause();
    node.companion = companion;
    node.state.emitter.target = this;
    node.state.emitter.word = (error) => sayError(this, error);
    node.state.observers.add(() => {
      if (node.state.paused) return;
      if (!hasViews(this.cursor) || this.#message) this.requestUpdate();
    });
  }

  /** The source whose current record this one shows the details of: its id, or the element. */
  get master(): SourceReference | undefined {
    return this.#master;
  }

  set master(reference: SourceReference | null | undefined) {
    this.#master = reference || undefined;
    this.#findMaster();
  }

  /** Whether the source is closed, browsing, or editing a stored or a new record. */
  get mode(): Mode {
    return this.cursor.mode;
  }

  /** The current record's number, from 0; -1 with no record and during an insert; `undefined` until known. */
  get index(): number | undefined {
    return this.cursor.index;
  }

  /** `undefined` until known. An unsaved new record does not count; a pending one does. */
  get rowCount(): number | undefined {
    return this.cursor.rowCount;
  }

  /** A read-only snapshot of the current record, unsaved edits included. */
  get record(): DataRecord | null {
    return this.cursor.record;
  }

  /** Whether the current record is the first, the last or neither; `unknown` with no rows. */
  get boundary(): Boundary {
    return this.cursor.boundary;
  }

  /** The last failure. The next command, or a new question to the server, clears it. */
  get error(): DataError | null {
    return this.cursor.error;
  }

  /** The descriptions of the fields; empty until the source has opened. */
  get fields(): readonly Field[] {
    return this.cursor.fields;
  }

  /** Whether the current record has unsaved changes. */
  get dirty(): boolean {
    return this.cursor.dirty;
  }

  /** Whether a command, a read or a count is outstanding. */
  get busy(): boolean {
    return this.cursor.busy;
  }

  /** Whether a record can be added now. */
  get canInsert(): boolean {
    return this.cursor.canInsert;
  }

  /** Whether the current record can be changed. */
  get canUpdate(): boolean {
    return this.cursor.canUpdate;
  }

  /** Whether the current record can be deleted. */
  get canDelete(): boolean {
    return this.cursor.canDelete;
  }

  /** How many records of the batch have a change that awaits `commit()`. */
  get pendingCount(): number {
    return this.cursor.pendingCount;
  }

  /** Whether there is an unsaved edit or a step that `undo()` would take back. */
  get canUndo(): boolean {
    return this.cursor.canUndo;
  }

  /** Whether there is an undone step that `redo()` would make again. */
  get canRedo(): boolean {
    return this.cursor.canRedo;
  }

  /** Why nothing can be changed; `null` when something can. */
  get readOnlyReason(): string | null {
    const reason = this.cursor.binding.readOnly;
    return reason ? sayError(this, reason) : null;
  }

  /** Moves to the first record. */
  first(): Promise<boolean> {
    return this.cursor.first();
  }

  /** Moves to the last record. */
  last(): Promise<boolean> {
    return this.cursor.last();
  }

  /** Moves to the next record. */
  next(): Promise<boolean> {
    return this.cursor.next();
  }

  /** Moves to the previous record. */
  prev(): Promise<boolean> {
    return this.cursor.prev();
  }

  /** Moves to a record by its number, or with `relative` by its distance from the current one. */
  seek(index: number, options?: { relative?: boolean }): Promise<boolean> {
    return this.cursor.seek(index, options);
  }

  /** Moves to the first record with these values. */
  locate(values: Readonly<Record<string, Value | Date>>): Promise<boolean> {
    return this.cursor.locate(values);
  }

  /** Moves to the next cell that contains a text, searching on the server and wrapping once. */
  find(text: string, options?: FindOptions): Promise<boolean> {
    return this.cursor.find(text, options);
  }

  /** Begins a new record. */
  insert(): Promise<boolean> {
    return this.cursor.insert();
  }

  /** Begins an update of the current record. */
  edit(): Promise<boolean> {
    return this.cursor.edit();
  }

  /** Changes a field of the current record. */
  setValue(field: FieldAddress, value: Value | Date): Promise<boolean> {
    return this.cursor.setValue(field, value);
  }

  /** Saves the edit, whatever `auto-edit` says. */
  save(): Promise<boolean> {
    return this.cursor.save();
  }

  /** Discards the edit. */
  cancel(): Promise<boolean> {
    return this.cursor.cancel();
  }

  /** Deletes the current record, or cancels an insert. */
  delete(): Promise<boolean> {
    return this.cursor.delete();
  }

  /** Reads the rows, the fields or both again. The current record and any draft stay. */
  refresh(what?: 'data' | 'columns' | 'all'): Promise<boolean> {
    return this.cursor.refresh(what);
  }

  /** Opens a source that was closed, or that failed to open. */
  open(): Promise<boolean> {
    return this.cursor.open();
  }

  /** Settles the edit, and lets go of the rows. */
  close(): Promise<boolean> {
    return this.cursor.close();
  }

  /** Saves the drafts of the batch, and writes all of its pending changes in one transaction. */
  commit(): Promise<boolean> {
    return this.cursor.commit();
  }

  /** Drops the pending changes and the drafts of the batch. */
  rollback(): Promise<boolean> {
    return this.cursor.rollback();
  }

  /** Drops the current record's pending change. */
  revert(): Promise<boolean> {
    return this.cursor.revert();
  }

  /** Discards the unsaved edit, or else takes back the last step, here or in a master or detail. */
  undo(): Promise<boolean> {
    return this.cursor.undo();
  }

  /** Makes the last undone step again. */
  redo(): Promise<boolean> {
    return this.cursor.redo();
  }

  /** The stored rows of the filter and sort as a file. Rejects when it cannot be had. */
  export(options?: ExportOptions): Promise<Response> {
    return this.cursor.export(options);
  }

  /** The record with a number, without moving to it; `null` when there is none. */
  recordAt(index: number): Promise<DataRecord | null> {
    return this.cursor.recordAt(index);
  }

  /** The whole of a blob or long text of the current record. */
  load(field: FieldAddress): Promise<Value> {
    return this.cursor.load(field);
  }

  /** Resolves when no command, read or count is outstanding, and the bound elements show the result. */
  async settled(): Promise<void> {
    // Elements that were just added find their sources in a microtask.
    await undefined;
    await this.cursor.settled();
    if (this.isConnected) await this.updateComplete;
  }

  /** @internal Goes back to the `master` that the one in force was found by. */
  restoreMaster(): void {
    this.#master = this.#references.get(this.cursor.master!);
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    if (name === 'id') sourcesChanged();
    else super.attributeChangedCallback(name, old, value);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#unlisten = onSourcesChanged(() => this.#findMaster());
    // Lit hands over the properties that were set before the upgrade at its first update, and the first question
    // must not be asked without them.
    this.performUpdate();
    this.#findMaster();
    this.cursor.node.resume();
    sourcesChanged();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#unlisten?.();
    sourcesChanged();
    // Being moved is not leaving.
    queueMicrotask(() => {
      if (!this.isConnected) this.cursor.node.pause();
    });
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    const { binding } = this.cursor;
    const message = errorMessage(this, hasViews(this.cursor) ? undefined : binding.message, binding);
    if (!this.hasUpdated) this.renderRoot.append(document.createElement('slot'));
    if (message === this.#message) return;
    this.#message?.remove();
    if ((this.#message = message)) this.renderRoot.prepend(message);
  }

  #findMaster(): void {
    const reference = this.#master;
    const { node } = this.cursor;
    if (reference === undefined) return node.assign('master', undefined);
    if (!this.isConnected) return;
    const found = namedSource(this, reference);
    const known = node.state.settings.assigned.master;
    if (found instanceof DataError && known instanceof DataError && known.message === found.message) return;
    const master =
      found instanceof DataError ? (document.readyState === 'loading' ? undefined : found) : found.cursor;
    if (master) this.#references.set(master, reference);
    node.assign('master', master ?? 'pending');
  }
}

define('data-source', DataSource);

declare global {
  interface HTMLElementTagNameMap {
    'data-source': DataSource;
  }
}
