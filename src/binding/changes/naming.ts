import { DataError } from '../../protocol/data-error.js';
import { DataRecord } from '../data-record.js';
import type { Stop } from './standing.js';

/** Adds to an error the key of a record that could not be made current, or it would seem to be about the one that is. */
export function naming(missed: Stop | undefined, error: DataError): DataError {
  const shape = missed?.node.state.shape;
  if (!shape) return error;
  const record = DataRecord.of(shape.fields, missed.row);
  const key = shape.fields
    .filter(({ key, type, name }) => key && type !== 'binary' && !record.isNull(name))
    .map(({ label, name }) => `${label} ${String(record.value(name))}`)
    .join(', ');
  if (!key) return error;
  const { code, field, message: reason } = error;
  const args = { reason, source: missed.node.state.settings.inForce.from!, key };
  return new DataError('{reason} This concerns {source} ({key}), which is not shown.', {
    code,
    field,
    args,
    cause: error,
  });
}
