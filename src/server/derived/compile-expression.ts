import { sql } from 'kysely';
import { DataError } from '../../protocol/data-error.js';
import { isNumber, isText } from '../../protocol/expressions/conversions.js';
import { evaluate } from '../../protocol/expressions/evaluate.js';
import { isConstant, type Calculation, type Expression } from '../../protocol/expressions/expression.js';
import type { FieldType } from '../../protocol/field.js';
import type { Comparison } from '../../protocol/filter.js';
import type { Value } from '../../protocol/value.js';
import { OPERATORS } from '../dialects/column-type.js';
import type { Dialect } from '../dialects/dialect.js';
import { operandOf, type TypedSql } from '../dialects/expression-sql.js';
import { limitError } from '../limits.js';
import { allOf, anyOf, type Sql } from '../sql/fragments.js';

/** What an expression is compiled against. */
export interface CompileContext {
  readonly dialect: Dialect;
  readonly timeZone: string;
  readonly today: string;
  field(name: string): TypedSql;
  /** The operand of a total of details. */
  total?(expression: Expression & { op: 'total' }): Sql;
}

const MIRRORED: Readonly<Record<Comparison, Comparison>> = {
  eq: 'eq',
  ne: 'ne',
  lt: 'gt',
  le: 'ge',
  gt: 'lt',
  ge: 'le',
};
export const mirrored = (comparison: Comparison): Comparison => MIRRORED[comparison];

/** An engine may spell a zone's offsets out for each wall time, and its argument twice. */
const MAX_WALL_TIMES = 200;

function wallTimesIn(expression: Expression): number {
  const inside = 'args' in expression ? expression.args.reduce((sum, each) => sum + wallTimesIn(each), 0) : 0;
  return expression.op === 'wallTimeOf' ? 2 * inside + 1 : inside;
}

/** The value of an expression that is the same for all rows, and that no collation has a say in. */
function constantOf(expression: Expression, { timeZone, today }: CompileContext): Value | undefined {
  if (!isConstant(expression)) return undefined;
  return evaluate(expression, { valueOf: () => undefined, timeZone, today, strict: true });
}

function comparisonSql(op: Comparison, left: Expression, right: Expression, context: CompileContext): Sql {
  if (left.op !== 'field' && right.op === 'field') return comparisonSql(mirrored(op), right, left, context);
  const value = left.op === 'field' ? constantOf(right, context) : undefined;
  if (left.op === 'field' && value !== undefined && value !== null) {
    const { ref, type } = context.field(left.field.name);
    const { choices } = type.traits;
    // As in a filter, the column's own type compares, and so its collation and its indexes count.
    if (!/json|other/.test(left.type) && (!choices || choices.includes(String(value))))
      return sql`(${type.compare(ref, op, left.type === 'float' ? Number(value) : isNumber(left) ? String(value) : value)})`;
  }
  return sql`(${compile(left, context)} ${OPERATORS[op]} ${compile(right, context)})`;
}

function compile(expression: Expression, context: CompileContext): Sql {
  const { expressions } = context.dialect;
  if ((expression.scale ?? 0) > expressions.maxScale && expression.op !== 'field') {
    throw new DataError(
      'The database cannot calculate exactly with more than {limit} decimal places. Use round().',
      {
        args: { limit: expressions.maxScale },
      },
    );
  }
  const constant = constantOf(expression, context);
  if (constant !== undefined) {
    const value = constant === null || typeof constant === 'boolean' ? constant : String(constant);
    return expressions.literal(value, isText(expression) ? 'text' : (expression.type as FieldType));
  }
  if (expression.op === 'field') return operandOf(expressions, context.field(expression.field.name));
  if (expression.op === 'total') return context.total!(expression);
  const { op, args } = expression as Extract<Expression, { args: unknown }>;
  const [first, second] = args as [Expression, Expression];
  if (op in OPERATORS) return comparisonSql(op as Comparison, first, second, context);
  if (first.op === 'field' && (op === 'isNull' || op === 'like')) {
    const { ref, type } = context.field(first.field.name);
    return sql`(${op === 'like' ? type.like(ref, String(constantOf(second, context))) : type.isNull(ref)})`;
  }
  const operands = args.map((each) => compile(each, context));
  const [operand] = operands as [Sql];
  switch (op) {
    case 'and':
      return allOf(operands);
    case 'or':
      return anyOf(operands);
    case 'not':
      return sql`(not ${operand})`;
    case 'isNull':
      return sql`(${operand} is null)`;
    case 'like':
      return sql`(${expressions.result(operand, 'text').type.like(operand, String(constantOf(second, context)))})`;
    case 'coalesce':
      return sql`coalesce(${sql.join(operands)})`;
    case 'case': {
      const words = operands.map(
        (each, at) => sql`${sql.raw(at === operands.length - 1 ? 'else' : at % 2 ? 'then' : 'when')} ${each}`,
      );
      return sql`case ${sql.join(words, sql` `)} end`;
    }
    case 'exact':
      return operand;
    case 'instantOf':
      // A constant that compares texts, which SQL cannot convert. Here they compare by their characters.
      return expressions.literal(
        evaluate(expression, { ...context, valueOf: () => null }) as string | null,
        'instant',
      );
    default:
      return expressions.calculations[op as Calculation](operands, { first, timeZone: context.timeZone });
  }
}

/** An expression as an operand of the dialect. One of the type boolean is a condition. */
export function compileExpression(expression: Expression, context: CompileContext): Sql {
  if (wallTimesIn(expression) > MAX_WALL_TIMES)
    throw limitError('An expression can have at most {limit} parts.', MAX_WALL_TIMES);
  return compile(expression, context);
}
