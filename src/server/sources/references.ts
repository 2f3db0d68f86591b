import { groupBy, type Catalogue, type Column } from '../dialects/catalogue.js';
import type { Source, SourceField } from './source.js';

function columnOf(source: Source, { storage, origin }: SourceField): Column['origin'] {
  return storage && source.kind === 'query'
    ? { table: source.targets[storage.target]!.table.name, column: storage.column.name }
    : origin;
}

/** The visible fields that show these columns of a table, if there is one for each. */
function fieldsFor(source: Source, table: string, columns: readonly string[]): string[] | undefined {
  const names = columns.flatMap((column) => {
    const shows = (field: SourceField): boolean => {
      const place = columnOf(source, field);
      return place?.table === table && place.column === column;
    };
    return (source.key.find(shows) ?? source.visible.find(shows))?.name ?? [];
  });
  return names.length === columns.length ? names : undefined;
}

/** The table whose rows a source lists, as opposed to those that it merely joins. */
function mainTable(source: Source): string | undefined {
  if (source.kind === 'table') return source.table!.name;
  const tables = new Set(source.key.map((field) => columnOf(source, field)?.table));
  return tables.size === 1 ? [...tables][0] : undefined;
}

/** Turns the catalogue's foreign keys into references between the visible fields of declared sources. */
export function linkSources(sources: readonly Source[], catalogue: Catalogue): void {
  const rank = ({ name, kind, table }: Source): number =>
    name === table?.name ? 0 : kind === 'table' ? 1 : 2;
  const parents = groupBy(
    sources.toSorted((a, b) => rank(a) - rank(b)),
    mainTable,
  );
  for (const source of sources) {
    const shown = new Set(source.visible.map((field) => columnOf(source, field)?.table));
    for (const table of catalogue.filter(({ name }) => shown.has(name))) {
      for (const { columns, parent, parentColumns } of table.foreignKeys) {
        const fields = fieldsFor(source, table.name, columns);
        for (const other of parents.get(parent) ?? []) {
          const sourceFields = fieldsFor(other, parent, parentColumns);
          if (!fields || !sourceFields) continue;
          source.references.push({
            fields,
            source: other.name,
            sourceFields,
            listable: !other.hasParameters,
          });
        }
      }
    }
  }
}
