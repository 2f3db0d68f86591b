import { parseExpression } from '../../../protocol/expressions/parse-expression.js';
import { namesIn, type Syntax } from '../../../protocol/expressions/syntax.js';
import type { Comparison, WireFilter } from '../../../protocol/filter.js';
import { phrase } from '../../../protocol/phrase.js';
import { mirrored } from '../../derived/compile-expression.js';
import { limitError } from '../../limits.js';
import { FilterBudget, type FilterLimits } from './filter-budget.js';
import { EXPECTED } from './filter-expectations.js';

/** A filter tree in which a condition may be any expression. That one keeps the whole text, for its errors. */
export type ParsedFilter =
  | WireFilter
  | { readonly and: readonly ParsedFilter[] }
  | { readonly or: readonly ParsedFilter[] }
  | { readonly not: ParsedFilter }
  | { readonly syntax: Syntax; readonly text: string };

type Literal = string | number | boolean;

/** An empty `and` always holds, and an empty `or` never does. */
const constant = (holds: boolean): WireFilter => (holds ? { and: [] } : { or: [] });

/** Digits stay text unless a JavaScript number holds them exactly. */
function literalOf(syntax: Syntax): Literal | undefined {
  if (syntax.kind !== 'number')
    return syntax.kind === 'text' ? syntax.text : syntax.kind === 'boolean' ? syntax.value : undefined;
  const { digits } = syntax;
  return !digits.includes('.') && Number.isSafeInteger(Number(digits)) ? Number(digits) : digits;
}

function comparisonOf(left: Syntax, op: Comparison, right: Syntax): WireFilter | undefined {
  const [a, b] = [literalOf(left), literalOf(right)];
  if (left.kind === 'name' && right.kind === 'name') return { field: left.name, op, other: right.name };
  if (left.kind === 'name') return b === undefined ? undefined : { field: left.name, op, value: b };
  if (right.kind === 'name') return comparisonOf(right, mirrored(op), left);
  // `1 = 1` and `1 = 0` are how filters that are put together from pieces say "all" and "none".
  const isConstant = typeof a === 'number' && typeof b === 'number' && (op === 'eq' || op === 'ne');
  return isConstant ? constant((a === b) === (op === 'eq')) : undefined;
}

/** A condition as a filter tree has it, if it can. There, a value takes its field's type, whatever that is. */
function conditionOf(syntax: Syntax): WireFilter | undefined {
  if (syntax.kind === 'boolean') return constant(syntax.value);
  if (syntax.kind === 'compare') return comparisonOf(syntax.args[0], syntax.comparison, syntax.args[1]);
  const [subject, ...rest] = 'args' in syntax ? syntax.args : [];
  const field = subject?.kind === 'name' ? subject.name : undefined;
  if (syntax.kind === 'is' && syntax.value === null && field !== undefined)
    return { field, op: 'is-null', value: !syntax.negated };
  if (syntax.kind !== 'in' && syntax.kind !== 'between' && syntax.kind !== 'like') return undefined;
  const values = rest.map(literalOf);
  if (field !== undefined && !values.includes(undefined))
    return { field, op: syntax.kind, value: syntax.kind === 'like' ? values[0] : values } as WireFilter;
  if (syntax.kind === 'like') return undefined;
  const isList = syntax.kind === 'in';
  const tests = rest.map((each, at) => comparisonOf(subject!, isList ? 'eq' : at === 0 ? 'ge' : 'le', each));
  return tests.includes(undefined)
    ? undefined
    : isList
      ? { or: tests as WireFilter[] }
      : { and: tests as WireFilter[] };
}

function toFilter(syntax: Syntax, text: string): ParsedFilter {
  if (syntax.kind === 'and') return { and: syntax.args.map((each) => toFilter(each, text)) };
  if (syntax.kind === 'or') return { or: syntax.args.map((each) => toFilter(each, text)) };
  if (syntax.kind === 'not') return { not: toFilter(syntax.args[0]!, text) };
  if (syntax.kind === 'name') return { field: syntax.name, op: 'eq', value: true };
  if (syntax.kind !== 'is' || syntax.value === null || syntax.args[0].kind !== 'name')
    return conditionOf(syntax) ?? { syntax, text };
  // Unlike `=`, IS is never unknown, so its negation includes the NULLs.
  const field = syntax.args[0].name;
  const test: WireFilter = {
    and: [
      { field, op: 'is-null', value: false },
      { field, op: 'eq', value: syntax.value },
    ],
  };
  return syntax.negated ? { not: test } : test;
}

/** Reads a WHERE-like text into a tree, or gives `undefined` for a blank one. Names are not checked against any source. */
export function parseFilter(text: string, limits: FilterLimits): ParsedFilter | undefined {
  const limit = limits.filterLength;
  if (text.length > limit) throw limitError('A filter can be at most {limit} characters long.', limit);
  if (text.trim() === '') return undefined;
  const budget = new FilterBudget(limits);
  const syntax = parseExpression(text, {
    nested: (read) => budget.nested(read),
    countCondition: () => budget.countCondition(),
    countListValues: (count) => budget.countListValues(count),
    expected: (missing) => EXPECTED[missing],
    comparesWithNull: phrase(
      'The filter compares with NULL at character {position}, which matches nothing. Use IS NULL or IS NOT NULL.',
    ),
    outOfRange: phrase('The number at character {position} of the filter is out of range: {spot}'),
  });
  return toFilter(syntax, text);
}

/** The names of the fields that a filter tests. */
export function fieldsOfFilter(filter: ParsedFilter | undefined): string[] {
  if (!filter) return [];
  if ('syntax' in filter) return namesIn(filter.syntax);
  if ('not' in filter) return fieldsOfFilter(filter.not);
  if ('field' in filter) return 'other' in filter ? [filter.field, filter.other] : [filter.field];
  return ('and' in filter ? filter.and : filter.or).flatMap(fieldsOfFilter);
}
