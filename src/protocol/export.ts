import type { FieldPresentation } from './field.js';

export const EXPORT_FORMATS = ['csv', 'xlsx'] as const;

export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** The header of an export's answer that says about how many bytes of the file each row takes. */
export const ROW_BYTES_HEADER = 'rowbind-row-bytes';

/** How a page shows a field's values. What is left out is as the server's options say. */
export type ValueStyle = Pick<FieldPresentation, 'format' | 'currency' | 'decimals'>;
