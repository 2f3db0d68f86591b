import { belongsToControl, CONTROLS } from './controls.js';
import type { Grid } from '../view/grid.js';
import { canWait, characterOf, COMMAND_KEYS, leadsToEditor } from './typing-keys.js';
import type { Action } from './action.js';
import type { InputParts } from './input-parts.js';
import { actionOf } from './key-map.js';
import { pressLate, spelling, typeLate } from './late-keys.js';
import type { SourceCommands } from '../../../binding/view-binding.js';

/** Turns keys, and text that comes without a key, into actions. While one is under way, the next ones wait. */
export class Keyboard {
  readonly #grid: Grid;
  readonly #input: InputParts;
  #replayed: KeyboardEvent | undefined;

  constructor(input: InputParts) {
    this.#grid = input.grid;
    this.#input = input;
  }

  listen(): void {
    const { element, host } = this.#grid;
    // A key that must wait is caught on its way to the editor; any other is seen after the editor has had it.
    element.addEventListener('keydown', (event) => this.#hold(event), true);
    element.addEventListener('keydown', (event) => this.#press(event));
    element.addEventListener('beforeinput', (event) => this.#takeText(event), true);
    element.addEventListener('compositionstart', (event) => this.#compose(event), true);
    // A browser may send the clipboard's events to the selection, and not to the focus.
    for (const type of ['copy', 'cut', 'paste'] as const) {
      host.addController({
        hostConnected: () => document.addEventListener(type, this.#clipboard),
        hostDisconnected: () => document.removeEventListener(type, this.#clipboard),
      });
    }
  }

  readonly #clipboard = (event: ClipboardEvent): void => {
    const { focus } = this.#grid;
    const { queue, run, editing, hooks } = this.#input;
    if (!focus.within || focus.active!.closest(CONTROLS)) return;
    if (event.type === 'paste' && queue.busy && queue.endsInEditor) {
      const text = event.clipboardData?.getData('text/plain') ?? '';
      event.preventDefault();
      run(() => this.#type(text), { endsInEditor: true });
    } else if (!editing.editor && hooks().some((extension) => extension.clipboard?.(event))) {
      event.preventDefault();
    }
  };

  /** Types into the open editor, or opens one with the text. */
  async #type(text: string): Promise<void> {
    const { editing } = this.#input;
    if (!text || this.#grid.current.stickyRow) return;
    if (editing.editor) typeLate(editing.editor, text);
    else await editing.open(text);
  }

  #hold(event: KeyboardEvent): void {
    const { queue, run } = this.#input;
    if (!queue.busy || event === this.#replayed || belongsToControl(event)) return;
    if (!canWait(event, queue.endsInEditor)) return;
    event.preventDefault();
    event.stopPropagation();

    // A held key goes no faster than the source, so that it stops when it is let go.
    if (event.repeat && !characterOf(event) && queue.length) return;
    run((commands) => this.#pressLate(commands, event), {
      endsInEditor: leadsToEditor(event, queue.endsInEditor),
    });
  }

  #press(event: KeyboardEvent): void {
    const grid = this.#grid;
    const { queue, run, editing } = this.#input;
    const { editor } = editing;
    if (belongsToControl(event)) {
      const leavesControl = event.key === 'Escape' && grid.current.stickyRow && !event.isComposing;
      if (!leavesControl || event.defaultPrevented) return;
      event.preventDefault();
      return grid.takeFocus();
    }
    if (queue.busy) return;
    if (event.defaultPrevented) {
      // An Enter that chooses from a list may have to wait for the list, and so must the keys behind it.
      if (event.key === 'Enter' && editor) run(() => editor.ready, { endsInEditor: true });
      return;
    }
    const action = editor?.usesKey(event) ? undefined : this.#actionOf(event);
    if (action) {
      event.preventDefault();
      run(action, { endsInEditor: leadsToEditor(event, Boolean(editor)) });
    } else if (editor && (characterOf(event) || COMMAND_KEYS.test(event.key))) {
      grid.current.reveal();
      grid.host.redraw();
    }
  }

  #actionOf(event: KeyboardEvent): Action | undefined {
    const action = actionOf(event, this.#input);
    const { menu, editing } = this.#input;
    const { editor } = editing;
    const character = characterOf(event);
    if (action || (editor && !spelling(editor))) return action;
    if (!editor && menu.isKey(event)) return () => void menu.open();
    return character ? () => this.#type(character) : undefined;
  }

  #pressLate(commands: SourceCommands, event: KeyboardEvent): ReturnType<Action> {
    const { focus } = this.#grid;
    const { menu, editing } = this.#input;
    const { editor } = editing;
    const character = characterOf(event);
    const { key, shiftKey, ctrlKey, metaKey } = event;
    const copy = (this.#replayed = new KeyboardEvent('keydown', {
      key,
      shiftKey,
      ctrlKey,
      metaKey,
      bubbles: true,
      cancelable: true,
    }));
    // The editor's list and the menu have keys of their own.
    if (menu.isOpen || (editor?.element.contains(focus.active) && !character)) {
      if (!focus.active?.dispatchEvent(copy) || menu.isOpen) return editor?.ready;
    }
    const action = editor?.usesKey(copy) ? undefined : this.#actionOf(event);
    if (action) return action(commands);
    // This Tab was to leave the grid, so what follows it is not for any cell.
    if (!editor) return key !== 'Tab';
    return character ? typeLate(editor, character) : pressLate(editor, event);
  }

  /** Text from a dead key, an emoji picker or dictation. The cell itself takes none. */
  #takeText(event: InputEvent): void {
    const { queue, run, editing } = this.#input;
    if (belongsToControl(event) || (editing.editor && !queue.busy)) return;
    event.preventDefault();
    const pasted = event.inputType === 'insertFromPaste' && queue.busy && queue.endsInEditor;
    const text = event.data ?? event.dataTransfer?.getData('text/plain');
    if (!text || !(pasted || event.inputType === 'insertText')) return;
    run(() => this.#type(text), { endsInEditor: true });
  }

  #compose(event: CompositionEvent): void {
    const { focus, host } = this.#grid;
    const { queue, run, editing } = this.#input;
    if (belongsToControl(event) || (editing.editor && !queue.busy)) return;
    // A composition cannot be held back, and this one is not meant for the editor that is on its way out.
    editing.close();
    host.redraw();
    if (!focus.startComposition()) return;
    const composed = focus.composed!;
    host.redraw();
    run(async () => this.#type(await composed), { endsInEditor: true });
  }
}
