import { DataError, fieldError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import type { Figure, SummaryKind } from '../../protocol/messages.js';
import { phrase } from '../../protocol/phrase.js';
import { decode, isExcerpt } from '../../protocol/wire.js';
import { FieldDescription } from './field-description.js';
import { formatOptionsOf } from './field-options.js';
import { isNumeric } from './value-format.js';

export const KIND_LABELS: Record<SummaryKind, string> = {
  sum: phrase('Sum'),
  avg: phrase('Avg'),
  min: phrase('Min'),
  max: phrase('Max'),
  count: phrase('Count'),
};

/** The kind that a `summary` attribute names, or the error for an unknown one. */
export function namedSummaryKind(attribute: unknown): SummaryKind | DataError {
  const kind = String(attribute).toLowerCase();
  if (Object.hasOwn(KIND_LABELS, kind)) return kind as SummaryKind;
  return new DataError('There is no summary "{kind}". Use sum, avg, min, max or count.', {
    args: { kind: String(attribute) },
  });
}

/** The same for a field, which the kind has to suit. One mistake must not fail all figures. */
export function summaryKindOf(field: Field, attribute: unknown): SummaryKind | DataError {
  const kind = namedSummaryKind(attribute);
  if (kind instanceof DataError) return kind;
  const ordered = !/json|binary|other/.test(field.type);
  const suits = kind === 'count' || (kind === 'min' || kind === 'max' ? ordered : isNumeric(field.type));
  return suits ? kind : fieldError(field, '{field} cannot have the summary "{kind}".', { kind });
}

/** A figure as its column would show it. Only the least and the greatest are values that may have a label. */
export function figureText(description: FieldDescription, kind: SummaryKind, figure: Figure): string {
  return figureFormat(description, kind, figure.type)(figure.value);
}

/** The same for many figures of one type. */
export function figureFormat(
  description: FieldDescription,
  kind: SummaryKind,
  type: Figure['type'],
): (wire: Figure['value']) => string {
  const isValue = kind === 'min' || kind === 'max';
  const { format } = isValue ? description.as(type) : amountOf(description, kind, type);
  return (wire) => {
    if (wire === null) return '';
    if (isExcerpt(wire)) return description.excerptText(wire);
    const value = decode({ type }, wire)!;
    // Adding floats leaves noise in their last two digits.
    return format(type === 'float' && !isValue ? Number(Number(value).toPrecision(15)) : value);
  };
}

function amountOf(description: FieldDescription, kind: SummaryKind, type: Figure['type']): FieldDescription {
  const { format, currency, decimals } = kind === 'count' ? ({} as Field) : description.field;
  const field = {
    ...description.field,
    type,
    currency,
    decimals,
    format: format === 'currency' || format === 'percent' ? format : 'number',
  } as const;
  return new FieldDescription(description.host, field, formatOptionsOf(description.options));
}
