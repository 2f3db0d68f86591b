import type { DataRecord } from '../../binding/data-record.js';
import type { ViewBinding } from '../../binding/view-binding.js';
import { type Field, isOwnField } from '../../protocol/field.js';
import type { Value } from '../../protocol/value.js';
import type { SourceElement } from '../shared/find-source.js';
import { say } from '../shared/say.js';
import { shownDescriptions } from '../shared/source-controller.js';
import { FieldDescription } from '../values/field-description.js';
import { shownHalf } from '../values/value-format.js';

const MAX_TITLE = 60;

/**
 * A field as the page shows it: with the label, the formats and the lookup of a table or a form. With a `binding`, a
 * foreign key that the page does not show has its labels too.
 */
export function describeField(source: SourceElement, field: Field, binding?: ViewBinding): FieldDescription {
  const all = (source.cursor ? shownDescriptions(source.cursor) : []).filter(
    (each) => each.field.name === field.name,
  );
  const description = all.find(({ hasLabels }) => hasLabels) ?? all[0];
  // A table may show NULL as nothing, which a comparison of values must not.
  return (
    description?.with({ nullText: undefined }) ??
    new FieldDescription(source, field, { lookup: !!field.foreignKey }, binding)
  );
}

/** The same for all of a record's fields. */
export const describeFields = (
  source: SourceElement,
  record: DataRecord,
  binding?: ViewBinding,
): FieldDescription[] => record.names().map((name) => describeField(source, record.field(name)!, binding));

/** A format that rounds, or leaves out the time, could make two different values look alike. */
export function exactText(description: FieldDescription, value: Value): string {
  const whole = shownHalf(description.field) ? description.with({ format: 'datetime' }) : description;
  return whole.format(value, 'exact');
}

/** How well a field tells people which record this is. 0 is not at all. */
function rank({ field, lookup, choices }: FieldDescription): number {
  if (field.key || !isOwnField(field)) return 0;
  if (lookup) return 2;
  if (field.type !== 'text' || choices.length) return 0;
  return /name|title/i.test(field.name) ? 4 : field.required ? 3 : 1;
}

function shortened(text: string): string {
  const characters = [...text];
  return characters.length > MAX_TITLE ? `${characters.slice(0, MAX_TITLE).join('')}…` : text;
}

/** Names a record for a question about it, by its `recordLabel`, or else by its most telling text and its key: `Fern (id: 7)`. */
export function recordName(source: SourceElement, record: DataRecord): string {
  const label = record.facts?.label?.trim();
  if (label) return shortened(label);
  const filled = describeFields(source, record).filter(({ field }) => !record.isNull(field.name));
  const key = filled
    // Bytes show only as their size, which tells no record from another.
    .filter(({ field }) => field.key && field.type !== 'binary')
    .map((it) => say(source, '{field}: {value}', { field: it.field.label, value: it.textIn(record) }))
    .join(', ');
  const text = filled
    .filter(rank)
    .sort((a, b) => rank(b) - rank(a))
    .map((description) => description.textIn(record).trim())
    .find(Boolean);
  if (!text) return key;
  return key ? `${shortened(text)} (${key})` : shortened(text);
}
