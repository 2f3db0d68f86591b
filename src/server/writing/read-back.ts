import { sql } from 'kysely';
import type { ChangeResult } from '../../protocol/messages.js';
import type { WireValue } from '../../protocol/wire.js';
import type { Transaction } from '../connections/transaction.js';
import { matchCells } from '../reading/cells.js';
import { comparison } from '../reading/filters/filter-sql.js';
import { sharedProjection } from '../reading/projection.js';
import type { SourceField } from '../sources/source.js';
import { allOf, flag, isSet, where, type Sql } from '../sql/fragments.js';
import type { Assignment } from './assignments.js';
import type { CheckedChange } from './check-change.js';
import { outOfScopeError } from './final-values.js';
import { ambiguousKeyError, scopeIn } from './stored-row.js';

/**
 * The scope conditions for reading back a written row, whose key may also exist in other scopes. If the key and the
 * stored scope do not identify one row, the rest of the scope is left out here, and checked on every row found.
 */
function withinScope(change: CheckedChange, keyFields: readonly SourceField[]): readonly Sql[] {
  const target = change.selection.source.targets[0]!;
  const stored = scopeIn(change, target);
  const known = [...keyFields, ...stored.map(([field]) => field)];
  const isKnown = (name: string): boolean =>
    known.some(({ storage }) => storage?.target === 0 && storage.column.name === name);
  const { key } = target.table;
  return key.length > 0 && key.every(isKnown)
    ? change.selection.scope
    : stored.map(([field, value]) => comparison(field, 'eq', value));
}

/** Reads a written row back, with the values that defaults and triggers gave it. */
export interface ReadBack {
  readonly query: Sql;
  /** Runs the query, and refuses the row if it has left the scope. */
  result(): Promise<ChangeResult>;
}

export function readBack(
  transaction: Transaction,
  change: CheckedChange,
  keyFields: readonly SourceField[],
  key: readonly WireValue[],
  written: readonly Assignment[],
): ReadBack {
  const { selection, access, operation } = change;
  const { source, from, scope, filter, shaped } = selection;
  const identity = matchCells(keyFields, key);
  const projection = sharedProjection(transaction.dialect, source.cells, (field) =>
    written.some((each) => each.field === field) ? 'digest' : 'excerpt',
  );
  const query = sql`select ${projection.list(flag(allOf(scope)), flag(allOf(filter)))} from ${from}${where([...identity, ...withinScope(change, keyFields)])}${transaction.dialect.limit(2)}`;
  const result = async (): Promise<ChangeResult> => {
    const rows = await transaction.rows(query);
    const [raw] = rows;
    if (!raw) {
      if (scope.length > 0) {
        // A query's own conditions may hide the row. Only a scope that was written into the row itself is sure to hold.
        const pinned =
          !access.filter &&
          [...access.scope.keys()].every(({ storage }) => storage?.target === 0 && !storage.column.computed);
        if (source.kind !== 'query' || !pinned) throw outOfScopeError();
        const elsewhere = await transaction.rows(
          sql`select 1 from ${from}${where(identity)}${transaction.dialect.limit(1)}`,
        );
        if (elsewhere.length > 0) throw outOfScopeError();
      }
      return { ...shaped, row: null, matches: false };
    }
    if (!rows.every((each) => isSet(projection.extras(each)[0]))) throw outOfScopeError();
    if (rows.length > 1 && (source.table || operation === 'update')) throw ambiguousKeyError();
    return { ...shaped, row: projection.cells(raw), matches: isSet(projection.extras(raw)[1]) };
  };
  return { query, result };
}
