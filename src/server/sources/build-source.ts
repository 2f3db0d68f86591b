import { sql } from 'kysely';
import { isDated } from '../../protocol/expressions/conversions.js';
import { parseSort } from '../../protocol/expressions/parse-sort.js';
import { positionOf } from '../../protocol/field.js';
import type { SortTerm } from '../../protocol/filter.js';
import { foreignKeysTo, type Catalogue, type Column } from '../dialects/catalogue.js';
import type { Dialect } from '../dialects/dialect.js';
import { storedAs } from '../dialects/stored-as.js';
import type { SourceOptions } from '../source-options.js';
import { readChecks } from '../sql/simple-checks.js';
import { checkOption, ConfigurationError, findByName } from './configuration-error.js';
import { labelOf, optionsOf, withOptions } from './field-options.js';
import type { Relation } from './relation.js';
import { ALIAS, type SharedOptions, type Source, type SourceField, type FixedOptions } from './source.js';
import { tableMappings, type ColumnPair, type TableMapping } from './table-mappings.js';

interface ColumnRoles {
  readonly key: readonly Column[];
  readonly hidden: readonly Column[];
  readonly readonly: readonly Column[];
  readonly mappings: readonly TableMapping[];
}

/** The relation with the types that the options `type` and `storage` give its columns. */
function retyped(
  { expressions }: Dialect,
  source: string,
  options: SourceOptions,
  relation: Relation,
): Relation {
  const columns = relation.columns.map((column) => {
    const { type, storage } = optionsOf(options, column.name, relation.columns);
    if (!type && !storage) return column;
    const path = { source, option: `fields.${column.name}` };
    const { declared = column.type, storage: detected } = column.detected ?? {};
    // A `type` alone keeps the form that was found, if it can be in that.
    const suits = type && (typeof detected === 'string' ? isDated({ type }) : type === 'boolean');
    const form = storage ?? (suits ? detected : undefined);
    return {
      ...column,
      type: checkOption(path, () => storedAs(expressions, declared, type, form)),
      isUndecided: false,
      supplied: storage || !suits ? undefined : column.supplied,
    };
  });
  return { ...relation, columns };
}

function toField(output: Column, relation: Relation, roles: ColumnRoles, shared: SharedOptions): SourceField {
  const { name } = output;
  const storages = roles.mappings.flatMap(({ columns }, target) =>
    columns.filter(([each]) => each === output).map(([, column]) => ({ target, column })),
  );
  const storage = storages.at(-1);
  const column = storage?.column ?? output;
  const key = roles.key.includes(output);
  return {
    name,
    spec: {
      name,
      label: labelOf(name, shared),
      ...column.type.traits,
      nullable: column.nullable,
      key,
      computed: column.computed ?? false,
      writable: !!storage && !column.computed && !column.readOnly && !roles.readonly.includes(output),
      autoIncrement: column.autoIncrement || undefined,
      default: column.default,
      ...(shared.comments && column.comment && { help: column.comment }),
    },
    type: output.type,
    ref: sql.id(ALIAS, name),
    hidden: roles.hidden.includes(output),
    mayBeNull: output.nullable || !!output.mayHoldNull || relation.table?.kind !== 'table',
    whole: key || roles.mappings.some((mapping) => mapping.key.some(([each]) => each === output)),
    indexed: output.indexed ?? false,
    inIndex: output.inIndex ?? false,
    origin: relation.table?.kind === 'table' ? { table: relation.table.name, column: name } : output.origin,
    storage,
  };
}

function defaultSort(
  source: string,
  text: string | undefined,
  relation: Relation,
  roles: ColumnRoles,
  { isPersonal }: SharedOptions,
): SortTerm[] {
  const path = { source, option: text === undefined ? 'query' : 'sort' };
  let terms = relation.order ?? [];
  try {
    if (text !== undefined) terms = parseSort(text);
  } catch (error) {
    throw new ConfigurationError(path, (error as Error).message);
  }
  return terms.map(({ field, descending }) => {
    const column = relation.columns[positionOf(relation.columns, field)];
    // A computed or a related field is checked once all sources are known.
    if (!column) return { field, descending };
    if (roles.hidden.includes(column) && !isPersonal) {
      throw new ConfigurationError(
        path,
        `"${column.name}" is hidden, and the order of the rows would give it away.`,
      );
    }
    return { field: column.name, descending };
  });
}

