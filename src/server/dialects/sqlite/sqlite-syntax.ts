import type { SqlSyntax } from '../../sql/scan-query.js';

export const SQLITE_SYNTAX: SqlSyntax = { backtickNames: true, bracketNames: true };

/** A value to bind. Drivers refuse booleans, and bind every number as a float, which a TEXT column stores as `5.0`. */
export function toStorable(value: unknown): unknown {
  if (value instanceof Date) return value.toISOString();
  const whole = typeof value === 'boolean' || (Number.isSafeInteger(value) && !Object.is(value, -0));
  return whole ? BigInt(value as boolean | number) : value;
}
