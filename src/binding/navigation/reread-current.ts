import type { Row } from '../../protocol/wire.js';
import { together, type Source } from '../state/source.js';

/** Reads the derived fields of the current record again, in the background. Its stored fields stay as the user has seen them. */
export function rereadCurrent(source: Source): void {
  const { rows } = source.state;
  const row = rows?.stored?.row;
  if (!rows || !row || rows.currentId === undefined) return;
  source.dispatch({ type: 'wrote' });
  const { writes } = source.state;
  const { shape, currentId: id, pages } = rows;
  const take = ({ row: fresh }: { readonly row: Row | null }): void => {
    // A later write has read the record itself, or is reading it.
    if (!fresh || rows !== source.state.rows || shape !== source.shape) return;
    if (writes !== source.state.writes && id === rows.currentId) return;
    const merged = (old: Row): Row =>
      fresh.map((cell, at) => (shape.fields[at] && !shape.fields[at].derived ? old[at]! : cell));
    together(() => {
      for (const cache of [pages.cache, pages.outgoing]) {
        const entry = cache?.at(cache.indexOf(id) ?? -1);
        if (entry) Object.assign(entry, { row: merged(entry.row), record: undefined });
      }
      if (id === rows.currentId) rows.adopt(merged(rows.current!.row));
      rows.outline?.outdate();
      if (rows.mayMove(row, fresh)) rows.disorder();
      rows.catchUp();
      source.changed();
    });
  };
  rows.session.locateAnywhere(shape.key(row)).then(take, (error: unknown) => source.readFailed(rows, error));
}
