/** What is added to the look of a row or a cell. */
export interface Decoration {
  /** Part names, with spaces between. */
  readonly parts?: string;
  /** Its `aria-selected`. */
  readonly selected?: boolean;
  /** What a screen reader says after its content. */
  readonly description?: string;
  /** A row header's name for a screen reader. */
  readonly label?: string;
  /** A row's depth, from 1, and its place among its siblings, from 1. */
  readonly level?: number;
  readonly position?: readonly [nth: number, of: number];
  /** Its `aria-expanded`. */
  readonly expanded?: boolean | undefined;
  /** The levels by which a cell is indented. */
  readonly indent?: number;
  /** Replaces a cell's value, or a row's number. */
  readonly text?: string;
  /** Replaces all of a cell's content. */
  readonly content?: Node;
  /** Set while an input method writes into the cell, which must then be left as it is. */
  readonly frozen?: boolean;
}
