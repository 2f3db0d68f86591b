import { sql } from 'kysely';
import { DataError } from '../../protocol/data-error.js';
import { evaluate, type Environment } from '../../protocol/expressions/evaluate.js';
import { lockedFieldError, lockedRecordError } from '../../protocol/field-rules.js';
import { todayIn } from '../../protocol/time-zone.js';
import { sameValue, type Value } from '../../protocol/value.js';
import { decode, isExcerpt, type Row, type WireValue } from '../../protocol/wire.js';
import type { Reader } from '../dialects/dialect.js';
import type { Rule } from '../derived/definition.js';
import { joinContext } from '../derived/extend-source.js';
import { Joins } from '../derived/joins.js';
import { selectList } from '../reading/projection.js';
import type { Selection } from '../reading/selection.js';
import type { SourceSet } from '../sources/source-set.js';
import type { Source, SourceField } from '../sources/source.js';
import { flag, isSet, type Sql } from '../sql/fragments.js';
import type { CheckedChange } from './check-change.js';
import type { RowsQuery } from './sets/key-list.js';
import type { StoredRow } from './stored-row.js';

type Values = ReadonlyMap<SourceField, Value>;

/** The locks that hold for a stored record, and the checks that it breaks. */
type Raised = ReadonlySet<Rule>;

/** A source's rules, as the select list and the joins of a statement. */
interface CompiledRules {
  readonly list: Sql;
  readonly joins: Sql;
  toRaised(flags: readonly unknown[]): Raised;
}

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
  readonly #transaction: Reader;
  readonly #registry: SourceSet;
  readonly #compiled = new Map<Source, CompiledRules>();

  constructor(transaction: Reader, registry: SourceSet) {
    this.#transaction = transaction;
    this.#registry = registry;
  }

  hasRules({ access }: Selection): boolean {
    const { locks, checks } = this.#registry.rulesOf(access.source);
    return locks.length + checks.length > 0;
  }

  /** Throws if the stored record is locked, or a field that is to get another value. `known` saves a statement. */
  async assertUnlocked(change: CheckedChange, row: StoredRow, values: Values, known?: Raised): Promise<void> {
    const isChanged = (field: SourceField): boolean =>
      values.has(field) && !sameValue(values.get(field), decode(field.spec, row.get(field)!));
    const locks = this.#registry
      .rulesOf(change.access.source)
      .locks.filter(({ field }) => !field || isChanged(field));
    const raised = locks.length > 0 ? (known ?? (await this.#raised(change, change.key))) : undefined;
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
    if (!this.hasRules(change.selection)) return { locked: false };
    const key = written && source.key.map((field) => written[source.visible.indexOf(field)] as WireValue);
    return this.judge(change, key ? await this.#raised(change, key) : undefined, values, before);
  }

  /** The same, once the record's rules have been read. `raised` is absent if the source no longer has the record. */
  judge(
    change: CheckedChange,
    raised: Raised | undefined,
    values: Values,
    before?: StoredRow,
  ): { locked: boolean } {
    const { source } = change.selection;
    const { locks, checks } = this.#registry.rulesOf(change.access.source);
    // A query's own conditions may hide the record from now on, which is no way around a check.
    const environment = (): Environment => ({
      ...environmentOf(source, values, before, this.#registry.timeZone),
      strict: true,
    });
    const broken = checks.find(({ rule }) =>
      raised ? raised.has(rule) : evaluate(rule.expression, environment()) === false,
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

  /** Reads the rules of many records with one statement. `undefined` if the source has none of those `wanted`. */
  async raisedIn(
    selection: Selection,
    wanted: 'locks' | 'all',
    read: (query: RowsQuery) => Promise<(unknown[] | undefined)[]>,
  ): Promise<(Raised | undefined)[] | undefined> {
    const { access, ownFrom, scope } = selection;
    const { locks } = this.#registry.rulesOf(access.source);
    if (wanted === 'locks' ? locks.length === 0 : !this.hasRules(selection)) return undefined;
    const compiled = this.#compile(access.source);
    const rows = await read({
      list: compiled.list,
      from: sql`${ownFrom}${compiled.joins}`,
      conditions: scope,
    });
    return rows.map((flags) => flags && compiled.toRaised(flags));
  }

  /** `undefined` if the source does not have the record. */
  async #raised(
    { access, selection }: CheckedChange,
    key: readonly WireValue[],
  ): Promise<Raised | undefined> {
    const compiled = this.#compile(access.source);
    const [flags] = await this.#transaction.rows(
      sql`select ${compiled.list} ${selection.fromKey(key, sql`${selection.ownFrom}${compiled.joins}`)}${this.#transaction.dialect.limit(1)}`,
    );
    return flags && compiled.toRaised(flags);
  }

  #compile(source: Source): CompiledRules {
    if (!this.#compiled.has(source)) {
      const { locks, checks } = this.#registry.rulesOf(source);
      const joins = new Joins(joinContext(this.#transaction.dialect, this.#registry.timeZone, new Map()));
      const list = selectList([
        ...locks.map(({ rule }) => flag(joins.operand(rule, 'all'))),
        ...checks.map(({ rule }) => flag(sql`not ${joins.operand(rule, 'all')}`)),
      ]);
      const rules = [...locks, ...checks].map(({ rule }) => rule);
      this.#compiled.set(source, {
        list,
        joins: joins.clause,
        toRaised: (flags) => new Set(rules.filter((_, at) => isSet(flags[at]))),
      });
    }
    return this.#compiled.get(source)!;
  }
}
