import type { Column } from '../view/columns.js';
import type { Hit } from '../view/view-hooks.js';
import type { Action } from './action.js';

/** Something that the user can do, by key, from the context menu, or both. */
export interface TableCommand {
  readonly action: Action;
  /** The keys that run it, such as `Control+Shift+Z`. The menu names the first. */
  readonly keys?: readonly string[];
  /** Its text in the menu. Without one it is not listed. */
  readonly label?: string | false;
  /** For the menu to name a key that has the same effect by another way, such as the browser's `Control+C`. */
  readonly keyHint?: string;
  /** Makes its menu item a checkbox. */
  readonly checked?: boolean;
  /** Leaves the menu open, which then asks for its items again. */
  readonly keepsOpen?: boolean;
  /** Says that the action shows another menu. */
  readonly hasSubmenu?: boolean;
  /** Greys its menu item, and makes its keys do nothing. */
  readonly disabled?: boolean;
  /** Draws a line above it. */
  readonly separated?: boolean;
}

/** How an extension takes part in input. Of two that would take an event, the earlier one does, and the table comes last. */
export interface InputHooks {
  /** What can be done now, at the current cell, which may be a header or a footer. Asked for each key and menu. */
  commands?(): readonly TableCommand[];
  /** For keys that no list could name, such as any character. Not asked while an editor or a control has focus. */
  key?(event: KeyboardEvent): Action | undefined;
  /** Sees `pointerdown`, `mousedown`, `click`, `dblclick` and `contextmenu` first. True keeps it from the table. */
  pointer?(event: MouseEvent, hit: Hit): boolean;
  /** Sees a header that is dragged. Where the extension would take it, it gives what a drop is to do. */
  columnDrop?(column: Column, event: PointerEvent): (() => void) | undefined;
  /** Sees `copy`, `cut` and `paste` while a cell has focus and no editor is open. True keeps it from the browser. */
  clipboard?(event: ClipboardEvent): boolean;
  /** Sees a paste that is headed for an editor. The action, if any, runs in its place unless the editor is multi-line. */
  pasteInEditor?(data: DataTransfer): Action | undefined;
}
