import type { ReactiveElement } from '@lit/reactive-element';
import { afterTypedAhead } from '../../binding/after-typed-ahead.js';
import { attend } from '../../binding/live/attention.js';
import { DataError } from '../../protocol/data-error.js';
import { adoptStyles } from '../shared/adopt-styles.js';
import { errorMessage } from '../shared/error-message.js';
import { OnDemand } from '../shared/on-demand.js';
import { say } from '../shared/say.js';
import { setAttribute } from '../shared/set-attribute.js';
import type { SourceController } from '../shared/source-controller.js';
import { setText } from '../shared/set-text.js';
import { addIcon } from '../editors/add-icon.js';
import { setChildren } from '../editors/control.js';
import { countText } from '../values/count-text.js';
import type { Extras } from './extras.js';
import { HeldKeys } from './held-keys.js';
import { BUTTONS, GROUPS, type NavigatorButton } from './navigator-buttons.js';
import { navigatorStyles } from './navigator-styles.js';
import { Toolbar } from './toolbar.js';

const NAMES = GROUPS.flatMap(([, names]) => names);

const extrasChunk = new OnDemand(() => import('./extras.js'));

/** All that a navigator shows and does. */
export class NavigatorView {
  readonly #host: ReactiveElement;
  readonly #link: SourceController;
  readonly #toolbar: Toolbar;
  #extras: Extras | undefined;
  /** Set from a press of Insert or Edit until its edit has begun. */
  #heldKeys: HeldKeys | undefined;
  #wrongButton: DataError | undefined;

  constructor(host: ReactiveElement, link: SourceController) {
    this.#host = host;
    this.#link = link;
    adoptStyles(host, navigatorStyles);
    const { element } = (this.#toolbar = new Toolbar(host.shadowRoot!, () => host.requestUpdate()));
    element.addEventListener('click', ({ target }) => {
      void this.#press((target as Element).closest('button')?.dataset.name ?? '');
    });
    for (const type of ['pointerover', 'focusin'])
      element.addEventListener(type, () => link.binding && attend(link.binding.node, this.#isAimedAtDelete));
  }

  /** With `live`, a record that someone else deletes must not give way to the next one just before this press. */
  readonly #isAimedAtDelete = (): boolean =>
    this.#toolbar.items.get('delete')?.matches(':hover, :focus') ?? false;

  /** Resolves when what is on its way has arrived. */
  caughtUp(): Promise<unknown> {
    return Promise.all([extrasChunk.loading, this.#extras?.searching]);
  }

  update(buttons: string): void {
    const { cursor, binding, message } = this.#link;
    const toolbar = this.#toolbar;
    const asked = [...new Set(String(buttons).match(/[^\s,]+/g))];
    const names = asked.filter((name) => NAMES.includes(name));
    // Until their code is there the further buttons are blank, but they take their room.
    const chunk = names.some((name) => name !== 'position' && !BUTTONS[name])
      ? extrasChunk.need(this.#host)
      : undefined;
    this.#extras ??= chunk?.module && new chunk.module.Extras(this.#host, this.#link);
    toolbar.arrange(names);
    toolbar.enable((name) => Boolean(cursor && (this.#button(name)?.available(cursor) ?? this.#extras)));
    setAttribute(toolbar.element, 'aria-label', say(this.#host, 'Records'));
    for (const [name, item] of toolbar.items) {
      const button = this.#button(name);
      if (name === 'position') setText(item, this.#position());
      if (!button) continue;
      if (!item.firstChild) addIcon(item, button.icon);
      setAttribute(item, 'aria-label', (item.title = say(this.#host, button.label)));
    }
    this.#extras?.update(toolbar.items);
    const mistake = this.#mistake(asked.find((name) => !names.includes(name)));
    const note = errorMessage(this.#host, mistake ?? message ?? chunk?.failure, binding);
    setChildren(this.#host.shadowRoot!, note ? [toolbar.element, note] : [toolbar.element]);
  }

  #button(name: string): NavigatorButton | undefined {
    return BUTTONS[name] ?? this.#extras?.buttons[name];
  }

  /** The same error for as long as the name is the same, so that it is read out once. */
  #mistake(name: string | undefined): DataError | undefined {
    if (name === this.#wrongButton?.phrase.args!.name) return this.#wrongButton;
    const args = { name: name ?? '', names: NAMES.join(' ') };
    return (this.#wrongButton = name
      ? new DataError('There is no button "{name}". The buttons are: {names}.', { args })
      : undefined);
  }

  #position(): string {
    const { cursor, binding } = this.#link;
    if (cursor?.mode === 'insert') return say(this.#host, 'New record');
    if (!cursor?.record) return binding?.rows.status === 'ready' ? say(this.#host, 'No records') : '';
    const number = cursor.index === undefined ? '…' : countText(this.#host, cursor.index + 1);
    return cursor.rowCount === undefined
      ? say(this.#host, 'Record {number}', { number })
      : say(this.#host, '{number} of {count}', { number, count: countText(this.#host, cursor.rowCount) });
  }

  async #press(name: string): Promise<void> {
    const { cursor } = this.#link;
    const button = this.#button(name);
    if (!cursor || !button) return;
    const run = (): Promise<boolean> =>
      afterTypedAhead(cursor, async () => button.available(cursor) && button.run(cursor));
    if (name !== 'insert' && name !== 'edit') return void (await run());
    // The second half of a double click would settle the edit that the first is about to begin.
    if (this.#heldKeys) return;
    const keys = (this.#heldKeys = new HeldKeys(this.#toolbar.element));
    let passes = false;
    try {
      passes = (await run()) && Boolean(this.#host.shadowRoot!.activeElement);
      if (passes) this.#link.passFocus();
    } finally {
      this.#heldKeys = undefined;
      keys.end(passes);
    }
  }
}
