import type { Sightings } from '../../../../binding/ranges/sightings.js';
import type { Column } from '../../view/columns.js';

/** The cells that a command works on: the selected ones, or the current one. */
export interface CellRange {
  readonly top: number;
  /** `Infinity` for all the rows of a source that is not counted yet. */
  readonly bottom: number;
  /** The place of the first of `columns`. */
  readonly left: number;
  readonly columns: readonly Column[];
  /** Whether it was selected as whole rows. */
  readonly rows: boolean;
  readonly sightings: Sightings;
}
