import { sql } from 'kysely';
import type { Sql } from '../../sql/fragments.js';

/** The SQL of one step, which may name each of its arguments many times. */
type Body = (x: Sql, y: Sql) => Sql;

const steps = new WeakMap<Sql, { readonly body: Body; readonly args: readonly Sql[] }>();

/**
 * A subquery in which each argument is spelled and worked out once. Where an argument is itself a step, the two stand
 * side by side in one WITH clause, since older parsers of SQLite take only a few levels of nesting.
 */
export function step(body: Body, ...args: Sql[]): Sql {
  const definitions: Sql[] = [];
  const define = (own: Body, given: readonly Sql[]): { value: Sql; table?: Sql } => {
    const inputs = given.map((arg) =>
      steps.has(arg) ? define(steps.get(arg)!.body, steps.get(arg)!.args) : { value: arg },
    );
    const tables = inputs.flatMap(({ table }) => table ?? []);
    const name = `rowbind_${definitions.length}`;
    const [x, y] = [sql.raw(`${name}x`), sql.raw(`${name}y`)];
    const list = sql.join(inputs.map(({ value }, at) => sql`${value} as ${at === 0 ? x : y}`));
    // The OFFSET keeps the planner from writing the arguments out wherever they are named.
    const from = tables.length > 0 ? sql` from ${sql.join(tables)} limit 1 offset 0` : sql``;
    definitions.push(sql`${sql.raw(name)} as (select ${list}${from})`);
    return { value: own(x, y), table: sql.raw(name) };
  };
  const { value, table } = define(body, args);
  const whole = sql`(with ${sql.join(definitions)} select ${value} from ${table})`;
  steps.set(whole, { body, args });
  return whole;
}
