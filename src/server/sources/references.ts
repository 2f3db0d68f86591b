import { groupBy, type Catalogue, type Column } from '../dialects/catalogue.js';
import { ConfigurationError, findByName } from './configuration-error.js';
import { optionsOf } from './field-options.js';
import type { Source, SourceField, Step } from './source.js';

function columnOf(source: Source, { storage, origin }: SourceField): Column['origin'] {
  return storage && source.kind === 'query'
    ? { table: source.targets[storage.target]!.table.name, column: storage.column.name }
    : origin;
}

/** The fields that show these columns of a table, if there is one for each. A visible one is preferred. */
function fieldsFor(source: Source, table: string, columns: readonly string[]): SourceField[] | undefined {
  const fields = columns.flatMap((column) => {
    const shows = (field: SourceField): boolean => {
      const place = columnOf(source, field);
      return place?.table === table && place.column === column;
    };
    return source.key.find(shows) ?? source.visible.find(shows) ?? source.fields.find(shows) ?? [];
  });
  return fields.length === columns.length ? fields : undefined;
}

/** The table whose rows a source lists, as opposed to those that it merely joins. */
function mainTable(source: Source): string | undefined {
  if (source.kind === 'table') return source.table!.name;
  const tables = new Set(source.key.map((field) => columnOf(source, field)?.table));
  return tables.size === 1 ? [...tables][0] : undefined;
}

/** Puts first the steps that the option `references` names, and makes one where there is no foreign key. */
function chooseSteps(source: Source, steps: Step[], sources: readonly Source[]): Step[] {
  const chosen = source.fields.flatMap((field): Step[] => {
    const { references } = optionsOf(source.options, field.name, source.fields);
    if (references === undefined) return [];
    const path = { source: source.name, option: `fields.${field.name}.references` };
    const to = findByName(path, 'source', sources, references);
    const at = steps.findIndex((step) => step.to === to && step.fields.includes(field));
    if (at >= 0) return [{ ...steps.splice(at, 1)[0]!, chosen: true }];
    if (to.key.length !== 1)
      throw new ConfigurationError(path, `The source "${to.name}" has no key of one field.`);
    return [{ from: source, fields: [field], to, toFields: to.key, chosen: true }];
  });
  return [...chosen, ...steps];
}

/** Gives a function that fills in a source's steps and references, from the catalogue's foreign keys. */
export function sourceLinker(sources: readonly Source[], catalogue: Catalogue): (source: Source) => void {
  const rank = ({ name, kind, table }: Source): number =>
    name === table?.name ? 0 : kind === 'table' ? 1 : 2;
  const parents = groupBy(
    sources.toSorted((a, b) => rank(a) - rank(b)),
    mainTable,
  );
  const namesOf = (fields: readonly SourceField[]): string[] => fields.map(({ name }) => name);
  return (source) => {
    const steps: Step[] = [];
    const shown = new Set(source.fields.map((field) => columnOf(source, field)?.table));
    for (const table of catalogue.filter(({ name }) => shown.has(name))) {
      for (const { columns, parent, parentColumns } of table.foreignKeys) {
        const fields = fieldsFor(source, table.name, columns);
        for (const to of parents.get(parent) ?? []) {
          const toFields = fieldsFor(to, parent, parentColumns);
          if (fields && toFields) steps.push({ from: source, fields, to, toFields });
        }
      }
    }
    source.steps.push(...chooseSteps(source, steps, sources));
    for (const { fields, to, toFields } of source.steps) {
      if ([...fields, ...toFields].some(({ hidden }) => hidden)) continue;
      source.references.push({
        fields: namesOf(fields),
        source: to.name,
        sourceFields: namesOf(toFields),
        listable: !to.hasParameters,
      });
    }
  };
}
