import { positionOf, type Field } from '../../protocol/field.js';
import type { SortTerm } from '../../protocol/filter.js';
import type { Query, Reference } from '../../protocol/messages.js';
import { unknownName } from '../../protocol/unknown-name.js';
import type { Column, Table } from '../dialects/catalogue.js';
import type { ColumnType } from '../dialects/column-type.js';
import type { SourceOptions } from '../source-options.js';
import type { Sql } from '../sql/fragments.js';

/** The alias under which every statement reads a source. */
export const ALIAS = 'q';

export interface SourceField {
  readonly name: string;
  /** The description that all users share. `writable` says whether anyone could set the field. */
  readonly spec: Field;
  readonly type: ColumnType;
  /** The field in a statement that reads the source. */
  readonly ref: Sql;
  readonly hidden: boolean;
  /** Unlike `spec.nullable`, this allows for outer joins. */
  readonly mayBeNull: boolean;
  /** Set for the fields that identify rows, which are never cut to an excerpt. */
  readonly whole: boolean;
  readonly indexed: boolean;
  readonly inIndex: boolean;
  readonly origin: Column['origin'];
  /** Where a value is written: the position in the source's `targets`, and the column there. */
  readonly storage: { readonly target: number; readonly column: Column } | undefined;
}

/** A table that a source writes to. */
export interface Target {
  readonly table: Table;
  readonly key: readonly { readonly field: SourceField; readonly column: Column }[];
}

/** A declared source, checked against the catalogue. */
export interface Source {
  readonly name: string;
  readonly kind: 'table' | 'view' | 'query';
  readonly options: SourceOptions;
  /** The table or view, unless the source is a query. */
  readonly table: Table | undefined;
  /** What follows FROM, with its alias. Throws when the parameters are not the query's. */
  from(params: Query['params']): Sql;
  readonly hasParameters: boolean;
  readonly fields: readonly SourceField[];
  /** The fields of a row. */
  readonly visible: readonly SourceField[];
  readonly key: readonly SourceField[];
  readonly sort: readonly SortTerm[];
  /** Inserts and deletes go to the first. */
  readonly targets: readonly Target[];
  /** Whether a foreign key, of any table, deletes the rows that refer to a deleted one. */
  readonly cascades: boolean;
  /** Filled in once all sources are known. The likeliest source for a lookup comes first. */
  readonly references: (Reference & { readonly listable: boolean })[];
}

/** The field that a request names. To a request, a hidden field is one that does not exist. */
export function visibleField({ visible }: Source, name: string): SourceField {
  const field = visible[positionOf(visible, name)];
  if (field) return field;
  throw unknownName(
    'field',
    name,
    visible.map((each) => each.name),
  );
}
