import type { DataCursor } from '../../binding/data-cursor.js';
import { loadChunk } from '../../binding/load-chunk.js';
import { phrase } from '../../protocol/phrase.js';

export interface NavigatorButton {
  readonly label: string;
  /** A stroked path on a grid of 16 by 16. */
  readonly icon: string;
  /** Buttons of one group stand together. */
  readonly group: 'move' | 'change' | 'settle' | 'read' | 'batch' | 'history';
  available(cursor: DataCursor): boolean;
  run(cursor: DataCursor, host: Element): Promise<boolean>;
}

const canGoBack = ({ boundary }: DataCursor): boolean => boundary === 'end' || boundary === 'none';
const canGoOn = (cursor: DataCursor): boolean => !cursor.node.state.atEnd;
const isEditing = ({ mode }: DataCursor): boolean => mode === 'update' || mode === 'insert';
const hasPending = (cursor: DataCursor): boolean =>
  cursor.pendingCount > 0 || (cursor.binding.batched && cursor.dirty);

/** The navigator's buttons, by the names that its `buttons` attribute takes. */
export const BUTTONS: ReadonlyMap<string, NavigatorButton> = new Map<string, NavigatorButton>(
  Object.entries({
    first: {
      label: phrase('First'),
      icon: 'M4 4v8m8-8L8 8l4 4',
      group: 'move',
      available: canGoBack,
      run: (c) => c.first(),
    },
    prev: {
      label: phrase('Previous'),
      icon: 'M10 4 6 8l4 4',
      group: 'move',
      available: canGoBack,
      run: (c) => c.prev(),
    },
    next: {
      label: phrase('Next'),
      icon: 'm6 4 4 4-4 4',
      group: 'move',
      available: canGoOn,
      run: (c) => c.next(),
    },
    last: {
      label: phrase('Last'),
      icon: 'M12 4v8M4 4l4 4-4 4',
      group: 'move',
      available: canGoOn,
      run: (c) => c.last(),
    },
    insert: {
      label: phrase('Insert'),
      icon: 'M8 3v10M3 8h10',
      group: 'change',
      available: (c) => c.canInsert,
      run: (c) => c.insert(),
    },
    edit: {
      label: phrase('Edit'),
      icon: 'm3 13 .6-3L11 2.6 13.4 5 6 12.4zM9.5 4.1l2.4 2.4',
      group: 'change',
      available: (c) => c.canUpdate && !isEditing(c),
      run: (c) => c.edit(),
    },
    delete: {
      label: phrase('Delete'),
      icon: 'M3 4.5h10m-7 0v-2h4v2m-5.7 0 .6 9h6.2l.6-9',
      group: 'change',
      available: (c) => c.canDelete,
      run: (c) => c.delete(),
    },
    save: {
      label: phrase('Save'),
      icon: 'm3 8.5 3.5 3.5L13 4.5',
      group: 'settle',
      available: isEditing,
      run: (c) => c.save(),
    },
    cancel: {
      label: phrase('Cancel'),
      icon: 'm4 4 8 8m0-8-8 8',
      group: 'settle',
      available: isEditing,
      run: (c) => c.cancel(),
    },
    refresh: {
      label: phrase('Refresh'),
      icon: 'M13 8.5A5 5 0 1 1 11.7 4.6L13 6m0-3.5V6H9.5',
      group: 'read',
      available: (c) => c.from !== undefined,
      run: (c) => c.refresh(),
    },
    commit: {
      label: phrase('Commit'),
      icon: 'M3 3h8l2 2v8H3zm2.5 0v3H10V3M5 13V9h6v4',
      group: 'batch',
      available: hasPending,
      run: (c) => c.commit(),
    },
    rollback: {
      label: phrase('Roll back'),
      icon: 'M3 8.5a5 5 0 1 0 1.3-3.9L3 6m0-3.5V6h3.5M8.2 6v2.5l1.6 1',
      group: 'batch',
      available: hasPending,
      run: (c) => c.binding.rollbackAfterAsking(),
    },
    undo: {
      label: phrase('Undo'),
      icon: 'M6 3 3 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H7',
      group: 'history',
      available: (c) => c.canUndo,
      run: (c) => c.undo(),
    },
    redo: {
      label: phrase('Redo'),
      icon: 'm10 3 3 3-3 3m3-3H6.5a3.5 3.5 0 0 0 0 7H9',
      group: 'history',
      available: (c) => c.canRedo,
      run: (c) => c.redo(),
    },
    export: {
      label: phrase('Export'),
      icon: 'M8 2.5V10M5 7l3 3 3-3M3 11v2h10v-2',
      group: 'read',
      available: (c) => Boolean(c.binding.question) && c.binding.rows.status === 'ready',
      run: (c, host) =>
        c.node.attempt(async () =>
          (await loadChunk(() => import('./download-export.js'))).downloadExport(host, c),
        ),
    },
  } satisfies Record<string, NavigatorButton>),
);
