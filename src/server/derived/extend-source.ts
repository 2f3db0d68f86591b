import { sql } from 'kysely';
import { LRUCache } from 'lru-cache';
import { DataError, fieldError } from '../../protocol/data-error.js';
import { encodeUntyped } from '../../protocol/encode.js';
import { RECORD_LABEL } from '../../protocol/field.js';
import type { Description, Query, TrailingCell } from '../../protocol/messages.js';
import type { Phrase } from '../../protocol/phrase.js';
import { todayIn } from '../../protocol/time-zone.js';
import type { Dialect } from '../dialects/dialect.js';
import { limitError } from '../limits.js';
import type { Access } from '../sources/access.js';
import type { ReadContext } from '../sources/read-context.js';
import type { Source, SourceField } from '../sources/source.js';
import { FALSE, type Sql } from '../sql/fragments.js';
import { combined, isForPages, type Definition, type Rule, derivedField } from './definition.js';
import { Joins, type JoinContext } from './joins.js';
import type { SourceRules } from './source-rules.js';

/** What a request needs of a source, beyond its columns. */
export interface Needs extends Pick<Query, 'related' | 'sortLookups' | 'timeZone'> {
  /** The fields that its filter and its sort name. */
  readonly filtered: readonly string[];
  readonly sorted: readonly string[];
  /** Any other fields that it names. */
  readonly named: readonly string[];
  /** A condition of the server's that its rows must meet. */
  readonly rule?: Rule | undefined;
}

/** A source with the derived fields that one request needs, under its user's scopes. */
export interface Extension extends Pick<Description, 'trailing' | 'unresolved'> {
  readonly source: Source;
  /** What follows the source in FROM. */
  readonly joins: Sql;
  /** The joins that the filter and the sort need, which are all that a count does. */
  readonly leanJoins: Sql;
  /** The other sources that it reads. */
  readonly reads: readonly Source[];
  readonly condition?: Sql | undefined;
}

const NO_JOINS = sql``;

/** Descriptions and select lists are cached by the identity of a source, so equal needs must give the same one. */
const MAX_EXTENSIONS = 100;
const extensions = new WeakMap<Source, LRUCache<string, Extension>>();

/** What joins are compiled against. A source that is missing from `others` has no rows for this user. */
export function joinContext(
  dialect: Dialect,
  timeZone: string,
  others: ReadonlyMap<Source, Access>,
): JoinContext {
  return {
    dialect,
    timeZone,
    today: todayIn(timeZone),
    scopeOf: (source) => (others.has(source) ? others.get(source)!.conditions : [FALSE]),
  };
}

/** What a request's names stand for. */
interface Plan {
  readonly named: ReadonlyMap<string, Definition>;
  /** The derived fields of a row. */
  readonly visible: readonly Definition[];
  readonly unresolved: [string, Phrase][];
}

function planFor({ source }: Access, needs: Needs, { registry, limits }: ReadContext): Plan {
  const { definitions } = registry;
  const named = new Map<string, Definition>();
  const unresolved: Plan['unresolved'] = [];
  const computed = registry.rulesOf(source).computed.filter(({ hidden }) => !hidden);
  const resolve = (name: string): void => {
    if (named.has(name) || source.visible.some((field) => field.name === name)) return;
    const lookup = needs.sortLookups?.find(([field]) => `${field}.${RECORD_LABEL}` === name);
    const definition = lookup
      ? definitions.lookupLabel(source, ...lookup)
      : definitions.field(source, name, 'page');
    named.set(name, definition);
  };
  for (const name of [...needs.filtered, ...needs.sorted, ...needs.named]) {
    resolve(name);
    if (named.get(name)?.kind === 'links')
      throw fieldError(
        named.get(name)!.spec,
        '{field} is a list of links, which cannot be sorted, filtered or exported.',
      );
  }
  for (const name of needs.related ?? []) {
    try {
      resolve(name);
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      unresolved.push([name, error.phrase]);
    }
  }
  const isRelated = (definition: Definition): boolean =>
    definition.kind !== 'stored' && !computed.includes(definition);
  if ([...named.values()].filter(isRelated).length + unresolved.length > limits.relatedFields)
    throw limitError('A request can name at most {limit} related fields.', limits.relatedFields);
  const related = (needs.related ?? []).flatMap((name) => named.get(name) ?? []).filter(isRelated);
  return { named, unresolved, visible: [...computed, ...related] };
}

