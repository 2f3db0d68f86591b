import type { Comparison } from '../filter.js';

export type Operator = '+' | '-' | '*' | '/' | '||';

/** An expression as it was written. Its names mean nothing yet. `start` is its position in the text, for errors. */
export type Syntax = { readonly start: number } & (
  | { readonly kind: 'number'; readonly digits: string }
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'boolean'; readonly value: boolean }
  | { readonly kind: 'null' }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Syntax[] }
  | { readonly kind: 'operator'; readonly operator: Operator; readonly args: readonly [Syntax, Syntax] }
  | { readonly kind: 'compare'; readonly comparison: Comparison; readonly args: readonly [Syntax, Syntax] }
  // `in` and `between` have the tested value first.
  | {
      readonly kind: 'and' | 'or' | 'not' | 'negate' | 'in' | 'between' | 'like';
      readonly args: readonly Syntax[];
    }
  | {
      readonly kind: 'is';
      readonly value: boolean | null;
      readonly negated: boolean;
      readonly args: readonly [Syntax];
    }
  // Each condition is followed by its result, and the last member is the result of ELSE.
  | { readonly kind: 'case'; readonly args: readonly Syntax[] }
);

/** The functions that take a field of a detail source, as in `sum(lines.amount)`. */
export const isTotal = (name: string): name is 'sum' | 'count' | 'min' | 'max' =>
  /^(sum|count|min|max)$/.test(name);

/** The names of fields in an expression, as they are spelt there. Those of details are not among them. */
export function namesIn(syntax: Syntax): string[] {
  const names = new Set<string>();
  // The subject of a CASE stands in each of its conditions, and is visited once.
  const parts = new Set([syntax]);
  for (const part of parts) {
    if (part.kind === 'name') names.add(part.name);
    if ('args' in part && !(part.kind === 'call' && isTotal(part.name)))
      for (const each of part.args) parts.add(each);
  }
  return [...names];
}
