import type { Field } from '../../protocol/field.js';
import type { SortTerm } from '../../protocol/filter.js';
import type { Query, Reference } from '../../protocol/messages.js';
import type { Column, Table } from '../dialects/catalogue.js';
import type { ColumnType } from '../dialects/column-type.js';
import type { SourceOptions } from '../source-options.js';
import type { Sql } from '../sql/fragments.js';
import { withName } from '../../protocol/unknown-name.js';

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
  /** For a list of links: the junction's foreign key to this source, and its field that the list holds. */
  readonly links?: { readonly step: Step; readonly far: SourceField };
}

/** A foreign key between two sources, hidden fields included. */
export interface Step {
  readonly from: Source;
  readonly fields: readonly SourceField[];
  readonly to: Source;
  readonly toFields: readonly SourceField[];
  /** Set when the option `references` names it. */
  readonly chosen?: boolean;
}

/** The endpoint's options that hold for all sources. */
export interface SharedOptions {
  readonly fieldLabels?: 'names' | 'words' | undefined;
  readonly comments?: boolean | undefined;
  readonly timeZone?: string | undefined;
  /** Set for the sources of some users only. What would give away a field that is hidden from them is then withheld, and is no mistake. */
  readonly isPersonal?: boolean;
}

/** A source's options, with `hidden` and `readonly` as they are for some users. */
export type FixedOptions = SourceOptions & {
  readonly hidden?: readonly string[] | undefined;
  readonly readonly?: readonly string[] | undefined;
  /** Set when `hidden` is a function's result. */
  readonly hidesByUser?: boolean;
};

/** Whether some users may read only some of a source's rows. */
export const isRestricted = ({ options }: Source): boolean => !!(options.scope ?? options.where);

/** A table that a source writes to. */
export interface Target {
  readonly table: Table;
  readonly key: readonly { readonly field: SourceField; readonly column: Column }[];
}

/** A declared source, checked against the catalogue. A request works on a copy that has its derived fields too. */
export interface Source {
  readonly name: string;
  readonly kind: 'table' | 'view' | 'query';
  readonly options: FixedOptions;
  /** What people call it. */
  readonly label: string;
  /** The table or view, unless the source is a query. */
  readonly table: Table | undefined;
  /** What follows FROM, with its alias. Throws when the parameters are not the query's. */
  from(params: Query['params']): Sql;
  /** The same with NULL for each parameter, for a statement that reads no rows. */
  readonly emptyFrom: Sql;
  readonly hasParameters: boolean;
  /** The fields that have a column. */
  readonly fields: readonly SourceField[];
  /** The fields of the description. */
  readonly visible: readonly SourceField[];
  /** What a row holds: `visible`, and then the trailing cells. */
  readonly cells: readonly SourceField[];
  /** The derived fields that a request names, as it spells them. */
  readonly named?: ReadonlyMap<string, SourceField>;
  readonly key: readonly SourceField[];
  readonly sort: SortTerm[];
  /** Inserts and deletes go to the first. */
  readonly targets: readonly Target[];
  /** Whether a foreign key, of any table, deletes the rows that refer to a deleted one. */
  readonly cascades: boolean;
  /** Filled in once all sources are known. The likeliest source for a lookup comes first. */
  readonly references: (Reference & { readonly listable: boolean })[];
  /** Filled in with `references`, in the same order. */
  readonly steps: Step[];
}

/** The field that a request names. To a request, a hidden field is one that does not exist. */
export function visibleField({ visible, named }: Source, name: string): SourceField {
  return named?.get(name) ?? withName('field', name, visible);
}
