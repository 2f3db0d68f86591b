import type { Filter } from '../../protocol/filter.js';

/** The events of a `<data-pivot>`. */
export interface PivotEventMap {
  /** `filter` tells the cell's records from the source's others, and `title` names the cell. */
  'cell-open': CustomEvent<{ readonly filter: Filter; readonly title: string }>;
}

/** `addEventListener` or `removeEventListener`, knowing a pivot's events as well as what `Plain` takes. */
export type PivotListeners<Plain> = (<Type extends keyof PivotEventMap>(
  type: Type,
  listener: (event: PivotEventMap[Type]) => unknown,
  options?: boolean | AddEventListenerOptions,
) => void) &
  Plain;
