import type { Grid } from '../view/grid.js';
import type { Run } from './action.js';
import type { Aim } from './aim.js';
import type { CellEditing } from './cell-editing.js';
import type { InputHooks } from './input-hooks.js';
import type { Menu } from './menu.js';
import type { SearchLink } from './search-link.js';
import type { TableActions } from './table-actions.js';

/** What the keyboard, the pointer and the element's methods work with. */
export interface InputParts {
  readonly grid: Grid;
  readonly run: Run;
  /** Whether earlier input is under way. */
  readonly busy: boolean;
  readonly aim: Aim;
  readonly editing: CellEditing;
  readonly actions: TableActions;
  readonly menu: Menu;
  readonly search: SearchLink;
  /** The extensions in use. */
  readonly hooks: () => readonly InputHooks[];
}
