import type { Hit } from '../view/view-hooks.js';
import type { Action } from './action.js';

export interface MenuItem {
  readonly label: string;
  readonly action: Action;
  /** The key that does the same, as `aria-keyshortcuts` spells it. */
  readonly shortcut?: string;
  /** Makes it a checkbox. */
  readonly checked?: boolean;
  /** Leaves the menu open, which then asks for its items again. */
  readonly keepsOpen?: boolean;
  /** Says that the action shows another menu. */
  readonly hasSubmenu?: boolean;
  readonly disabled?: boolean;
  /** Draws a line above it. */
  readonly separated?: boolean;
}

/** How an extension takes part in input. Of two that would take an event, the one registered first does. */
export interface InputHooks {
  /** What a key does. Asked in the key's turn, before the table's own keys, unless an editor or a control has focus. */
  key?(event: KeyboardEvent): Action | undefined;
  /** Sees `pointerdown`, `mousedown`, `click`, `dblclick` and `contextmenu` first. True keeps it from the table. */
  pointer?(event: MouseEvent, hit: Hit): boolean;
  /** Sees `copy`, `cut` and `paste` while a cell has focus and no editor is open. True keeps it from the browser. */
  clipboard?(event: ClipboardEvent): boolean;
  /** What to add to the context menu at the current cell, which may be a header or a footer. */
  menuItems?(): readonly MenuItem[];
}
