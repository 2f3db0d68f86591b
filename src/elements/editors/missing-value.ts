import type { DataRecord } from '../../binding/data-record.js';
import { fieldError, type DataError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import type { EditedSource } from './edited-source.js';

/** Whether the record is new and the database will supply a field's value. */
export function isDefaulted({ mode, record, binding }: EditedSource, field: Field): boolean {
  const { name, autoIncrement, computed, default: preset } = field;
  const { pending } = binding;
  const unset = mode === 'insert' || (pending?.operation === 'insert' && !pending.fields.has(name));
  const untouched = unset && (!record?.contains(name) || record.isNull(name));
  return untouched && !binding.edit.isChanged(name) && (autoIncrement || computed || preset !== undefined);
}

/** The error of a control marked `required` whose field is NULL or empty, unless the user could not fill it in. */
export function missingValue(source: EditedSource, field: Field, record: DataRecord): DataError | undefined {
  const { name } = field;
  const empty = record.isNull(name) || record.value(name) === '';
  return empty && !isDefaulted(source, field) && source.binding.edit.canWrite(name)
    ? fieldError(field, '{field} is required.')
    : undefined;
}
