import { sql } from 'kysely';
import { todayIn } from '../../protocol/time-zone.js';
import { rootCause, toDataError } from '../connections/errors.js';
import type { Runner } from '../connections/runner.js';
import { checkOption, ConfigurationError } from '../sources/configuration-error.js';
import type { Source } from '../sources/source.js';
import type { Sql } from '../sql/fragments.js';
import { Joins } from './joins.js';
import type { SourceRules } from './source-rules.js';

/** Has the engine read each of a source's expressions, so that one which it cannot compute fails at the start. */
export async function probeRules(
  runner: Runner,
  source: Source,
  rules: SourceRules,
  { timeZone, hasSessions }: { readonly timeZone: string; readonly hasSessions: boolean },
): Promise<void> {
  const { dialect } = runner;
  const context = { dialect, timeZone, today: todayIn(timeZone), scopeOf: () => [] };
  const probe = async (option: string, from: Source, valueIn: (joins: Joins) => Sql): Promise<void> => {
    const [path, joins] = [{ source: source.name, option }, new Joins(context)];
    const value = checkOption(path, () => valueIn(joins));
    await runner
      .rows(sql`select ${value} as c from ${from.emptyFrom}${joins.clause}${dialect.limit(0)}`)
      .catch((error: unknown) => {
        if (toDataError(dialect, error).code === 'unavailable') throw error;
        // Privileges are checked last, and may be those of users' roles alone.
        if (hasSessions && dialect.classifyError(error)?.kind === 'denied') return;
        throw new ConfigurationError(path, (rootCause(error) as Error).message, error);
      });
  };
  const fields = [
    ...rules.computed.map((each) => [`computed.${each.name}`, each] as const),
    ['recordLabel', rules.recordLabel] as const,
  ];
  for (const [option, field] of fields)
    if (field) await probe(option, source, (joins) => joins.column(field, 'all').ref);
  const conditions = [
    ...rules.locks.map(
      ({ field, rule }) => [`${field ? `fields.${field.name}.` : ''}readonlyWhen`, rule, source] as const,
    ),
    ...rules.checks.map(({ rule }, at) => [`checks[${at}].valid`, rule, source] as const),
    ...rules.actions.map(({ name, when }) => [`actions.${name}.when`, when, source] as const),
    ...[...rules.lookups].map(
      ([{ name }, { filter, step }]) => [`fields.${name}.lookup.filter`, filter, step.to] as const,
    ),
  ];
  for (const [option, rule, from] of conditions)
    if (rule) await probe(option, from, (joins) => joins.operand(rule, 'all'));
}
