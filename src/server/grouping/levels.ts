import { DataError, fieldError } from '../../protocol/data-error.js';
import { RECORD_LABEL } from '../../protocol/field.js';
import type { SortTerm } from '../../protocol/filter.js';
import { levelName, type GroupLevel } from '../../protocol/grouping.js';
import type { Query } from '../../protocol/messages.js';
import type { Definition } from '../derived/definition.js';
import type { Definitions } from '../derived/definitions.js';
import type { Source } from '../sources/source.js';

/** A level of a grouping, with its names resolved. */
export interface Level extends Pick<GroupLevel, 'by'> {
  readonly value: Definition;
  /** What names and sorts the groups, if not their value. */
  readonly label: Definition | undefined;
  readonly descending: boolean;
}

/** A key of several fields may give one value several labels. */
const followsOneField = (definition: Definition, value: Definition): boolean =>
  value.kind === 'related' && definition.kind === 'related'
    ? followsOneField(definition.target, value.target)
    : 'step' in definition && definition.step.fields.length === 1;

function labelOf(
  definitions: Definitions,
  source: Source,
  value: Definition,
  label: string,
  lookups: Query['sortLookups'] = [],
): Definition | undefined {
  const [, lookup] = lookups.find(([field]) => field.toLowerCase() === value.name.toLowerCase()) ?? [];
  if (lookup && value.kind === 'stored') return definitions.lookupLabel(source, value.name, lookup);
  try {
    const definition = definitions.field(source, `${value.name}.${label}`, 'page');
    return followsOneField(definition, value) ? definition : undefined;
  } catch (error) {
    if (label === RECORD_LABEL && error instanceof DataError) return undefined;
    throw error;
  }
}

/** Resolves the levels of a grouping. A term of `sort` that names a level's field turns that level its own way. */
export function resolveLevels(
  definitions: Definitions,
  source: Source,
  levels: readonly GroupLevel[],
  { sort = [], sortLookups }: { readonly sort?: readonly SortTerm[] } & Pick<Query, 'sortLookups'> = {},
): Level[] {
  return levels.map((level) => {
    const value = definitions.field(source, levelName(level), 'page');
    if (/^(json|binary)$/.test(value.spec.type))
      throw fieldError(value.spec, 'Records cannot be grouped by {field}.');
    const label =
      level.label && !level.part ? labelOf(definitions, source, value, level.label, sortLookups) : undefined;
    const names = [value.kind === 'part' ? value.target.name : value.name, label?.name];
    const term = sort.find(({ field }) => names.some((name) => name?.toLowerCase() === field.toLowerCase()));
    const { by } = level;
    if (by && by.field === undefined && by.kind !== 'count')
      throw new DataError('The summary "{kind}" needs a field.', { args: { kind: by.kind } });
    return { value, label, by, descending: (by ? undefined : term?.descending) ?? !!level.descending };
  });
}
