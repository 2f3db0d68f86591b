import { sql } from 'kysely';
import { DataError } from '../../protocol/data-error.js';
import { evaluate, type Environment } from '../../protocol/expressions/evaluate.js';
import { lockedFieldError, lockedRecordError } from '../../protocol/field-rules.js';
import { todayIn } from '../../protocol/time-zone.js';
import { sameValue, type Value } from '../../protocol/value.js';
import { decode, isExcerpt, type Row, type WireValue } from '../../protocol/wire.js';
import type { Transaction } from '../connections/transaction.js';
import type { Rule } from '../derived/definition.js';
import { joinContext } from '../derived/extend-source.js';
import { Joins } from '../derived/joins.js';
import { selectList } from '../reading/projection.js';
import type { SourceSet } from '../sources/source-set.js';
import type { Source, SourceField } from '../sources/source.js';
import { flag, isSet, type Sql } from '../sql/fragments.js';
import type { CheckedChange } from './check-change.js';
import type { StoredRow } from './stored-row.js';

type Values = ReadonlyMap<SourceField, Value>;

/** Evaluates expressions over a record that is not stored as it is to be: some values, and else those of a row. */
export function environmentOf(
  { fields }: Source,
  values: Values,
  row: StoredRow | undefined,
  timeZone: string,
): Environment {
  const valueOf: Environment['valueOf'] = (name) => {
    const field = fields.find((each) => each.name === name);
    if (!field || values.has(field)) return field && values.get(field);
    const cell = row?.get(field) ?? null;
    return isExcerpt(cell) ? cell : decode(field.spec, cell);
  };
  return { valueOf, timeZone, today: todayIn(timeZone) };
}

/** Holds the changes of one transaction to their sources' `readonlyWhen` and `checks`. The database judges both. */
export class RecordRules {
  readonly #transaction: Transaction;
  readonly #registry: SourceSet;
  readonly #compiled = new Map<
    Source,
    { readonly rules: readonly Rule[]; readonly list: Sql; readonly joins: Sql }
  >();

  constructor(transaction: Transaction, registry: SourceSet) {
    this.#transaction = transaction;
    this.#registry = registry;
  }

  /** Throws if the stored record is locked, or a field that is to get another value. */
  async assertUnlocked(change: CheckedChange, row: StoredRow, values: Values): Promise<void> {
    const isChanged = (field: SourceField): boolean =>
      values.has(field) && !sameValue(values.get(field), decode(field.spec, row.get(field)!));
    const locks = this.#registry
      .rulesOf(change.access.source)
      .locks.filter(({ field }) => !field || isChanged(field));
    const raised = locks.length > 0 ? await this.#raised(change, change.key) : undefined;
    const lock = locks.find(({ rule }) => raised?.has(rule));
    if (!lock) return;
    if (!lock.field || lock.field.hidden) throw lockedRecordError();
    throw lockedFieldError(lock.field.spec);
  }

  /** Throws if a record that has just been written breaks a check. Says whether a lock now holds that would stop its undo. */
  async assertValid(
    change: CheckedChange,
    written: Row | null,
    values: Values,
    before?: StoredRow,
  ): Promise<{ locked: boolean }> {
    const { source } = change.selection;
    const { locks, checks } = this.#registry.rulesOf(change.access.source);
    if (locks.length + checks.length === 0) return { locked: false };
    const key = written && source.key.map((field) => written[source.visible.indexOf(field)] as WireValue);
    const raised = key && (await this.#raised(change, key));
    // A query's own conditions may hide the record from now on, which is no way around a check.
    const environment = { ...environmentOf(source, values, before, this.#registry.timeZone), strict: true };
    const broken = checks.find(({ rule }) =>
      raised ? raised.has(rule) : evaluate(rule.expression, environment) === false,
    );
    if (broken)
      throw new DataError(broken.message, { field: broken.field?.hidden ? undefined : broken.field?.name });
    const holding = locks.filter(({ field, rule }) => raised?.has(rule) && (!field || values.has(field)));
    // A lock that only other records decide, such as an order's on its lines, also keeps records from coming under it.
    const isOthers = ({ fields }: Rule): boolean =>
      fields.size > 0 && [...fields.values()].every(({ kind }) => kind === 'related');
    if (holding.some(({ field, rule }) => !field && isOthers(rule)))
      throw new DataError('The record that this one belongs to is locked.', { code: 'forbidden' });
    return { locked: holding.some(({ field }) => !field || !!before) };
  }

  /** The locks that hold for a stored record, and the checks that it breaks. `undefined` if the source does not have it. */
  async #raised(
    { access: { source }, selection }: CheckedChange,
    key: readonly WireValue[],
  ): Promise<Set<Rule> | undefined> {
    if (!this.#compiled.has(source)) {
      const { locks, checks } = this.#registry.rulesOf(source);
      const joins = new Joins(joinContext(this.#transaction.dialect, this.#registry.timeZone, new Map()));
      const list = selectList([
        ...locks.map(({ rule }) => flag(joins.operand(rule, 'all'))),
        ...checks.map(({ rule }) => flag(sql`not ${joins.operand(rule, 'all')}`)),
      ]);
      this.#compiled.set(source, {
        rules: [...locks, ...checks].map(({ rule }) => rule),
        list,
        joins: joins.clause,
      });
    }
    const { rules, list, joins } = this.#compiled.get(source)!;
    const [flags] = await this.#transaction.rows(
      sql`select ${list} ${selection.fromKey(key, sql`${selection.ownFrom}${joins}`)}${this.#transaction.dialect.limit(1)}`,
    );
    return flags && new Set(rules.filter((_, at) => isSet(flags[at])));
  }
}
