import { css, type PropertyDeclarations, type PropertyValues } from '@lit/reactive-element';
import { SETTING_NAMES, type SettingName } from '../../binding/state/settings.js';
import { DataCursor } from '../../binding/data-cursor.js';
import type { SourceListeners } from '../../binding/events.js';
import type { EventHost } from '../../binding/view-binding.js';
import { DataError } from '../../protocol/data-error.js';
import { announceSource } from '../announcing/source-announcer.js';
import { askAction } from '../dialogs/action-dialog.js';
import { confirmEdit } from '../dialogs/confirm-dialog.js';
import { resolveConflict } from '../dialogs/conflict-dialog.js';
import { errorMessage } from '../shared/error-message.js';
import { namedSource, type SourceReference } from '../shared/find-source.js';
import { define, RowbindElement, optionalProperty } from '../shared/rowbind-element.js';
import { sayError } from '../shared/say.js';
import { onSourcesChanged, sourcesChanged } from '../shared/source-changes.js';
import { hasViews } from '../shared/source-controller.js';
import { theme } from '../shared/theme.js';
import type { CursorMembers } from './cursor-members.js';
import { showStatus } from './status-bar.js';
import { setUnsaved } from './unload-warning.js';
import { UrlState } from './url-state.js';

const PROPERTY_ONLY: readonly SettingName[] = ['where', 'headers', 'fetch'];

const attributeOf = (name: SettingName): string =>
  name === 'readOnly' ? 'readonly' : name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

const withDigits = (_key: string, value: unknown): unknown =>
  typeof value === 'bigint' ? String(value) : value;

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
 * @fires field-change - A field of the draft has got another value.
 * @fires selection-change - Other records are selected.
 * @fires action-done - One of the server's actions has run.
 * @fires record-change - The database took a change.
 * @fires data-conflict - Someone else changed the same fields. `respondWith` replaces the dialog.
 * @fires data-error - Something failed. It bubbles, and `preventDefault()` hides the built-in message.
 * @csspart dialog - The dialogs for confirmations, conflicts, actions, imports and a record's history.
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
    urlState: optionalProperty('url-state'),
  };

  /** A name under which the current record, the sort and the filters are kept in the page's address, as in `?order=17`. */
  declare urlState: string | undefined;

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
  /** The `master` that each resolved master was found by, to put it back when another is refused. */
  readonly #references = new WeakMap<object, SourceReference>();
  #message: Element | undefined;
  #unlisten: (() => void) | undefined;
  #address: UrlState | undefined;

  constructor() {
    super();
    const { owner, binding } = this.cursor;
    owner.paused = true;
    const host: EventHost = {
      target: this,
      translate: (error) => sayError(this, error),
      reverted: (names) => this.#reflect(names),
      confirm: (detail, options) => confirmEdit(this, detail, options),
      resolve: (detail, options) => resolveConflict(this, detail, options),
      askAction: (question) => askAction(this, question),
    };
    owner.attach(host, () => {
      const { paused } = owner;
      setUnsaved(this, !paused && (this.dirty || this.pendingCount > 0));
      this.#address?.changed();
      showStatus(this, paused ? undefined : binding);
      if (!paused && (!hasViews(this.cursor) || this.#message)) this.requestUpdate();
    });
    announceSource(this);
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

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    if (name === 'id') sourcesChanged();
    else super.attributeChangedCallback(name, old, value);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#unlisten = onSourcesChanged(() => this.#findMaster());
    // Lit hands over the properties that were set before the upgrade at its first update, and the first query
    // must not be sent without them.
    this.performUpdate();
    this.#findMaster();
    this.#followUrlState();
    this.cursor.owner.paused = false;
    sourcesChanged();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#unlisten?.();
    sourcesChanged();
    // Being moved is not leaving.
    queueMicrotask(() => {
      if (!this.isConnected) this.cursor.owner.paused = true;
      this.#followUrlState();
    });
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    if (this.hasUpdated) this.#followUrlState();
    const { binding } = this.cursor;
    const message = errorMessage(this, hasViews(this.cursor) ? undefined : binding.message, binding);
    if (!this.hasUpdated) this.renderRoot.append(document.createElement('slot'));
    if (message === this.#message) return;
    this.#message?.remove();
    if ((this.#message = message)) this.renderRoot.prepend(message);
  }

  #followUrlState(): void {
    const name = this.isConnected ? this.urlState : undefined;
    if (name === this.#address?.name) return;
    this.#address?.dispose();
    this.#address = name === undefined ? name : new UrlState(this.cursor, name);
    this.#address?.changed();
  }

  /** Brings the attributes back in line with settings that were refused. */
  #reflect(names: readonly SettingName[]): void {
    for (const name of names) {
      if (name === 'master') this.#master = this.#references.get(this.cursor.master!);
      const value = this[name];
      const attribute = attributeOf(name);
      if (!this.hasAttribute(attribute) && typeof value !== 'string') continue;
      if (value === undefined) this.removeAttribute(attribute);
      else if (typeof value === 'string') this.setAttribute(attribute, value);
      else if (name === 'params') this.setAttribute(attribute, JSON.stringify(value, withDigits));
    }
  }

  #findMaster(): void {
    const reference = this.#master;
    const { owner } = this.cursor;
    if (reference === undefined) return void (owner.master = undefined);
    if (!this.isConnected) return;
    const found = namedSource(this, reference);
    const known = owner.master;
    if (found instanceof DataError && known instanceof DataError && known.message === found.message) return;
    const master =
      found instanceof DataError ? (document.readyState === 'loading' ? undefined : found) : found.cursor;
    if (master) this.#references.set(master, reference);
    owner.master = master ?? 'pending';
  }
}

define('data-source', DataSource);

declare global {
  interface HTMLElementTagNameMap {
    'data-source': DataSource;
  }
}
