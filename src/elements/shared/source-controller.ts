import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';
import type { DataCursor } from '../../binding/data-cursor.js';
import type { DataRecord } from '../../binding/data-record.js';
import type { View, ViewBinding } from '../../binding/view-binding.js';
import { DataError } from '../../protocol/data-error.js';
import type { Pairs, LookupSpec } from '../../protocol/messages.js';
import type { InputView } from '../keyboard/held-input.js';
import { addInputView } from '../keyboard/input-buffer.js';
import type { FieldDescription } from '../values/field-description.js';
import { valuesShowing } from '../values/shown-matches.js';
import { selfAndAncestors } from './ancestors.js';
import { findSource, type SourceElement, type SourceReference } from './find-source.js';
import { onSourcesChanged, sourcesChanged } from './source-changes.js';
import { isTabbing, watchTabKey } from './tab-key.js';
import type { SourceUpdate, ShownField } from '../../binding/state/view.js';
import type { ExportLayout } from '../../binding/commands/export.js';

export interface SourceControllerOptions {
  /**
   * Ranks the host for showing the source's error. Only the visible element with the highest number shows it, so
   * that a message appears once. `used` says that the host is the one that last had focus.
   */
  readonly messagePriority: (error: DataError, used: boolean) => number;

  /** The fields that the host shows. */
  readonly descriptions?: () => readonly FieldDescription[];
  /** Given by a table: what an export of it has. */
  readonly exported?: () => ExportLayout;
  readonly fieldNames?: View['fieldNames'];
  readonly reads?: View['reads'];
  readonly sortLookups?: View['sortLookups'];
  readonly arrangement?: View['arrangement'];
  readonly initialValues?: View['initialValues'];
  readonly isOffRecord?: View['isOffRecord'];
  readonly validate?: View['validate'];
  readonly recognize?: View['recognize'];
  readonly finishTyping?: View['finishTyping'];
  /** Given by a host that records are typed into: puts the keyboard where an edit that has just begun goes on. */
  readonly takeFocus?: () => boolean;
  /** Set by a host whose controls change the record by themselves, and not through actions. */
  readonly isForm?: boolean;
  /** Given by a navigator: whether it has the button `import`. */
  readonly offersImport?: () => boolean;
  readonly keyTarget?: InputView['keyTarget'];
  readonly needsRecord?: InputView['needsRecord'];
  readonly expectText?: InputView['expectText'];
  readonly binds?: InputView['binds'];
}

type Host = ReactiveElement & { readonly source?: SourceReference };

/** The controllers that are bound to a source, in the order in which they were bound. */
const bound = new Map<SourceController, DataCursor>();

/** Counts up, so that two moments can be compared. */
let clock = 0;

const controllersOn = (cursor: DataCursor | undefined): SourceController[] =>
  [...bound].filter(([, other]) => other === cursor).map(([controller]) => controller);

/** Whether any element shows a cursor. */
export function hasViews(cursor: DataCursor): boolean {
  return controllersOn(cursor).length > 0;
}

/** A source's fields as its tables and forms show them. A field may come more than once. */
export function shownDescriptions(cursor: DataCursor): FieldDescription[] {
  return controllersOn(cursor).flatMap((controller) => controller.descriptions);
}

/** Binds an element to its source for as long as it is in the document. */
export class SourceController implements ReactiveController, View, InputView {
  readonly isForm: boolean;
  readonly keyTarget: InputView['keyTarget'];
  readonly needsRecord: InputView['needsRecord'];
  readonly expectText: InputView['expectText'];
  readonly binds: InputView['binds'];
  readonly arrangement: View['arrangement'];
  readonly initialValues: View['initialValues'];
  readonly isOffRecord: View['isOffRecord'];
  readonly recognize: View['recognize'];
  readonly #host: Host;
  readonly #options: SourceControllerOptions;
  #reference: SourceReference | undefined;
  #found: SourceElement | DataError | undefined;
  #cursor: DataCursor | undefined;
  /** When the host last took focus, by `clock`; 0 if it never has. */
  #focusedAt = 0;
  /** When the user last worked in the host. Passing through with Tab does not count. */
  #usedAt = 0;
  /** The error that was last scrolled into view. */
  #revealed: DataError | undefined;
  #released = false;
  #unsubscribe: (() => void) | undefined;
  #unlisten: (() => void) | undefined;

