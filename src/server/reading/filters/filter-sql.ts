import { sql } from 'kysely';
import { DataError, fieldError } from '../../../protocol/data-error.js';
import { checkTypes } from '../../../protocol/expressions/check-types.js';
import type { Syntax } from '../../../protocol/expressions/syntax.js';
import type { FieldType } from '../../../protocol/field.js';
import type { Comparison } from '../../../protocol/filter.js';
import { isoDate } from '../../../protocol/iso-text.js';
import { nextDay, todayIn } from '../../../protocol/time-zone.js';
import type { Value } from '../../../protocol/value.js';
import type { Tagged, WireValue } from '../../../protocol/wire.js';
import { compileExpression } from '../../derived/compile-expression.js';
import { OPERATORS } from '../../dialects/column-type.js';
import type { Dialect } from '../../dialects/dialect.js';
import { operandOf } from '../../dialects/expression-sql.js';
import { visibleField, type Source, type SourceField } from '../../sources/source.js';
import { allOf, anyOf, type Sql } from '../../sql/fragments.js';
import { filterText, filterValue } from './filter-value.js';
import type { ParsedFilter } from './parse-filter.js';

interface Context {
  readonly dialect: Dialect;
  readonly source: Source;
  readonly timeZone: string | undefined;
  readonly ignoreAccents?: boolean | undefined;
}

const FAMILIES: Partial<Record<FieldType, FieldType>> = {
  integer: 'decimal',
  float: 'decimal',
  date: 'datetime',
};
const familyOf = ({ spec }: SourceField): FieldType => FAMILIES[spec.type] ?? spec.type;

/** Compares a field with a value of its type. Equality with `null` tests for NULL. */
export function comparison(field: SourceField, op: Comparison, value: Value): Sql {
  if (value !== null) return field.type.compare(field.ref, op, value);
  if (op === 'eq') return field.type.isNull(field.ref);
  if (op === 'ne') return field.type.isNotNull(field.ref);
  throw fieldError(field.spec, '{field} cannot be greater or less than NULL.');
}

/** Whether a tagged value is none of the field's type, and yet one that its column can hold. */
function isMisfit(field: SourceField, wire: WireValue, timeZone: string | undefined): wire is Tagged {
  if (typeof wire !== 'object' || wire === null || !field.type.canHold(wire)) return false;
  try {
    filterValue(field, wire, timeZone);
    return false;
  } catch (error) {
    if (error instanceof DataError) return true;
    throw error;
  }
}

function withValue(field: SourceField, op: Comparison, wire: WireValue, timeZone: string | undefined): Sql {
  const compare = (by: Comparison, value: WireValue): Sql =>
    comparison(field, by, filterValue(field, value, timeZone));
  // Many schemas keep a flag in a whole number, and a field by itself is a comparison with true.
  if (field.spec.type === 'integer' && typeof wire === 'boolean' && op === 'eq')
    return compare(wire ? 'ne' : 'eq', 0);
  // A stored value that does not fit its field, such as MySQL's date 0000-00-00, can still be a group.
  if (op === 'eq' && isMisfit(field, wire, timeZone)) return field.type.seek(field.ref, op, wire);
  // Comparing an instant with a bare date means that whole day.
  const day = field.spec.type === 'instant' && typeof wire === 'string' && isoDate(wire);
  if (!day || (op !== 'eq' && op !== 'ne')) return compare(op, wire);
  const within = allOf([compare('ge', day), compare('lt', nextDay(day))]);
  return op === 'eq' ? within : sql`not ${within}`;
}

function expressionSql(syntax: Syntax, text: string, { dialect, source, timeZone = 'UTC' }: Context): Sql {
  const field = (name: string): SourceField => visibleField(source, name);
  const expression = checkTypes(
    text,
    syntax,
    { field: (name) => ({ ...field(name).spec, name }) },
    'condition',
  );
  return compileExpression(expression, { dialect, timeZone, today: todayIn(timeZone), field });
}

