import type { Field } from '../../protocol/field.js';
import type { Figure, SummaryKind } from '../../protocol/summary.js';
import { isExcerpt } from '../../protocol/wire.js';
import type { ReportCell } from './file-writer.js';

/** Makes the function that turns the figures of one summary of a field into cells, formatted as a table shows them. */
export function figureCell(field: Field, kind: SummaryKind): (figure: Figure) => ReportCell {
  const { format, currency, decimals, ...plain } = field;
  const shown: Partial<Field> = {
    format: kind !== 'count' && (format === 'currency' || format === 'percent') ? format : 'number',
    ...(kind !== 'count' && currency !== undefined && { currency }),
    ...(kind !== 'count' && decimals !== undefined && { decimals }),
  };
  const byType = new Map<Figure['type'], Field>();
  return ({ type, value }) => {
    if (value === null) return null;
    if (isExcerpt(value)) return { text: `${value.preview}…` };
    if (kind === 'min' || kind === 'max') return { field, value };
    if (!byType.has(type)) byType.set(type, { ...plain, ...shown, type });
    // Adding floats leaves noise in their last two digits.
    const isFloat = type === 'float' && typeof value === 'number';
    return { field: byType.get(type)!, value: isFloat ? Number(value.toPrecision(15)) : value };
  };
}
