import { belongsToControl, CONTROLS } from './controls.js';
import { shortcutOf } from '../../shared/shortcut.js';
import type { Grid } from '../view/grid.js';
import { characterOf, COMMAND_KEYS } from '../../keyboard/keys.js';
import type { Action } from './action.js';
import type { InputParts } from './input-parts.js';
import { actionOf } from './key-map.js';

/** Turns keys, and text that comes without a key, into actions. */
export class Keyboard {
  readonly #grid: Grid;
  readonly #input: InputParts;

  constructor(input: InputParts) {
    this.#grid = input.grid;
    this.#input = input;
  }

  listen(): void {
    const { element, host } = this.#grid;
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
    const { editing, hooks } = this.#input;
    // A paste that has waited is sent to the table, wherever the focus is by then.
    const target = event.isTrusted ? focus.active : (event.composedPath()[0] as Element);
    const inEditor = editing.editor?.element.contains(target);
    if (!this.#grid.element.contains(target) || (!inEditor && target!.closest(CONTROLS))) return;
    if (inEditor && event.type === 'paste') this.#pasteInEditor(event);
    else if (!editing.editor && hooks().some((extension) => extension.clipboard?.(event)))
      event.preventDefault();
  };

  /** A block of cells is spread over the table, unless the editor is multi-line. Any other text is the editor's. */
  #pasteInEditor(event: ClipboardEvent): void {
    const { run, editing, hooks } = this.#input;
    const data = event.clipboardData;
    if (!data || editing.isMultiline) return;
    const spread = hooks()
      .map((extension) => extension.pasteInEditor?.(data))
      .find(Boolean);
    if (!spread) return;
    event.preventDefault();
    run(async (commands) => {
      // Text that is no value does not keep the editor open, since the paste is about to replace it.
      await editing.commit();
      editing.close();
      return spread(commands);
    });
  }

  /** Types into the open editor, or opens one with the text. */
  async #type(text: string): Promise<void> {
    const { editing } = this.#input;
    if (!text || !this.#grid.current.onRecord) return;
    if (editing.editor) editing.editor.type(text);
    else await editing.open(text);
  }

  #press(event: KeyboardEvent): void {
    const grid = this.#grid;
    const { busy, run, editing } = this.#input;
    const { editor } = editing;
    if (belongsToControl(event)) {
      const leavesControl = event.key === 'Escape' && grid.current.stickyRow && !event.isComposing;
      if (!leavesControl || event.defaultPrevented) return;
      event.preventDefault();
      return grid.takeFocus();
    }
    // Only a shortcut that cannot wait gets here while earlier input is under way.
    if (busy) return;
    if (event.defaultPrevented) {
      // An Enter that chooses from a list may have to wait for the list, and so must the keys behind it.
      if (event.key === 'Enter' && editor) run(() => editor.ready);
      return;
    }
    const action = editor?.usesKey(event) ? undefined : this.#actionOf(event);
    if (action) {
      event.preventDefault();
      run(action);
    } else if (editor && (characterOf(event) || COMMAND_KEYS.test(event.key))) {
      grid.current.reveal();
      grid.host.redraw();
    }
  }

  #actionOf(event: KeyboardEvent): Action | undefined {
    const action = actionOf(event, this.#input);
    const { menu, editing } = this.#input;
    const character = characterOf(event);
    if (action || editing.editor) return action;
    if (/^(ContextMenu|Shift\+F10)$/.test(shortcutOf(event))) return () => void menu.open();
    return character ? () => this.#type(character) : undefined;
  }

  /** Text from a dead key, an emoji picker or dictation. The cell itself takes none. */
  #takeText(event: InputEvent): void {
    const { run, editing } = this.#input;
    if (belongsToControl(event) || editing.editor) return;
    event.preventDefault();
    const text = event.data;
    if (text && event.inputType === 'insertText') run(() => this.#type(text));
  }

  #compose(event: CompositionEvent): void {
    const { focus, host } = this.#grid;
    const { busy, run, editing } = this.#input;
    if (belongsToControl(event) || (editing.editor && !busy)) return;
    // A composition cannot be held back, and this one is not meant for the editor that is on its way out.
    editing.close();
    host.redraw();
    if (!focus.startComposition()) return;
    const composed = focus.composed!;
    host.redraw();
    run(async () => this.#type(await this.#grid.source.binding!.input.waitForText(composed)));
  }
}