function withField(field: SourceField, op: Comparison, other: SourceField, { dialect }: Context): Sql {
  if (familyOf(field) !== familyOf(other)) {
    throw fieldError(field.spec, '{field} cannot be compared with {other}.', { other: other.spec.label });
  }
  // A calculated number, or a time that is stored as one, is not in the form that a column has. Nor is a date in that of a datetime.
  const isMixed = familyOf(field) === 'datetime' && field.spec.type !== other.spec.type;
  if (isMixed || [field, other].some(({ type, ref }) => type.inExpression(ref))) {
    const [a, b] = [field, other].map((each) => {
      const operand = operandOf(dialect.expressions, each);
      const context = { first: each.spec, timeZone: 'UTC' };
      return each.spec.type === 'date'
        ? dialect.expressions.calculations.midnightOf([operand], context)
        : operand;
    });
    return sql`${a} ${OPERATORS[op]} ${b}`;
  }
  // Two enums, or two of the engine's own types, need have nothing in common but their text.
  const asText = ['enum', 'json', 'other'].includes(field.spec.type);
  const side = ({ type, ref }: SourceField): Sql => (asText ? type.text(ref) : type.operand(ref));
  return sql`${side(field)} ${OPERATORS[op]} ${side(other)}`;
}

function inList(field: SourceField, list: readonly WireValue[], timeZone: string | undefined): Sql {
  const values = list.map((wire) => filterValue(field, wire, timeZone));
  const present = values.filter((value) => value !== null);
  return anyOf([
    ...(present.length > 0 ? [field.type.oneOf(field.ref, present)] : []),
    ...(present.length < values.length ? [comparison(field, 'eq', null)] : []),
  ]);
}

/** Gathers the alternatives `a = 1 or a = 2` into a list. A planner takes minutes over thousands of them. */
function withLists(alternatives: readonly ParsedFilter[], source: Source): ParsedFilter[] {
  const lists = new Map<string, WireValue[]>();
  const others: ParsedFilter[] = [];
  for (const each of alternatives) {
    // An IN list cannot express an instant's whole day. NULL in a list is compiled to `is null`.
    if (
      'op' in each &&
      each.op === 'eq' &&
      'value' in each &&
      typeof each.value !== 'boolean' &&
      visibleField(source, each.field).spec.type !== 'instant'
    ) {
      lists.set(each.field, [...(lists.get(each.field) ?? []), each.value]);
    } else others.push(each);
  }
  return [...[...lists].map(([field, value]) => ({ field, op: 'in', value }) as const), ...others];
}

/** Compiles a filter. Every name must be a visible field, and every value is bound. */
export function filterSql(filter: ParsedFilter, context: Context): Sql {
  if ('syntax' in filter) return expressionSql(filter.syntax, filter.text, context);
  if ('and' in filter) return allOf(filter.and.map((each) => filterSql(each, context)));
  if ('or' in filter)
    return anyOf(withLists(filter.or, context.source).map((each) => filterSql(each, context)));
  if ('not' in filter) return sql`not (${filterSql(filter.not, context)})`;
  const { dialect, source, timeZone, ignoreAccents } = context;
  const field = visibleField(source, filter.field);
  if ('other' in filter) return withField(field, filter.op, visibleField(source, filter.other), context);
  switch (filter.op) {
    case 'is-null':
      return comparison(field, filter.value === false ? 'ne' : 'eq', null);
    case 'in':
      return inList(field, filter.value, timeZone);
    case 'between':
      return allOf([
        withValue(field, 'ge', filter.value[0], timeZone),
        withValue(field, 'le', filter.value[1], timeZone),
      ]);
    case 'like':
      return field.type.like(field.ref, filterText(field, filter.value));
    case 'contains':
    case 'starts-with':
      return dialect.contains(field.type.text(field.ref), {
        text: filterText(field, filter.value),
        atStart: filter.op === 'starts-with',
        ignoreAccents,
      });
    default:
      return withValue(field, filter.op, filter.value, timeZone);
  }
}
