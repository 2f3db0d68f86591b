import type { Catalogue, Column, Table } from '../dialects/catalogue.js';
import type { ColumnMap, TableOptions } from '../source-options.js';
import { ConfigurationError, findByName } from './configuration-error.js';

/** A column of a source's relation, and the column of a table that holds it. */
export type ColumnPair = readonly [output: Column, stored: Column];

export interface TableMapping {
  readonly table: Table;
  readonly key: readonly ColumnPair[];
  readonly columns: readonly ColumnPair[];
}

/** Resolves the `tables` of a query. */
export function tableMappings(
  source: string,
  tables: readonly TableOptions[],
  outputs: readonly Column[],
  catalogue: Catalogue,
  isRetyped: (output: Column) => boolean,
): TableMapping[] {
  const taken = new Set<Column>();
  return tables.map((options, at) => {
    const table = findByName({ source, option: `tables[${at}].table` }, 'table', catalogue, options.table);
    const pair = (option: 'key' | 'columns'): ColumnPair[] => {
      const path = { source, option: `tables[${at}].${option}` };
      const map: ColumnMap = options[option];
      const names = Array.isArray(map)
        ? map.map((name: string) => [name, name] as const)
        : Object.entries(map);
      if (option === 'key' && names.length === 0)
        throw new ConfigurationError(path, 'The key needs a field.');
      return names.map(([field, column]) => {
        const output = findByName(path, 'field', outputs, field);
        const found = findByName(path, `column in "${table.name}" named`, table.columns, column);
        const stored = isRetyped(output)
          ? { ...found, type: output.type, isUndecided: false, supplied: undefined }
          : found;
        const [shown, held] = [output.type.traits.type, stored.type.traits.type];
        if (shown !== held) {
          throw new ConfigurationError(path, `The field "${field}" is ${shown}, but its column is ${held}.`);
        }
        if (option === 'columns' && taken.has(output)) {
          throw new ConfigurationError(path, `The field "${field}" is already written to another column.`);
        }
        if (option === 'columns') taken.add(output);
        return [output, stored];
      });
    };
    const [key, columns] = [pair('key'), pair('columns')];
    // A new record needs its key, whereas the key of a joined table only says which row is joined.
    const own = at === 0 ? key.filter(([output]) => !taken.has(output)) : [];
    return { table, key, columns: [...own, ...columns] };
  });
}