function rolesOf(
  source: string,
  options: FixedOptions,
  relation: Relation,
  catalogue: Catalogue,
): ColumnRoles {
  const { table, columns } = relation;
  const isComputed = (name: string): boolean => Object.hasOwn(options.computed ?? {}, name);
  const listed = (option: string, names: readonly string[] = []): Column[] => [
    ...new Set(
      names
        .filter((name) => option === 'key' || !isComputed(name))
        .map((name) => findByName({ source, option }, 'field', columns, name)),
    ),
  ];
  const same = (column: Column): ColumnPair => [column, column];
  const isRetyped = ({ name }: Column): boolean => {
    const { type, storage } = optionsOf(options, name, columns);
    return !!(type ?? storage);
  };
  const declared = tableMappings(source, options.tables ?? [], columns, catalogue, isRetyped);
  const key = listed('key', options.key ?? table?.key ?? declared[0]?.key.map(([output]) => output.name));
  const hidden = listed('hidden', options.hidden);
  const hiddenKey = key.find((column) => hidden.includes(column));
  if (hiddenKey || (hidden.length > 0 && hidden.length === columns.length)) {
    throw new ConfigurationError(
      { source, option: 'hidden' },
      hiddenKey
        ? `"${hiddenKey.name}" is part of the key, which cannot be hidden.`
        : 'No field is left to show.',
    );
  }
  const mappings = table ? [{ table, key: key.map(same), columns: columns.map(same) }] : declared;
  return { key, hidden, readonly: listed('readonly', options.readonly), mappings };
}

/** Checks a source's options against the catalogue. Throws a `ConfigurationError` for a mistake in them. */
export function buildSource(
  dialect: Dialect,
  catalogue: Catalogue,
  { name, options, relation: read }: { name: string; options: FixedOptions; relation: Relation },
  shared: SharedOptions,
): Source {
  const relation = retyped(dialect, name, options, read);
  const roles = rolesOf(name, options, relation, catalogue);
  const checks = roles.mappings.map(({ table }) => readChecks(table.checks ?? [], dialect.syntax));
  const fields = relation.columns.map((column): SourceField => {
    const field = toField(column, relation, roles, shared);
    const { spec, storage } = field;
    const own = optionsOf(options, column.name, relation.columns);
    const allowed =
      storage && !own.type && !own.storage && checks[storage.target]!(storage.column.name, spec);
    const path = { source: name, option: `fields.${column.name}` };
    return {
      ...field,
      spec: checkOption(path, () => withOptions(allowed ? { ...spec, allowed } : spec, own)),
    };
  });
  const visible = fields.filter((field) => !field.hidden);
  const fieldOf = (column: Column): SourceField => fields[relation.columns.indexOf(column)]!;
  const incoming = roles.mappings[0] ? foreignKeysTo(catalogue, roles.mappings[0].table) : [];
  return {
    name,
    kind: relation.table?.kind ?? 'query',
    options,
    label: options.label ?? labelOf(name, shared),
    table: relation.table,
    from: relation.from,
    emptyFrom: relation.emptyFrom,
    hasParameters: relation.hasParameters,
    fields,
    visible,
    cells: visible,
    key: roles.key.map(fieldOf),
    sort: defaultSort(name, options.sort, relation, roles, shared),
    targets: roles.mappings.map(({ table, key }) => ({
      table,
      key: key.map(([output, column]) => ({ field: fieldOf(output), column })),
    })),
    cascades: incoming.some(({ foreignKey }) => foreignKey.onDelete === 'delete'),
    references: [],
    steps: [],
  };
}
