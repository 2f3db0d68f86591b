import { DataError, fieldError } from '../../protocol/data-error.js';
import type { Column } from '../dialects/catalogue.js';
import type { Source, SourceField, Step, Target } from './source.js';

/** The foreign key that makes a tree of a source. */
export function parentStep(source: Source, field: SourceField): Step {
  const step = source.steps.find(({ to, fields }) => to.name === source.name && fields.includes(field));
  if (!step)
    throw fieldError(field.spec, '{field} is no foreign key to the same source, so it makes no tree.');
  if (source.key.length === 0)
    throw new DataError('The source "{source}" has no key.', { args: { source: source.name } });
  return step;
}

/** Where a tree's foreign key is stored: `columns` of a row equal `toColumns` of its parent. */
export interface ParentLink {
  readonly target: Target;
  readonly columns: readonly Column[];
  readonly toColumns: readonly Column[];
}

/** `undefined` unless one of the tables that the source writes to has both ends of the step. */
export function parentLink({ targets }: Source, { fields, toFields }: Step): ParentLink | undefined {
  for (const [at, target] of targets.entries()) {
    const { table, key } = target;
    const columnOf = (field: SourceField): Column | [] =>
      key.find((part) => part.field === field)?.column ??
      (field.storage?.target === at ? field.storage.column : undefined) ??
      table.columns.find(({ name }) => field.origin?.table === table.name && field.origin.column === name) ??
      [];
    const [columns, toColumns] = [fields.flatMap(columnOf), toFields.flatMap(columnOf)];
    if (columns.length === fields.length && toColumns.length === fields.length)
      return { target, columns, toColumns };
  }
  return undefined;
}

export const uncheckableError = ({ spec }: SourceField): DataError =>
  fieldError(spec, '{field} is not in the table of the key that it refers to, so a move cannot be checked.');
