// Turns what the options `scope` and `where` give into SQL. Nothing that is malformed may come to mean every row.
import { sql } from 'kysely';
import { DataError } from '../../protocol/data-error.js';
import { encodeUntyped } from '../../protocol/encode.js';
import type { WireFilter } from '../../protocol/filter.js';
import { todayIn } from '../../protocol/time-zone.js';
import type { Value } from '../../protocol/value.js';
import type { WireValue } from '../../protocol/wire.js';
import { derivedField } from '../derived/definition.js';
import { Joins } from '../derived/joins.js';
import type { Dialect } from '../dialects/dialect.js';
import { isLiteralObject } from '../option-checks.js';
import { filterSql } from '../reading/filters/filter-sql.js';
import { fieldsOfFilter } from '../reading/filters/parse-filter.js';
import type { Sql } from '../sql/fragments.js';
import { checkOption, ConfigurationError, type OptionPath } from './configuration-error.js';
import type { SourceSet } from './source-set.js';
import type { Source } from './source.js';

/** A value that is missing or of no known kind is most likely a member that this user lacks. */
function toWire(value: unknown): WireValue {
  const isKnown =
    value === null || value instanceof Uint8Array || /^(string|number|bigint|boolean)$/.test(typeof value);
  if (isKnown || (value instanceof Date && value.toJSON())) return encodeUntyped(value as Value | Date);
  throw new DataError('A value is missing.');
}

/** Throws a `DataError` for a value that cannot be used, and a `ConfigurationError` for what is no filter. */
export function toWireFilter(path: OptionPath, node: unknown): WireFilter {
  if (node === undefined) throw new DataError('A condition is missing.');
  const given = isLiteralObject(node) ? node : {};
  const { field, op, value, other, and, or, not } = given;
  const shape = Object.keys(given).sort().join();
  const each = (nodes: unknown[]): WireFilter[] => Array.from(nodes, (child) => toWireFilter(path, child));
  if (shape === 'and' && Array.isArray(and)) return { and: each(and) };
  if (shape === 'or' && Array.isArray(or)) return { or: each(or) };
  if (shape === 'not') return { not: toWireFilter(path, not) };
  const isComparison = /^(eq|ne|lt|le|gt|ge)$/.test(String(op));
  if (typeof field === 'string') {
    if (shape === 'field,op' && op === 'is-null') return { field, op };
    if (shape === 'field,op,other' && isComparison && typeof other === 'string') return given as WireFilter;
    if (shape === 'field,op,value') {
      if (isComparison || /^(like|contains|starts-with)$/.test(String(op)))
        return { field, op, value: toWire(value) } as WireFilter;
      if (op === 'is-null' && typeof toWire(value) === 'boolean') return given as WireFilter;
      const list = Array.isArray(value) ? Array.from(value, toWire) : toWire(value);
      if (Array.isArray(list) && (op === 'in' || (op === 'between' && list.length === 2)))
        return { field, op, value: list } as WireFilter;
    }
  }
  throw new ConfigurationError(
    path,
    `It must give a filter, such as { field: 'Owner', op: 'eq', value: 7 }.`,
  );
}

/** A filter as one condition on the source's own alias. It may name hidden, computed and related fields. */
export function conditionSql(dialect: Dialect, sources: SourceSet, source: Source, filter: WireFilter): Sql {
  const { timeZone, definitions } = sources;
  const joins = new Joins({ dialect, timeZone, today: todayIn(timeZone), scopeOf: () => [] });
  const named = new Map(
    fieldsOfFilter(filter).map((name) => {
      const found = checkOption({ source: source.name, option: 'where' }, () =>
        definitions.field(source, name, 'server'),
      );
      return [name, found.kind === 'stored' ? found.field : derivedField(found, joins.column(found, 'all'))];
    }),
  );
  const condition = filterSql(filter, { dialect, source: { ...source, named }, timeZone });
  // Statements have joins of their own, or none, so these stay inside the condition.
  return joins.isEmpty
    ? condition
    : sql`exists (select 1 from (select 1) as one${joins.clause} where ${condition})`;
}