function build(
  access: Access,
  needs: Needs,
  plan: Plan,
  others: ReadonlyMap<Source, Access>,
  joinsContext: JoinContext,
  rules: SourceRules,
): Omit<Extension, 'reads'> {
  const { source } = access;
  const joins = new Joins(joinsContext);
  const fields = new Map<string, SourceField>();
  const fieldOf = (definition: Definition): SourceField => {
    if (definition.kind === 'stored') return definition.field;
    if (!fields.has(definition.name)) {
      const field = derivedField(definition, joins.column(definition, 'user'));
      fields.set(
        definition.name,
        definition.kind === 'links' ? linksField(field, definition, others) : field,
      );
    }
    return fields.get(definition.name)!;
  };
  const fieldsOf = (names: readonly string[]): SourceField[] =>
    names.flatMap((name) => (plan.named.has(name) ? fieldOf(plan.named.get(name)!) : []));

  const sorted = fieldsOf(needs.sorted);
  fieldsOf(needs.filtered);
  const condition = needs.rule && joins.operand(needs.rule, 'user');
  const leanJoins = joins.clause;
  const visible = [...new Set([...source.visible, ...plan.visible.map(fieldOf)])];
  const flagOf = (rule: Rule): SourceField => {
    const spec = { ...visible[0]!.spec, type: 'boolean' } as const;
    return derivedField(
      { name: '', spec, hidden: false },
      joinsContext.dialect.expressions.result(joins.operand(rule, 'all'), 'boolean'),
    );
  };
  const trailing: (readonly [TrailingCell, SourceField])[] = [
    ...(rules.recordLabel ? [[{ kind: 'label' }, fieldOf(rules.recordLabel)] as const] : []),
    ...locksFor(access, rules).map(
      ({ field, rule }) => [{ kind: 'locked', name: field?.name }, flagOf(rule)] as const,
    ),
    ...actionsFor(access, rules).map(({ name, when }) => [{ kind: 'action', name }, flagOf(when!)] as const),
    ...[...new Set([...inputsOf(rules).map(fieldOf), ...sorted])].flatMap((field) =>
      visible.includes(field) ? [] : [[{ kind: 'field', field: field.spec }, field] as const],
    ),
  ];
  const named = new Map([...plan.named].map(([name, definition]) => [name, fieldOf(definition)]));
  return {
    source: { ...source, visible, cells: [...visible, ...trailing.map(([, field]) => field)], named },
    ...{ joins: joins.clause, leanJoins, condition },
    trailing: trailing.length > 0 ? trailing.map(([cell]) => cell) : undefined,
    unresolved: plan.unresolved.length > 0 ? plan.unresolved : undefined,
  };
}

/** Changing a list of links adds records to its junction source, and deletes others. */
function linksField(
  field: SourceField,
  { step, far }: Definition & { kind: 'links' },
  others: ReadonlyMap<Source, Access>,
): SourceField {
  const operations = others.get(step.from)?.operations ?? [];
  const writable = operations.includes('insert') && operations.includes('delete') && far.spec.writable;
  return { ...field, spec: { ...field.spec, writable }, links: { step, far } };
}

/** The related fields that a page needs in order to evaluate the source's expressions on a draft. */
function inputsOf({ computed, recordLabel, checks }: SourceRules): Definition[] {
  const shown = [...computed, recordLabel ?? []]
    .flat()
    .flatMap((each) => (each.kind === 'expression' && !each.hidden ? each.rule : []));
  const rules = [...shown, ...checks.map(({ rule }) => rule)].filter(isForPages);
  return rules.flatMap(({ fields }) => [...fields.values()]).filter(({ kind }) => kind === 'related');
}

/** A rule may use hidden fields, so its outcome goes only to users whom it concerns. */
const locksFor = ({ operations }: Access, { locks }: SourceRules): SourceRules['locks'] =>
  operations.length > 0 ? locks.filter(({ field }) => !field?.hidden) : [];
const actionsFor = (access: Access, { actions }: SourceRules): SourceRules['actions'] =>
  actions.filter(({ name, when }) => when && access.actions.includes(name));

/** Gives a source the derived fields that a request needs. Throws for a name that the user may not use. */
export async function extendSource(
  dialect: Dialect,
  access: Access,
  needs: Needs,
  context: ReadContext,
): Promise<Extension> {
  const { source } = access;
  const { registry, accesses } = context;
  const rules = registry.rulesOf(source);
  const plan = planFor(access, needs, context);
  const flags = [
    ...locksFor(access, rules).map(({ rule }) => rule),
    ...actionsFor(access, rules).map(({ when }) => when!),
  ];
  const derived = [...plan.visible, ...plan.named.values()].filter(({ kind }) => kind !== 'stored');
  const parts = [...derived, ...flags, ...inputsOf(rules), rules.recordLabel ?? [], needs.rule ?? []].flat();
  const hasLabel = plan.named.has(RECORD_LABEL);
  if (parts.length + plan.unresolved.length === 0 && !hasLabel)
    return { source, joins: NO_JOINS, leanJoins: NO_JOINS, reads: [] };

  const { reads } = combined(parts);
  const others = await accesses.toAll(reads);
  const viewerZone = derived.some(({ kind }) => kind === 'part') ? needs.timeZone : undefined;
  const joinsContext = { ...joinContext(dialect, registry.timeZone, others), viewerZone };
  const rights = [access, ...others.values()].map(({ source, operations, scope, filter, actions }) => [
    ...[source.name, operations, actions, filter],
    [...scope].map(([{ name }, value]) => [name, encodeUntyped(value)]),
  ]);
  const spelt = (names: readonly string[]): string[] => [
    ...new Set(names.filter((name) => plan.named.has(name))),
  ];
  const { filtered, sorted, named, related, sortLookups, rule } = needs;
  const id = JSON.stringify([
    spelt(filtered),
    spelt(sorted),
    spelt(named),
    related,
    sortLookups,
    rule?.text,
    rights,
    joinsContext.today,
    viewerZone,
  ]);
  const known = extensions.get(source) ?? new LRUCache<string, Extension>({ max: MAX_EXTENSIONS });
  if (!known.has(id))
    extensions.set(
      source,
      known.set(id, { ...build(access, needs, plan, others, joinsContext, rules), reads }),
    );
  return known.get(id)!;
}
