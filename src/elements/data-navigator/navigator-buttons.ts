import type { DataCursor } from '../../binding/data-cursor.js';
import type { SourceCommands } from '../../binding/view-binding.js';
import { phrase } from '../../protocol/phrase.js';

export interface NavigatorButton {
  readonly label: string;
  /** A stroked path on a grid of 16 by 16. */
  readonly icon: string;
  available(cursor: DataCursor): boolean;
  /** Set when that depends on the source's rows, or on its current record. */
  readonly needs?: 'rows' | 'record';
  /** Whether the keyboard then goes to a table or a form. */
  readonly beginsEdit?: boolean;
  /** Export has none: it is no command of the source. */
  run?(commands: SourceCommands): Promise<boolean>;
  /** What a screen reader hears when it has worked. */
  readonly announcement?: string;
}

const canGoBack = ({ boundary }: DataCursor): boolean => boundary === 'end' || boundary === 'none';
const canGoOn = (cursor: DataCursor): boolean => !cursor.binding.atEnd;
const isEditing = ({ mode }: DataCursor): boolean => mode === 'update' || mode === 'insert';
const hasPending = ({ pendingCount, binding, dirty }: DataCursor): boolean =>
  pendingCount > 0 || (binding.batched && dirty);

/** Every button, by its name. */
export const BUTTONS: Readonly<Record<string, NavigatorButton>> = {
  first: {
    label: phrase('First'),
    icon: 'M4 4v8m8-8L8 8l4 4',
    needs: 'rows',
    available: canGoBack,
    run: (commands) => commands.first(),
  },
  prev: {
    label: phrase('Previous'),
    icon: 'M10 4 6 8l4 4',
    needs: 'rows',
    available: canGoBack,
    run: (commands) => commands.moveBy(-1),
  },
  next: {
    label: phrase('Next'),
    icon: 'm6 4 4 4-4 4',
    needs: 'rows',
    available: canGoOn,
    run: (commands) => commands.moveBy(1),
  },
  last: {
    label: phrase('Last'),
    icon: 'M12 4v8M4 4l4 4-4 4',
    needs: 'rows',
    available: canGoOn,
    run: (commands) => commands.last(),
  },
  insert: {
    label: phrase('Insert'),
    icon: 'M8 3v10M3 8h10',
    needs: 'rows',
    beginsEdit: true,
    available: (cursor) => cursor.canInsert,
    run: (commands) => commands.insert(),
  },
  edit: {
    label: phrase('Edit'),
    icon: 'm3 13 .6-3L11 2.6 13.4 5 6 12.4zM9.5 4.1l2.4 2.4',
    needs: 'record',
    beginsEdit: true,
    available: (cursor) => cursor.canUpdate && !isEditing(cursor),
    run: (commands) => commands.edit(),
  },
  delete: {
    label: phrase('Delete'),
    icon: 'M3 4.5h10m-7 0v-2h4v2m-5.7 0 .6 9h6.2l.6-9',
    needs: 'record',
    available: (cursor) => cursor.canDelete,
    run: (commands) => commands.delete(),
  },
  save: {
    label: phrase('Save'),
    icon: 'm3 8.5 3.5 3.5L13 4.5',
    available: isEditing,
    run: (commands) => commands.save(),
  },
  cancel: {
    label: phrase('Cancel'),
    icon: 'm4 4 8 8m0-8-8 8',
    available: isEditing,
    run: (commands) => commands.cancel(),
  },
  refresh: {
    label: phrase('Refresh'),
    icon: 'M13 8.5A5 5 0 1 1 11.7 4.6L13 6m0-3.5V6H9.5',
    available: (cursor) => cursor.from !== undefined,
    run: (commands) => commands.refresh(),
  },
  commit: {
    label: phrase('Commit'),
    icon: 'M3 3h8l2 2v8H3zm2.5 0v3H10V3M5 13V9h6v4',
    available: hasPending,
    run: (commands) => commands.commit(),
  },
  rollback: {
    label: phrase('Roll back'),
    icon: 'M3 8.5a5 5 0 1 0 1.3-3.9L3 6m0-3.5V6h3.5M8.2 6v2.5l1.6 1',
    available: hasPending,
    run: (commands) => commands.rollback({ ask: true }),
  },
  undo: {
    label: phrase('Undo'),
    icon: 'M6 3 3 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H7',
    available: (cursor) => cursor.canUndo,
    run: (commands) => commands.undo(),
    announcement: phrase('Undone.'),
  },
  redo: {
    label: phrase('Redo'),
    icon: 'm10 3 3 3-3 3m3-3H6.5a3.5 3.5 0 0 0 0 7H9',
    available: (cursor) => cursor.canRedo,
    run: (commands) => commands.redo(),
    announcement: phrase('Redone.'),
  },
  export: {
    label: phrase('Export'),
    icon: 'M8 2.5V10M5 7l3 3 3-3M3 11v2h10v-2',
    needs: 'rows',
    available: ({ binding }) => Boolean(binding.query) && binding.rows.status === 'ready',
  },
};

/** Every name that `buttons` takes, under the group in which it stands together with others. */
const GROUPS = Object.entries({
  move: ['first', 'prev', 'position', 'next', 'last'],
  change: ['insert', 'edit', 'delete'],
  settle: ['save', 'cancel'],
  read: ['refresh', 'export'],
  find: ['find'],
  batch: ['commit', 'rollback'],
  history: ['undo', 'redo'],
});

export const NAMES = GROUPS.flatMap(([, names]) => names);

/** Splits names into runs of neighbours that belong to one group. */
export function groupsOf(names: readonly string[]): { group: string; names: string[] }[] {
  const runs: { group: string; names: string[] }[] = [];
  for (const name of names) {
    const [group] = GROUPS.find(([, members]) => members.includes(name))!;
    if (runs.at(-1)?.group !== group) runs.push({ group, names: [] });
    runs.at(-1)!.names.push(name);
  }
  return runs;
}
