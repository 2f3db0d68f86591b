// What a source's options add to the values of a change: defaults, and what its lookups fill in.
import { sql } from 'kysely';
import { fieldError } from '../../protocol/data-error.js';
import { encodeUntyped } from '../../protocol/encode.js';
import { evaluateFor } from '../../protocol/expressions/evaluate.js';
import { toValue } from '../../protocol/to-value.js';
import { sameValue, type Value } from '../../protocol/value.js';
import { decode } from '../../protocol/wire.js';
import { combined, type Definition, derivedField } from '../derived/definition.js';
import { joinContext } from '../derived/extend-source.js';
import { Joins } from '../derived/joins.js';
import type { LookupRule } from '../derived/source-rules.js';
import { comparison } from '../reading/filters/filter-sql.js';
import { filterValue } from '../reading/filters/filter-value.js';
import { Projection } from '../reading/projection.js';
import { type SourceField, isRestricted } from '../sources/source.js';
import { where, type Sql } from '../sql/fragments.js';
import { storedNow, type RowKey } from './after-write.js';
import { type CheckedChange, readOnlyError } from './check-change.js';
import { redactIfHidden, scopedValues } from './final-values.js';
import { environmentOf } from './record-rules.js';
import { sharesForeignKey, type StoredRow } from './stored-row.js';
import type { PreparedChange } from './undo-recorder.js';
import type { WriteState } from './write-state.js';
import type { Reader } from '../dialects/dialect.js';

/** What of a write's state serves only to read, which a dry run has too. */
export type ReadingState = Pick<WriteState, 'context' | 'references' | 'choices'> & {
  readonly transaction: Reader;
};

type Values = ReadonlyMap<SourceField, Value>;

const isUsers = ({ hidden, spec }: SourceField): boolean => !hidden && spec.writable;

async function withDefaults(
  { context: { registry } }: ReadingState,
  { access }: CheckedChange,
  given: Values,
): Promise<Values> {
  const values = new Map([...given, ...scopedValues(access)]);
  for (const [field, { expression }] of registry.rulesOf(access.source).defaults) {
    if (values.has(field)) continue;
    const environment = environmentOf(access.source, values, undefined, registry.timeZone);
    const value = await redactIfHidden(field, () => evaluateFor(field.spec, expression, environment));
    if (value !== null && value !== undefined) values.set(field, value);
  }
  return values;
}

/** Reads what a lookup fills in from the record that a field refers to. `undefined` if the lookup does not offer that record. */
async function readChosenValues(
  { transaction, context }: ReadingState,
  { step, filter, link, fill }: LookupRule,
  valueOf: (field: SourceField) => Value,
): Promise<Value[] | undefined> {
  const parts = [filter ?? [], [...link, ...fill].map(({ theirs }) => theirs)].flat();
  const others = await context.accesses.toAll([step.to, ...combined(parts).reads]);
  const joinsContext = joinContext(transaction.dialect, context.registry.timeZone, others);
  const joins = new Joins(joinsContext);
  const fieldOf = (theirs: Definition): SourceField => derivedField(theirs, joins.column(theirs, 'user'));
  const equals = (theirs: SourceField, own: SourceField): Sql =>
    comparison(theirs, 'eq', filterValue(theirs, encodeUntyped(valueOf(own))));
  const conditions = [
    ...joinsContext.scopeOf(step.to),
    ...step.toFields.map((theirs, at) => equals(theirs, step.fields[at]!)),
    // Until the other field has a value, every record is offered.
    ...link.flatMap(({ own, theirs }) => (valueOf(own) === null ? [] : equals(fieldOf(theirs), own))),
    ...(filter ? [joins.operand(filter, 'user')] : []),
  ];
  const filled = fill.map(({ theirs }) => fieldOf(theirs));
  const projection = new Projection([...filled, step.toFields[0]!], () => 'whole');
  const [raw] = await transaction.rows(
    sql`select ${projection.list()} from ${step.to.from([])}${joins.clause}${where(conditions)}${transaction.dialect.limit(1)}`,
  );
  return raw && filled.map(({ spec }, at) => decode(spec, projection.cells(raw)[at]!)!);
}

/** The same, but only once for each choice of a set. */
async function chosenValues(
  state: ReadingState,
  rule: LookupRule,
  valueOf: (field: SourceField) => Value,
): Promise<Value[] | undefined> {
  const { choices } = state;
  if (!choices) return readChosenValues(state, rule, valueOf);
  const known = choices.get(rule) ?? new Map<string, Value[] | undefined>();
  const fields = [...rule.step.fields, ...rule.link.map(({ own }) => own)];
  const id = JSON.stringify(fields.map((field) => encodeUntyped(valueOf(field))));
  if (!known.has(id)) choices.set(rule, known.set(id, await readChosenValues(state, rule, valueOf)));
  return known.get(id);
}

