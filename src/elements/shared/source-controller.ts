import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';
import type { DataCursor } from '../../binding/data-cursor.js';
import type { DataRecord } from '../../binding/data-record.js';
import type { View, ViewBinding } from '../../binding/view-binding.js';
import { DataError } from '../../protocol/data-error.js';
import { addInputView, type InputView } from '../keyboard/input-buffer.js';
import { findSource, type SourceElement, type SourceReference } from './find-source.js';
import { onSourcesChanged, sourcesChanged } from './source-changes.js';

export interface SourceControllerOptions {
  /**
   * How fit the host is to show the source's error. Of the visible elements on a source only the fittest does, so
   * that a message appears once. `used` says that the host is the one that last had focus.
   */
  readonly fitness: (error: DataError, used: boolean) => number;
  /** Called after any change to the source, or of the source. By default the host is asked to update. */
  readonly changed?: () => void;
  readonly validate?: View['validate'];
  readonly finishTyping?: View['finishTyping'];
  /** Given by a host that records are typed into: puts the keyboard where an edit that has just begun goes on. */
  readonly takeFocus?: () => boolean;
  /** Set by a host whose controls change the record by themselves, and not through actions. */
  readonly isForm?: boolean;
  readonly keyTarget?: InputView['keyTarget'];
}

type Host = ReactiveElement & { readonly source?: SourceReference };

/** The controllers on each cursor. */
const peers = new WeakMap<DataCursor, SourceController[]>();

let focusings = 0;

/** Whether any element shows a cursor. */
export function hasViews(cursor: DataCursor): boolean {
  return Boolean(peers.get(cursor)?.length);
}

/** Binds an element to its source for as long as it is in the document. */
export class SourceController implements ReactiveController, View, InputView {
  readonly isForm: boolean;
  readonly keyTarget: InputView['keyTarget'];
  readonly #host: Host;
  readonly #options: SourceControllerOptions;
  #reference: SourceReference | undefined;
  #found: SourceElement | DataError | undefined;
  #cursor: DataCursor | undefined;
  /** When the host last took focus, by `focusings`; 0 if it never has. */
  #focusedAt = 0;
  #released = false;
  #unsubscribe: (() => void) | undefined;
  #unlisten: (() => void) | undefined;

  constructor(host: Host, options: SourceControllerOptions) {
    this.#host = host;
    this.#options = options;
    this.isForm = !!options.isForm;
    this.keyTarget = options.keyTarget;
    host.addController(this);
    host.addEventListener('focusin', () => (this.#focusedAt = ++focusings));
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

  /** What the host should show: that its `source` is wrong, or the source's error if the host is fittest for it. */
  get message(): DataError | undefined {
    if (this.#found instanceof DataError) return document.readyState === 'loading' ? undefined : this.#found;
    const error = this.binding?.message;
    if (!error) return undefined;
    const latest = Math.max(1, ...this.#peers.map((peer) => peer.#focusedAt));
    const scores = this.#peers.map(
      (peer) => peer.#options.fitness(error, peer.#focusedAt === latest) + (peer.#visible ? 100 : 0),
    );
    return this.#peers[scores.indexOf(Math.max(...scores))] === this ? error : undefined;
  }

  get #visible(): boolean {
    return this.#host.getClientRects().length > 0;
  }

  get #peers(): SourceController[] {
    return (this.#cursor && peers.get(this.#cursor)) ?? [];
  }

  /** Hands the keyboard to the table or form that the user last worked in, else to the first that will take it. */
  passFocus(): void {
    const others = this.#peers.filter((peer) => peer.#visible).sort((a, b) => b.#focusedAt - a.#focusedAt);
    others.some((peer) => peer.#options.takeFocus?.());
  }

  /** Lets go of the source, an enclosing one included, until the host's `source` is set again. */
  release(): void {
    this.#follow();
    this.#released = true;
    this.#find();
  }

  changed(): void {
    if (this.#options.changed) this.#options.changed();
    else this.#host.requestUpdate();
  }

  rendered(): Promise<unknown> {
    return this.#host.updateComplete;
  }

  validate(record: DataRecord): DataError | undefined {
    return this.#options.validate?.(record);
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
    if (before) {
      peers.set(
        before,
        this.#peers.filter((peer) => peer !== this),
      );
    }
    this.#cursor = cursor;
    if (cursor) peers.set(cursor, [...this.#peers, this]);
    this.#unsubscribe = cursor?.binding.subscribe(this);
    // Another element may now be the fittest to show a message.
    for (const changed of [before, cursor]) if (changed?.binding.message) changed.binding.notify();
    return true;
  }
}
