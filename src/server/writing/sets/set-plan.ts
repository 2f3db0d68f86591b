// What a source's table and options allow a set to do. A set is written and judged as a whole, so nothing that it
// consults may depend on how many of its changes have been made so far.
import { positionOf } from '../../../protocol/field.js';
import type { Operation } from '../../../protocol/messages.js';
import { combined } from '../../derived/definition.js';
import { EVERY_OPERATION, type Table } from '../../dialects/catalogue.js';
import { MAX_PARAMETERS, type ListColumn } from '../../dialects/set-sql.js';
import type { OperationContext } from '../../operations/operation-context.js';
import { fieldsOfFilter } from '../../reading/filters/parse-filter.js';
import type { Selection } from '../../reading/selection.js';
import type { Access } from '../../sources/access.js';
import type { SourceSet } from '../../sources/source-set.js';
import type { Source, SourceField, Target } from '../../sources/source.js';
import { referencesTo } from '../broken-reference.js';
import { scopedValues } from '../final-values.js';
import { scopeIn } from '../stored-row.js';
import type { WriteState } from '../write-state.js';

export interface ListField extends ListColumn {
  readonly field: SourceField;
}

export interface SetPlan {
  readonly selection: Selection;
  readonly target: Target;
  readonly key: readonly ListField[];
  /** The fields whose cells can go in a list. */
  readonly listed: ReadonlyMap<SourceField, ListField>;
  /** Those of them that a set may update. */
  readonly updatable: ReadonlySet<SourceField>;
  readonly operations: readonly Operation[];
  readonly maxRows: number;
  /** False if a row that is read back may show what other changes of its set have done. */
  readonly givesResults: boolean;
}

/** Some columns of the plan's table, if its rows can be looked up by them. */
export function comparable(
  { listed }: Pick<SetPlan, 'listed'>,
  names: readonly string[],
): ListField[] | undefined {
  const all = [...listed.values()];
  const found = names.flatMap(
    (name) => all.find(({ column, form }) => column.name === name && form.isComparable) ?? [],
  );
  return found.length === names.length ? found : undefined;
}

/** Only the developer's own SQL can read a table without naming it as a source. */
const hasSubquery = (registry: SourceSet, source: Source): boolean =>
  registry.rulesOf(source).computed.some((each) => each.kind === 'sql' && /\bselect\b/i.test(each.sql));

const mayRead = (registry: SourceSet, sources: readonly Source[], table: Table): boolean =>
  sources.some(
    (source) => source.kind !== 'table' || source.table!.name === table.name || hasSubquery(registry, source),
  );

/** The other sources that a user's `where` reads. */
const readByWhere = ({ definitions }: SourceSet, { source, filter }: Access): readonly Source[] =>
  combined(fieldsOfFilter(filter).map((name) => definitions.field(source, name, 'server'))).reads;

/** All that it takes to read some sources as the user. */
async function readAsUser(
  { registry, accesses }: OperationContext,
  sources: readonly Source[],
): Promise<Source[]> {
  const narrowed = await accesses.toAll(sources.filter(({ options }) => options.where));
  return [...sources, ...[...narrowed.values()].flatMap((access) => readByWhere(registry, access))];
}

/** The other sources that decide whether a change is allowed, or what it stores. */
async function consultedSources({ context, references }: WriteState, access: Access): Promise<Source[]> {
  const { registry } = context;
  const { locks, checks, lookups } = registry.rulesOf(access.source);
  const chosen = [...lookups.values()].flatMap(({ step, filter, link, fill }) => [
    step.to,
    ...combined([filter ?? [], [...link, ...fill].map(({ theirs }) => theirs)].flat()).reads,
  ]);
  const referred = references ? access.source.steps.map(({ to }) => to) : [];
  return [
    ...combined([...locks, ...checks].map(({ rule }) => rule)).reads,
    ...readByWhere(registry, access),
    ...(await readAsUser(context, [...chosen, ...referred])),
  ];
}

/** The columns whose change reaches other rows, or whose uniqueness depends on an order that no set can check. */
function entangledColumns(registry: SourceSet, table: Table): string[] {
  const referred = referencesTo(registry.catalogue, table).flatMap(
    ({ foreignKey }) => foreignKey.parentColumns,
  );
  const named = [...table.irregularlyUnique, ...referred];
  const constrained = [...named, ...(table.uniqueIndexes ?? []).flat()];
  const isComputed = (name: string): boolean => !!table.columns[positionOf(table.columns, name)]?.computed;
  return constrained.some(isComputed) ? table.columns.map(({ name }) => name) : named;
}

/** The audit reads values ten times as long as a row's cells, so a set has fewer of those that may be long. */
const MAX_LOGGED_TEXTS = 2000;

function maxRowsOf({ transaction, audit }: WriteState, { fields, cells }: Source): number {
  const long = audit ? fields.filter(({ type, ref }) => type.excerptSql(ref)).length : 0;
  const width = Math.max(fields.length, cells.length);
  return Math.floor(
    Math.min(transaction.dialect.sets.maxRows, MAX_PARAMETERS / width, MAX_LOGGED_TEXTS / long),
  );
}

async function buildPlan(state: WriteState, selection: Selection): Promise<SetPlan | undefined> {
  const { registry } = state.context;
  const { access, source } = selection;
  const [target] = source.targets;
  const { beforeWrite, afterWrite } = source.options;
  if (source.kind !== 'table' || !target || beforeWrite || afterWrite) return undefined;
  const { table } = target;
  if (hasSubquery(registry, access.source) || mayRead(registry, await consultedSources(state, access), table))
    return undefined;

  const listed = new Map<SourceField, ListField>();
  for (const field of source.fields) {
    const column = field.storage?.column;
    const form = column?.type.listForm();
    if (column && form) listed.set(field, { field, column, form });
  }
  const keyNames = target.key.map(({ column }) => column.name);
  const key = comparable({ listed }, keyNames);
  const known = [...keyNames, ...scopeIn(selection, target).map(([{ storage }]) => storage!.column.name)];
  const isUnique = [table.key, ...(table.uniqueIndexes ?? [])].some(
    (index) => index.length > 0 && index.every((name) => known.includes(name)),
  );
  const { defaults, lookups } = registry.rulesOf(access.source);
  const supplied = [
    ...defaults.keys(),
    ...[...lookups.values()].flatMap(({ fill }) => fill.map(({ own }) => own)),
    ...scopedValues(access).map(([field]) => field),
  ];
  if (!key || !isUnique || !supplied.every((field) => listed.has(field))) return undefined;

  const entangled = [...keyNames, ...entangledColumns(registry, table)];
  return {
    ...{ selection, target, key, listed },
    updatable: new Set(
      [...listed.values()].flatMap(({ field, column }) => (entangled.includes(column.name) ? [] : field)),
    ),
    operations: EVERY_OPERATION.filter((operation) => !table.rowByRowOn.includes(operation)),
    maxRows: maxRowsOf(state, source),
    givesResults: !mayRead(registry, await readAsUser(state.context, selection.reads), table),
  };
}

const plans = new WeakMap<Selection, Promise<SetPlan | undefined>>();

/** `undefined` if each of the selection's changes must go alone. */
export function setPlan(state: WriteState, selection: Selection): Promise<SetPlan | undefined> {
  if (!plans.has(selection)) plans.set(selection, buildPlan(state, selection));
  return plans.get(selection)!;
}