/** Checks each lookup that a change touches, and gives the values that those which it chooses anew fill in. */
async function filledValues(
  state: ReadingState,
  change: CheckedChange,
  values: Values,
  row?: StoredRow,
): Promise<Values> {
  const filled = new Map<SourceField, Value>();
  const stored = (field: SourceField): Value => decode(field.spec, row?.get(field) ?? null) ?? null;
  const valueOf = (field: SourceField): Value =>
    filled.has(field) ? filled.get(field)! : values.has(field) ? values.get(field)! : stored(field);
  const isChanged = (field: SourceField): boolean => !sameValue(valueOf(field), stored(field));
  const pending = new Set(state.context.registry.rulesOf(change.access.source).lookups);
  // A lookup waits for those that fill its field or its links.
  const awaits = ([field, { link }]: [SourceField, LookupRule]): boolean =>
    [...pending].some(
      ([other, { fill }]) =>
        other !== field && fill.some(({ own }) => own === field || link.some((pair) => pair.own === own)),
    );
  while (pending.size > 0) {
    const next = [...pending].find((each) => !awaits(each)) ?? [...pending][0]!;
    const [field, rule] = next;
    pending.delete(next);
    if (valueOf(field) === null || !(isChanged(field) || rule.link.some(({ own }) => isChanged(own))))
      continue;
    const chosen = await redactIfHidden(field, async () => {
      const found = await chosenValues(state, rule, valueOf);
      if (!found) throw fieldError(field.spec, '{field} must be chosen from the list.');
      return found;
    });
    for (const [at, { own, theirs }] of isChanged(field) ? rule.fill.entries() : []) {
      // The value is hidden from this user, and the record would show it.
      if (theirs.hidden && !own.hidden && !change.values.has(own)) throw readOnlyError(field);
      // An undo puts the former choice back beside the values that the record had then.
      if (!change.values.has(own) && !(change.restored && isUsers(own)))
        filled.set(own, await redactIfHidden(own, () => toValue(own.spec, chosen[at])));
    }
  }
  return filled;
}

/** A change's values, with those that its source supplies. What the change gives itself is never replaced. */
export async function suppliedValues(
  state: ReadingState,
  change: CheckedChange,
  row?: StoredRow,
): Promise<Values> {
  const { operation, values } = change;
  if (operation === 'delete') return values;
  if (row) return new Map([...(await filledValues(state, change, values, row)), ...values]);
  const filled = await filledValues(state, change, await withDefaults(state, change, values));
  return withDefaults(state, change, new Map([...filled, ...values]));
}

const changedFields = ({ values }: CheckedChange, row: StoredRow | undefined): SourceField[] =>
  [...values].flatMap(([field, value]) =>
    row && sameValue(value, decode(field.spec, row.get(field) ?? null) ?? null) ? [] : field,
  );

/** With `checkReferences`, throws if the change sets a foreign key to a record that the user cannot read. */
export async function assertReferences(
  { references }: ReadingState,
  change: CheckedChange,
  supplied: Values,
  row?: StoredRow,
): Promise<void> {
  if (!references) return;
  const { source } = change.access;
  const values = new Map([...(row ? [] : scopedValues(change.access)), ...supplied]);
  const maySupply = source.options.beforeWrite || source.targets[0]!.table.fillsValues;
  const error = await references.refusal(source, changedFields(change, row), (field) => {
    if (values.has(field)) return values.get(field);
    if (row) return decode(field.spec, row.get(field) ?? null) ?? null;
    return maySupply || field.spec.default !== undefined ? undefined : null;
  });
  if (error) throw error;
}

/** The same after the write, for a key of several fields that a hook, a default or a trigger may have completed. */
export async function assertCompletedReferences(
  state: WriteState,
  prepared: PreparedChange,
  key: RowKey,
): Promise<void> {
  if (!state.references) return;
  const { change, row } = prepared;
  const { source, scope } = change.access;
  const shared = source.fields.filter((field) => sharesForeignKey(source, field));
  const changed = changedFields(change, row).filter((field) => shared.includes(field));
  if (changed.length === 0 || shared.every((field) => change.values.has(field) || scope.has(field))) return;
  const stored = await storedNow(state, prepared, key, [...new Set([...shared, ...source.key])]);
  const error = await state.references.refusal(
    source,
    changed,
    (field) => decode(field.spec, stored.get(field) ?? null) ?? null,
  );
  if (error) throw error;
}

/** Whether the undo of a change would get past the source's lookups and `checkReferences`, and be given no value that `row` did not have. */
export async function allowsUndo(
  state: WriteState,
  { change: { operation, access }, row, assignments }: PreparedChange,
): Promise<boolean> {
  if (!row) return true;
  const { lookups, defaults } = state.context.registry.rulesOf(access.source);
  if (!state.references && lookups.size + defaults.size === 0) return true;
  const stored = (field: SourceField): Value => decode(field.spec, row.get(field) ?? null) ?? null;
  const isReset = (field: SourceField): boolean =>
    operation === 'delete' || assignments.some((each) => each.field === field);
  const restored = access.source.fields.filter(
    (field) => isReset(field) && isUsers(field) && !access.scope.has(field),
  );
  if (await state.references?.refusal(access.source, restored, stored)) return false;
  const isSupplied = (field: SourceField): boolean => !isUsers(field) && !access.scope.has(field);
  if (operation === 'delete' && [...defaults.keys()].some(isSupplied)) return false;
  for (const [field, rule] of lookups) {
    const { step, filter, link, fill } = rule;
    if (stored(field) === null || ![field, ...link.map(({ own }) => own)].some(isReset)) continue;
    if (isReset(field) && fill.some(({ own }) => isSupplied(own))) return false;
    const isNarrowed = filter || link.length > 0 || isRestricted(step.to) || state.context.session;
    if (isNarrowed && !(await chosenValues(state, rule, stored))) return false;
  }
  return true;
}
