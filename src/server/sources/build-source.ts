import { sql } from 'kysely';
import type { SortTerm } from '../../protocol/filter.js';
import type { Runner } from '../connections/runner.js';
import { foreignKeysTo, type Catalogue, type Column } from '../dialects/catalogue.js';
import { parseSort } from '../reading/filters/parse-sort.js';
import type { SourceOptions } from '../source-options.js';
import { ConfigurationError, findByName } from './configuration-error.js';
import { queryRelation, tableRelation, type Relation } from './relation.js';
import { ALIAS, type Source, type SourceField } from './source.js';
import { tableMappings, type ColumnPair, type TableMapping } from './table-mappings.js';

interface ColumnRoles {
  readonly key: readonly Column[];
  readonly hidden: readonly Column[];
  readonly readonly: readonly Column[];
  readonly mappings: readonly TableMapping[];
}

function toField(output: Column, relation: Relation, roles: ColumnRoles): SourceField {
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
      label: name,
      ...column.type.traits,
      nullable: column.nullable,
      key,
      computed: column.computed ?? false,
      writable: !!storage && !column.computed && !column.readOnly && !roles.readonly.includes(output),
      autoIncrement: column.autoIncrement || undefined,
      default: column.default,
    },
    type: output.type,
    ref: sql.id(ALIAS, name),
    hidden: roles.hidden.includes(output),
    mayBeNull: output.nullable || relation.table?.kind !== 'table',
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
): SortTerm[] {
  const path = { source, option: text === undefined ? 'query' : 'sort' };
  let terms = relation.order ?? [];
  try {
    if (text !== undefined) terms = parseSort(text);
  } catch (error) {
    throw new ConfigurationError(path, (error as Error).message);
  }
  return terms.map(({ field, descending }) => {
    const column = findByName(path, 'field', relation.columns, field);
    if (roles.hidden.includes(column)) {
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
  options: SourceOptions,
  relation: Relation,
  catalogue: Catalogue,
): ColumnRoles {
  const { table, columns } = relation;
  const listed = (option: string, names: readonly string[] = []): Column[] => [
    ...new Set(names.map((name) => findByName({ source, option }, 'field', columns, name))),
  ];
  const same = (column: Column): ColumnPair => [column, column];
  const declared = tableMappings(source, options.tables ?? [], columns, catalogue);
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
export async function buildSource(
  runner: Runner,
  catalogue: Catalogue,
  name: string,
  options: SourceOptions,
): Promise<Source> {
  const relation =
    options.query === undefined
      ? tableRelation(
          name,
          findByName({ source: name, option: 'table' }, 'table or view', catalogue, options.table),
        )
      : await queryRelation(runner, catalogue, name, options.query);
  const roles = rolesOf(name, options, relation, catalogue);
  const fields = relation.columns.map((column) => toField(column, relation, roles));
  const fieldOf = (column: Column): SourceField => fields[relation.columns.indexOf(column)]!;
  const incoming = roles.mappings[0] ? foreignKeysTo(catalogue, roles.mappings[0].table) : [];
  return {
    name,
    kind: relation.table?.kind ?? 'query',
    options,
    table: relation.table,
    from: relation.from,
    hasParameters: relation.hasParameters,
    fields,
    visible: fields.filter((field) => !field.hidden),
    key: roles.key.map(fieldOf),
    sort: defaultSort(name, options.sort, relation, roles),
    targets: roles.mappings.map(({ table, key }) => ({
      table,
      key: key.map(([output, column]) => ({ field: fieldOf(output), column })),
    })),
    cascades: incoming.some(({ foreignKey }) => foreignKey.onDelete === 'delete'),
    references: [],
  };
}
