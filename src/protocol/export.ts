import type { FieldPresentation } from './field.js';
import type { SummaryKind } from './summary.js';

export const EXPORT_FORMATS = ['csv', 'xlsx'] as const;

export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** The header of an export's answer that says about how many bytes of the file each row takes. */
export const ROW_BYTES_HEADER = 'rowbind-row-bytes';

/** How a page shows a field's values. What is left out is as the server's options say. */
export type ValueStyle = Pick<FieldPresentation, 'format' | 'currency' | 'decimals'>;

/** How a workbook names the groups of one level. */
export interface ExportLevel extends ValueStyle {
  /** By default the level's name, such as `year(ordered_on)`. */
  readonly header?: string;
  /** Values, as text, with their labels. */
  readonly choices?: readonly (readonly [value: string, label: string])[];
}

/** Gives a grouped workbook a heading for each group, and a total. */
export interface ExportGroups {
  /** One for each field. */
  readonly summaries: readonly (SummaryKind | null)[];
  /** One for each level of `groupBy`. */
  readonly levels?: readonly ExportLevel[];
  /** By default `Count`, `Total`, `(none)`, `(empty)` and `Q{number}`. */
  readonly texts?: Readonly<Partial<Record<'count' | 'total' | 'null' | 'empty' | 'quarter', string>>>;
}
