import type { TableLayout } from './extensions/layout/table-layout.js';

/** The events of a `<data-table>`. */
export interface TableEventMap {
  'layout-change': CustomEvent<{ readonly layout: TableLayout }>;
}

/** `addEventListener` or `removeEventListener`, knowing a table's events as well as what `Plain` takes. */
export type TableListeners<Plain> = (<Type extends keyof TableEventMap>(
  type: Type,
  listener: (event: TableEventMap[Type]) => unknown,
  options?: boolean | AddEventListenerOptions,
) => void) &
  Plain;
