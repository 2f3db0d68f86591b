import * as v from 'valibot';
import { DataError } from '../../protocol/data-error.js';
import type { FilterOf } from '../../protocol/filter.js';
import { phrase } from '../../protocol/phrase.js';
import { FilterBudget, type FilterLimits } from '../reading/filters/filter-budget.js';
import {
  boolean,
  boundedText,
  isObject,
  list,
  object,
  oneOf,
  failWith,
  text,
  type Schema,
} from './json-schemas.js';

const COMPARISONS = ['eq', 'ne', 'lt', 'le', 'gt', 'ge'] as const;
const SEARCHES = ['like', 'contains', 'starts-with'] as const;

/** Checks the size of a tree before it is validated, so that the schema never recurses past the limits. */
function checkBudget(node: unknown, budget: FilterBudget): void {
  if (!isObject(node)) return;
  const children = 'not' in node ? [node.not] : (node.and ?? node.or);
  if (Array.isArray(children) && children.length > 0) {
    budget.nested(() => children.forEach((child) => checkBudget(child, budget)));
    return;
  }
  budget.countCondition();
  if (node.op === 'in' && Array.isArray(node.value)) budget.countListValues(node.value.length);
}

export const searchText = ({ filterLength }: FilterLimits): Schema<string> =>
  boundedText(filterLength, phrase('A text to search for can be at most {limit} characters long.'));

function conditionSchema<V>(value: Schema<V>, limits: FilterLimits): Schema<FilterOf<V | string>> {
  const search = searchText(limits);
  const comparison = oneOf(
    {
      value: object({ field: text, op: v.picklist(COMPARISONS), value }),
      other: object({ field: text, op: v.picklist(COMPARISONS), other: text }),
    },
    'The request needs either "value" or "other" at {path}.',
  );
  const searching = object({
    field: text,
    op: v.picklist(SEARCHES),
    value: v.lazy((input) => (typeof input === 'string' ? search : value)),
  });
  const range = v.lazy((input) =>
    Array.isArray(input) && input.length === 2
      ? v.tuple([value, value])
      : failWith('The request needs a list of two values at {path}.'),
  );
  const values = list(
    value,
    limits.listLength,
    phrase('The lists of a filter can hold at most {limit} values.'),
  );
  const byOp = new Map<unknown, Schema<FilterOf<V | string>>>([
    ...COMPARISONS.map((op) => [op, comparison] as const),
    ...SEARCHES.map((op) => [op, searching] as const),
    ['in', object({ field: text, op: v.literal('in'), value: values })],
    ['between', object({ field: text, op: v.literal('between'), value: range })],
    ['is-null', object({ field: text, op: v.literal('is-null'), value: v.optional(boolean) })],
  ]);
  return v.lazy((input) => {
    const schema = isObject(input) && byOp.get(input.op);
    if (schema) return schema;
    throw new DataError('The "op" of a condition must be one of: {ops}.', {
      args: { ops: [...byOp.keys()].join(', ') },
    });
  });
}

/** A filter tree within the limits. */
export function filterSchema<V>(value: Schema<V>, limits: FilterLimits): Schema<FilterOf<V | string>> {
  const child: Schema<FilterOf<V | string>> = v.lazy(() => node);
  const children = list(child, limits.listLength, phrase('A filter can have at most {limit} conditions.'));
  const node = oneOf(
    {
      field: conditionSchema(value, limits),
      and: object({ and: children }),
      or: object({ or: children }),
      not: object({ not: child }),
    },
    'The request needs exactly one of "field", "and", "or" and "not" at {path}.',
  );
  return v.lazy((input) => {
    checkBudget(input, new FilterBudget(limits));
    return node;
  });
}
