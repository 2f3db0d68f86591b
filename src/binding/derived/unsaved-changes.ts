import type { DataRecord } from '../data-record.js';
import { changeSetOf } from '../history/family.js';
import { groupOf } from '../history/pending-change.js';
import type { Source } from '../state/source.js';

/** One record's part in a figure: as it is stored, and as it would be. A new record has no `before`, and a deleted one no `after`. */
export interface UnsavedChange {
  readonly before: DataRecord | undefined;
  readonly after: DataRecord | undefined;
  /** Set when it is not known whether the query has the stored record. */
  readonly doubtful: boolean;
}

/** The draft and the pending changes of the records that a source shows. */
export function unsavedChanges(source: Source): UnsavedChange[] {
  const { shape, rows, settings, viewFilters } = source.state;
  if (!shape || !rows) return [];
  const isFiltered = !!(settings.filter ?? settings.where) || viewFilters.size > 0;
  const draft = source.buffer ? source.record! : undefined;
  const draftId = source.inserting ? undefined : rows.currentId;
  const held = [...changeSetOf(source).changes.values()].filter((change) => change.source === source);
  const group = held.length ? groupOf(source) : undefined;
  const changes = held.flatMap(({ operation, row, values, group: own, shape: read }): UnsavedChange[] => {
    const id = read.id(row);
    if (own !== group || (draft && id === draftId)) return [];
    const cached = rows.pages.cache.at(rows.pages.cache.indexOf(id) ?? -1)?.row;
    const stored = operation === 'insert' ? undefined : (cached ?? shape.adopt(row, read));
    const after = operation === 'delete' ? undefined : shape.record(stored, values);
    return [{ before: stored && shape.record(stored), after, doubtful: isFiltered && !!stored && !cached }];
  });
  if (!draft) return changes;
  const stored =
    source.shown && !source.shown.row.id && !source.shown.excluded ? source.shown.row : undefined;
  return [...changes, { before: stored && shape.record(stored), after: draft, doubtful: false }];
}
