/** One column of a `TableLayout`. */
export interface TableLayoutColumn {
  /** The column's `field`. A column that only has a renderer has none. */
  readonly field?: string;
  /** Tells columns of one field apart: 2 for the second in the markup, and so on. */
  readonly nth?: number;
  /** In pixels. Without it the column has its own width. */
  readonly width?: number;
  readonly pinned?: boolean;
  readonly hidden?: boolean;
}

/** The order, widths and pins of a table's columns, and which are hidden. It is plain JSON, made to be stored. */
export interface TableLayout {
  readonly version: 1;
  readonly columns: readonly TableLayoutColumn[];
  /** The grouping, as `group-by` is written, if it is not the author's. Empty text is none. */
  readonly groupBy?: string;
}
