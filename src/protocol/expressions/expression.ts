import type { Field, FieldType } from '../field.js';
import type { Comparison } from '../filter.js';

/** What an expression gives. */
export interface ValueType {
  /** `null` is the type of NULL itself, until its place gives it another. */
  readonly type: FieldType | 'null';
  /** For a decimal: the most places that it can have, if that is known. */
  readonly scale?: number | undefined;
  /** Set when a decimal is written with all of those places, as money is. */
  readonly padded?: boolean | undefined;
}

/** The operations that each engine spells in its own way. Each gives NULL if an argument is NULL. */
export type Calculation =
  | 'add'
  | 'subtract'
  | 'multiply'
  | 'divide'
  | 'abs'
  /** To the places of its second argument, which is a literal. */
  | 'round'
  | 'concat'
  | 'lower'
  | 'upper'
  | 'length'
  | 'year'
  | 'quarter'
  | 'month'
  | 'day'
  | 'addDays'
  | 'daysBetween'
  /** The conversions, which the type checker puts in. */
  | 'numberText'
  | 'temporalText'
  | 'dateOf'
  | 'midnightOf'
  | 'wallTimeOf';

/** The other operations with arguments. `exact` makes a decimal of a float, and `instantOf` takes only a constant. */
export type Logic =
  Comparison | 'and' | 'or' | 'not' | 'isNull' | 'like' | 'case' | 'coalesce' | 'exact' | 'instantOf';

export type Total = 'sum' | 'count' | 'min' | 'max';

/** A checked expression: its names are those of fields, and each part has a type. */
export type Expression = ValueType &
  // A number is plain digits, and a date or a time is ISO text.
  (
    | { readonly op: 'literal'; readonly value: string | boolean | null }
    | { readonly op: 'field'; readonly field: Field }
    | { readonly op: 'today' }
    | { readonly op: 'total'; readonly total: Total; readonly detail: string }
    | { readonly op: Calculation | Logic; readonly args: readonly Expression[] }
  );

/** The places to which a quotient is rounded. */
export const QUOTIENT_PLACES = 6;
/** A float is calculated with as the decimal that it shows, rounded to these places. From the bound on it is NULL. */
export const FLOAT_PLACES = 10;
export const FLOAT_BOUND = 1e30;

/** An expression and all of its parts. */
function partsOf(expression: Expression): Set<Expression> {
  const parts = new Set([expression]);
  for (const part of parts) if ('args' in part) for (const each of part.args) parts.add(each);
  return parts;
}

/** The names of the fields that an expression reads. */
export function fieldsIn(expression: Expression): string[] {
  return [
    ...new Set([...partsOf(expression)].flatMap((part) => (part.op === 'field' ? part.field.name : []))),
  ];
}

/** Whether an expression is the same for all records. */
export function isConstant(expression: Expression): boolean {
  return 'args' in expression
    ? expression.args.every(isConstant)
    : expression.op === 'literal' || expression.op === 'today';
}
