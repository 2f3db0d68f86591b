import { css, type PropertyDeclarations, type PropertyValues } from '@lit/reactive-element';
import { SETTING_NAMES, type SettingName } from '../../binding/state/settings.js';
import { DataCursor } from '../../binding/data-cursor.js';
import type { SourceListeners } from '../../binding/events.js';
import { DataError } from '../../protocol/data-error.js';
import { errorMessage } from '../shared/error-message.js';
import { namedSource, type SourceReference } from '../shared/find-source.js';
import { define, RowbindElement } from '../shared/rowbind-element.js';
import { sayError } from '../shared/say.js';
import { onSourcesChanged, sourcesChanged } from '../shared/source-changes.js';
import { hasViews } from '../shared/source-controller.js';
import { theme } from '../shared/theme.js';
import { attend } from './attendant.js';
import { attributeOf } from './attribute-of.js';
import type { CursorMembers } from './cursor-members.js';

const PROPERTY_ONLY: readonly SettingName[] = ['where', 'headers', 'fetch'];

const onCursor = (member: (...args: never[]) => unknown) =>
  function (this: DataSource, ...args: never[]): never {
    return member.apply(this.cursor, args) as never;
  };

// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- the static block defines the members
export interface DataSource extends CursorMembers {
  addEventListener: SourceListeners<HTMLElement['addEventListener']>;
  removeEventListener: SourceListeners<HTMLElement['removeEventListener']>;
}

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
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- see the interface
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
    // Every member of a cursor that this class does not have a version of.
    for (const [name, member] of Object.entries(
      Object.getOwnPropertyDescriptors<object>(DataCursor.prototype),
    )) {
      for (const part of ['value', 'get', 'set'] as const)
        if (member[part]) member[part] = onCursor(member[part]);
      if (!Object.hasOwn(this.prototype, name))
        Object.defineProperty(this.prototype, name, { ...member, configurable: true });
    }
  }

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'id'];
  }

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
    node.state.emitter.target = this;
    node.state.emitter.word = (error) => sayError(this, error);
    node.state.observers.add(() => {
      if (node.state.paused) return;
      if (!hasViews(this.cursor) || this.#message) this.requestUpdate();
    });
    attend(this);
  }

  /** The source whose current record this one shows the details of: its id, or the element. */
  get master(): SourceReference | undefined {
    return this.#master;
  }

  set master(reference: SourceReference | null | undefined) {
    this.#master = reference || undefined;
    this.#findMaster();
  }

  /** Why nothing can be changed; `null` when something can. */
  get readOnlyReason(): string | null {
    const reason = this.cursor.binding.readOnly;
    return reason ? sayError(this, reason) : null;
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
