import type { Reference } from '../../protocol/messages.js';
import type { RowShape } from '../rows/row-shape.js';

/** The foreign key of a source to itself that a field is part of. */
export function selfReference(
  { description }: RowShape,
  source: string,
  field: string,
): Reference | undefined {
  return description.references.find(
    (each) => each.source.toLowerCase() === source.toLowerCase() && each.fields.includes(field),
  );
}
