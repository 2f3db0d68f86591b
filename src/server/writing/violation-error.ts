import { DataError, fieldsArgs, type ErrorCode } from '../../protocol/data-error.js';
import { phrase, type PhraseArgs } from '../../protocol/phrase.js';
import { matchesTableName } from '../dialects/catalogue.js';
import type { Fault, Violation } from '../dialects/fault.js';
import type { SourceSet } from '../sources/source-set.js';
import type { BrokenReference, TableWrite } from './broken-reference.js';
import type { SourceField } from '../sources/source.js';

/** For each kind: the message for one field, for several, and for when no visible field is involved. */
const TEMPLATES: Readonly<Record<Violation['kind'], readonly [one: string, several: string, none: string]>> =
  {
    'not-null': [
      phrase('{field} is required.'),
      phrase('{fields} are required.'),
      phrase('A required value is missing.'),
    ],
    unique: [
      phrase('Another record has this {field}.'),
      phrase('Another record has the same values of {fields}.'),
      phrase('Another record already has these values.'),
    ],
    'foreign-key': [
      phrase('There is no {table} record for this {field}.'),
      phrase('There is no {table} record for these values of {fields}.'),
      phrase('The change would break a link between records.'),
    ],
    check: [
      phrase('The database does not allow this value of {field}.'),
      phrase('The database does not allow these values of {fields} together.'),
      phrase('The database does not allow these values.'),
    ],
    value: [
      phrase('{field} cannot hold this value.'),
      phrase('{fields} cannot hold these values.'),
      phrase('A field cannot hold the value that it was given.'),
    ],
  };

function columnsError(
  { change, target }: TableWrite,
  kind: Violation['kind'],
  columns: readonly string[],
  cause: unknown,
  args?: PhraseArgs,
): DataError {
  const { visible, targets } = change.selection.source;
  const fields = columns.flatMap(
    (name) =>
      visible.find(({ storage }) => storage?.column.name === name && targets[storage.target] === target) ??
      [],
  );
  return fieldsError(change, kind, fields, cause, args);
}

/** The message for a violation by some of a change's fields. */
export function fieldsError(
  change: TableWrite['change'],
  kind: Violation['kind'],
  fields: readonly SourceField[],
  cause?: unknown,
  args?: PhraseArgs,
): DataError {
  const field = fields.find((each) => change.values.has(each)) ?? fields[0];
  const code: ErrorCode = kind === 'value' ? 'invalid' : 'constraint';
  const [one, several, none] = TEMPLATES[kind];
  if (field === undefined) return new DataError(none, { code, cause });
  const named =
    fields.length === 1 ? { field: field.spec.label } : fieldsArgs(fields.map(({ spec }) => spec));
  return new DataError(fields.length === 1 ? one : several, {
    code,
    field: field.name,
    cause,
    args: { ...args, ...named },
  });
}

function columnsAtFault(
  { target: { table }, assignments }: TableWrite,
  violation: Violation,
): readonly string[] {
  const assigned = violation.parameter === undefined ? undefined : assignments[violation.parameter];
  if (assigned) return [assigned.column.name];
  // A trigger may have failed in another table.
  if (violation.table !== undefined && !matchesTableName(table, violation.table) && table.kind === 'table')
    return [];
  if (violation.column !== undefined) return [violation.column];
  const listed = violation.constraint === undefined ? undefined : table.constraints.get(violation.constraint);
  return (
    listed ?? (violation.kind === 'value' && assignments.length === 1 ? [assignments[0]!.column.name] : [])
  );
}

/** The message for a constraint violation; `undefined` for any other error. */
export function violationError(write: TableWrite, fault: Fault, cause: unknown): DataError | undefined {
  switch (fault.kind) {
    case 'raised': {
      // A trigger's message is written for people, but it may quote any column.
      const { fields } = write.change.selection.source;
      return fields.some(({ hidden }) => hidden)
        ? columnsError(write, 'check', [], cause)
        : new DataError('The database refused the change: {reason}', {
            code: 'constraint',
            args: { reason: fault.message },
            cause,
          });
    }
    case 'foreign-key':
      return columnsError(write, fault.kind, [], cause);
    case 'not-null':
    case 'unique':
    case 'check':
    case 'value':
      return columnsError(write, fault.kind, columnsAtFault(write, fault), cause);
    default:
      return undefined;
  }
}

export function referenceError(
  write: TableWrite,
  { kind, child, foreignKey }: BrokenReference,
  registry: SourceSet,
  cause: unknown,
): DataError {
  const { source } = write.change.selection;
  const shown = (table: string): string => {
    const sources = [source, ...registry.all()].filter((each) => each.table?.name === table);
    return sources[0]?.label ?? table;
  };
  if (kind === 'missing') {
    return columnsError(write, 'foreign-key', foreignKey.columns, cause, { table: shown(foreignKey.parent) });
  }
  return new DataError('Records in {table} still refer to this one.', {
    code: 'constraint',
    args: { table: shown(child.name) },
    cause,
  });
}