  constructor(host: Host, options: SourceControllerOptions) {
    this.#host = host;
    this.#options = options;
    this.isForm = !!options.isForm;
    this.binds = options.binds;
    this.arrangement = options.arrangement;
    this.initialValues = options.initialValues;
    this.isOffRecord = options.isOffRecord;
    this.recognize = options.recognize;
    this.expectText = options.expectText;
    this.needsRecord = options.needsRecord ?? ((element) => this.isForm && (this.binds?.(element) ?? true));
    this.keyTarget = options.keyTarget;
    host.addController(this);
    host.addEventListener('focusin', () => (this.#focusedAt = ++clock));
    watchTabKey();
    const noteUse = (event: Event): void => {
      if (!isTabbing() && (event as KeyboardEvent).key !== 'Shift') this.#usedAt = ++clock;
    };
    for (const type of ['focusin', 'pointerdown', 'keydown']) host.addEventListener(type, noteUse, true);
  }

  /** The `<data-source>`. Set its properties here, not on the cursor, so that its attributes follow. */
  get element(): SourceElement | undefined {
    this.#follow();
    return this.#found instanceof DataError ? undefined : this.#found;
  }

  get cursor(): DataCursor | undefined {
    this.#follow();
    return this.#cursor;
  }

  get binding(): ViewBinding | undefined {
    return this.cursor?.binding;
  }

  get descriptions(): readonly FieldDescription[] {
    return this.#options.descriptions?.() ?? [];
  }

  /** Whether any navigator of the source has the button `import`. */
  get isImportOffered(): boolean {
    return this.#peers.some((peer) => peer.#options.offersImport?.());
  }

  /** What the host should show: that its `source` is wrong, or the source's error if the host ranks highest for it. */
  get message(): DataError | undefined {
    if (this.#found instanceof DataError) return document.readyState === 'loading' ? undefined : this.#found;
    const error = this.binding?.message ?? this.#unseenError;
    if (!error) return undefined;
    const latest = Math.max(1, ...this.#peers.map((peer) => peer.#focusedAt));
    const scores = this.#peers.map(
      (peer) => peer.#options.messagePriority(error, peer.#focusedAt === latest) + (peer.#visible ? 100 : 0),
    );
    return this.#peers[scores.indexOf(Math.max(...scores))] === this ? error : undefined;
  }

  /** A detail's error that stopped a command of this source, if all of the detail's own elements are out of sight. */
  get #unseenError(): DataError | undefined {
    const error = this.#cursor?.error;
    const owners = error ? [...bound.keys()].filter((other) => other.#cursor!.binding.message === error) : [];
    return owners.length && !owners.some((owner) => owner.#visible) ? error! : undefined;
  }

  /** A hidden tab may use `display`, `visibility` or a closed `<details>`. Only the first takes the box away. */
  get #visible(): boolean {
    return this.#host.checkVisibility({ visibilityProperty: true });
  }

  get #peers(): SourceController[] {
    return controllersOn(this.#cursor);
  }

  /**
   * Hands the keyboard to a table or a form: the form around the host, else the one that the user last worked in,
   * else the first that will take it.
   */
  passFocus(): void {
    const around = [...selfAndAncestors(this.#host)];
    const encloses = (peer: SourceController): number => Number(around.includes(peer.#host));
    this.#peers
      .filter((peer) => peer.#visible)
      .sort((a, b) => encloses(b) - encloses(a) || b.#usedAt - a.#usedAt)
      .some((peer) => peer.#options.takeFocus?.());
  }

  /** What an export of the source's table has, if it has one. Of several, it is the one in sight that the user last worked in. */
  tableExport(): ExportLayout | undefined {
    const [table] = this.#peers
      .filter((peer) => peer.#options.exported)
      .sort((a, b) => Number(b.#visible) - Number(a.#visible) || b.#usedAt - a.#usedAt);
    return table && table.#options.exported!();
  }

  /** Lets go of the source, an enclosing one included, until the host's `source` is set again. */
  release(): void {
    this.#follow();
    this.#released = true;
    this.#find();
  }

  changed(update?: SourceUpdate): void {
    // A form shows only the current record, so the pages that a scroll reads are nothing to it.
    if (!this.isForm || update?.state !== false) this.#host.requestUpdate();
  }

  rendered(): Promise<unknown> {
    return this.#host.updateComplete;
  }

  fieldNames(): readonly string[] {
    return this.#options.fieldNames?.() ?? [];
  }

  reads(): readonly string[] {
    return this.#options.reads?.() ?? [];
  }

  sortLookups(): Pairs<LookupSpec> {
    return this.#options.sortLookups?.() ?? [];
  }

  shown(name: string): ShownField | undefined {
    const description = this.descriptions.find(({ field }) => field.name === name);
    return (
      description && {
        label: description.field.label,
        boundText: (bound) => description.boundText(bound),
        spelling: () => description.spelling,
        matching: (text) => valuesShowing(description, text),
      }
    );
  }

  valueChanged(name: string): Promise<unknown> | undefined {
    const waits = this.descriptions.flatMap(({ offered }) => offered?.valueChanged(name) ?? []);
    return waits.length ? Promise.all(waits) : undefined;
  }

  validate(record: DataRecord, changed: readonly string[]): DataError | undefined {
    // The source would refuse an emptied field too, but not by the label that is on screen.
    const emptied = this.descriptions.find(
      ({ field }) => field.required && record.isNull(field.name) && this.binding!.edit.isChanged(field.name),
    );
    // A stored value that breaks a rule does not stand in the way of other changes.
    const broken = this.descriptions.map(({ field: { name }, rules }) =>
      changed.includes(name) ? rules.broken(record.value(name) ?? null) : undefined,
    );
    return emptied?.validate(null) ?? broken.find(Boolean) ?? this.#options.validate?.(record, changed);
  }

  finishTyping(): Promise<void> | undefined {
    return this.#options.finishTyping?.();
  }

  hostConnected(): void {
    addInputView(this.#host, this);
    this.#unlisten = onSourcesChanged(() => this.#find());
    this.#find();
  }

  hostDisconnected(): void {
    this.#unlisten?.();
    this.#bind(undefined);
  }

  hostUpdate(): void {
    this.#follow();
  }

  /** Scrolls to the message of a failure that the user is waiting on. Out of view, a failed save would look saved. */
  hostUpdated(): void {
    if (this.#options.fieldNames) this.binding?.readRelated();
    const { message } = this;
    if (!message || message === this.#revealed || message === this.binding?.rows.failure) return;
    this.#revealed = message;
    if (!this.binding?.editing && !this.#peers.some((peer) => peer.#host.matches(':focus-within'))) return;
    // A field has no message of its own to scroll to: its error is a part of it.
    (this.#host.shadowRoot?.querySelector('.message') ?? this.#host).scrollIntoView({ block: 'nearest' });
  }

  /** Notices a new `source` as soon as anything asks, so that a method called right after setting it works. */
  #follow(): void {
    if (this.#reference === this.#host.source) return;
    this.#reference = this.#host.source;
    this.#released = false;
    this.#find();
    // The elements inside a browser follow its source.
    sourcesChanged();
  }

  #find(): void {
    if (!this.#host.isConnected) return;
    const before = this.#found;
    const found = (this.#found = this.#released ? undefined : findSource(this.#host));
    if (this.#bind(found instanceof DataError ? undefined : found?.cursor) || found !== before)
      this.changed();
  }

  #bind(cursor: DataCursor | undefined): boolean {
    const before = this.#cursor;
    if (cursor === before) return false;
    this.#unsubscribe?.();
    bound.delete(this);
    this.#cursor = cursor;
    if (cursor) bound.set(this, cursor);
    this.#unsubscribe = cursor?.binding.subscribe(this);
    // Another element may now be the one to show a message.
    for (const changed of [before, cursor]) if (changed?.binding.message) changed.binding.notify();
    return true;
  }
}
