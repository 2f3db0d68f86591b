import type { Action } from '../../binding/view-binding.js';
import { phrase } from '../../protocol/phrase.js';
import { handleFormKey } from '../editors/form-keys.js';
import { hasFocus } from '../shared/focus.js';
import { RowPicker } from '../shared/row-picker.js';
import { shortcutOf } from '../shared/shortcut.js';
import type { SourceController } from '../shared/source-controller.js';
import type { ItemSet } from './item-set.js';
import type { ItemView } from './item-view.js';
import { DataField } from '../data-field/data-field.js';

const GONE = { template: phrase('The record that you clicked is no longer here.') };

interface ListHost extends HTMLElement {
  readonly selectable: boolean;
  readonly readOnly: boolean;
  redraw(): void;
}

/** Turns a list's keys, clicks and focus into actions. */
export class ListInput {
  readonly picker: RowPicker;
  readonly #host: ListHost;
  readonly #source: SourceController;
  readonly #items: ItemSet;
  /** The item that is about to become current. A press and the focus that it brings ask only once. */
  #wanted: ItemView | undefined;

  constructor(host: ListHost, source: SourceController, items: ItemSet) {
    this.#host = host;
    this.#source = source;
    this.#items = items;
    this.picker = new RowPicker(host);
    const on = <Type extends keyof HTMLElementEventMap>(
      type: Type,
      listener: (event: HTMLElementEventMap[Type], item: ItemView) => void,
      capture = false,
    ): void =>
      items.element.addEventListener(
        type,
        (event) => {
          const item = items.itemAt(event.target as Node);
          if (item && source.binding) listener(event, item);
        },
        capture,
      );
    on('mousedown', (event, item) =>
      this.#picks(event, item) ? event.preventDefault() : this.#makeCurrent(item),
    );
    on('click', (event, item) =>
      this.#picks(event, item) ? this.#pick(event, item) : event.detail || this.#makeCurrent(item),
    );
    on('focusin', ({ target }, item) => item.frame.contains(target as Node) || this.#makeCurrent(item));
    on('keydown', (event, item) => this.#onKey(event, item));
  }

  #run(action: Action): Promise<boolean> {
    return this.#source.binding!.input.run(async (commands) => {
      const done = await action(commands);
      // The keys that have waited for this find their item current.
      this.#host.redraw();
      return done;
    });
  }

  #makeCurrent(item: ItemView): void {
    const { input } = this.#source.binding!;
    if (item === this.#wanted || (item.source.isCurrent && !input.holdsKeys)) return;
    this.#wanted = item;
    void this.#run(async (commands) => {
      this.#host.redraw();
      const { isCurrent, row } = item.source;
      if (isCurrent) return input.aimAtCurrent();
      if (row === undefined || !item.frame.isConnected) return (this.#source.binding?.note(GONE), false);
      const moved = await commands.select(row);
      // The draft that could not be left is where the keyboard has to be.
      if (!moved && hasFocus(item.content)) this.focusCurrent(true);
      return moved;
    }).finally(() => item === this.#wanted && (this.#wanted = undefined));
  }

  /** Focuses the current item, or with `editor` its first field that can be changed. False if there is none. */
  focusCurrent(editor: boolean): boolean {
    this.#host.redraw();
    const item = this.#items.current;
    if (!editor || !item) return (item?.frame.focus(), !!item);
    const fields = item.fields.filter((field) => field instanceof DataField);
    for (const field of fields) field.redraw();
    const faulty = fields.filter(
      ({ description }) => description?.field.name === this.#source.cursor!.error?.field,
    );
    return [...faulty, ...fields].some((field) => field.takeFocus());
  }

  #picks({ target, button, shiftKey, ctrlKey, metaKey }: MouseEvent, item: ItemView): boolean {
    const element = target as Element;
    if (!this.#host.selectable || button) return false;
    if (item.frame.contains(element) && element.localName === 'input') return true;
    return (
      (shiftKey || ctrlKey || metaKey) &&
      !element.closest('a[href], button, input, select, textarea, label, data-field')
    );
  }

  #pick({ shiftKey }: MouseEvent | KeyboardEvent, { id, source, frame }: ItemView): void {
    const { binding } = source.cursor;
    frame.focus({ preventScroll: true });
    void this.#run(() =>
      shiftKey
        ? this.picker.extendTo(binding, source.row ?? 0)
        : this.picker.toggle(binding, source.row ?? 0, id),
    );
  }

  #onKey(event: KeyboardEvent, item: ItemView): void {
    const { cursor } = item.source;
    if (!item.frame.contains(event.target as Node)) return;
    const action = this.#actionOf(shortcutOf(event), item);
    if (!action) return this.#host.readOnly ? undefined : handleFormKey(event, cursor);
    event.preventDefault();
    void this.#run(action);
  }

  #actionOf(shortcut: string, item: ItemView): Action | undefined {
    const { binding } = item.source.cursor;
    const move =
      (go: Action): Action =>
      async (commands) => {
        const moved = await go(commands);
        if (moved) this.focusCurrent(false);
        return !!moved || !binding.editing;
      };
    const beside = (step: number): Action =>
      move((commands) => {
        const row = (item.source.row ?? binding.rows.extent) + step;
        return row >= 0 && row < binding.rows.extent && commands.select(row);
      });
    const forward = this.#host.matches(':dir(rtl)') ? -1 : 1;
    const moves: Record<string, Action> = {
      ArrowDown: beside(1),
      ArrowUp: beside(-1),
      ArrowRight: beside(forward),
      ArrowLeft: beside(-forward),
      Home: move((commands) => commands.first()),
      // The last of a million records would take a million items to reach.
      End: move((commands) =>
        commands.select(this.#items.all.findLast(({ source }) => source.row !== undefined)?.source.row ?? 0),
      ),
      Enter: async (commands) =>
        (item.source.isCurrent || (await commands.select(item.source.row!))) && void this.focusCurrent(true),
    };
    if (!this.#host.selectable) return moves[shortcut];
    const picks: Record<string, Action> = {
      Space: () => this.picker.toggle(binding, item.source.row ?? 0, item.id),
      'Shift+Space': () => this.picker.extendTo(binding, item.source.row ?? 0),
      'Control+A': () => this.picker.setAll(binding, true),
      ...(binding.selection.count !== 0 &&
        !binding.editing && { Escape: () => this.picker.setAll(binding, false) }),
    };
    return moves[shortcut] ?? picks[shortcut];
  }
}
