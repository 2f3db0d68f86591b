import type { DataCursor } from '../../binding/data-cursor.js';
import { phrase } from '../../protocol/phrase.js';

export interface NavigatorButton {
  readonly label: string;
  /** A stroked path on a grid of 16 by 16. */
  readonly icon: string;
  available(cursor: DataCursor): boolean;
  run(cursor: DataCursor): Promise<boolean>;
}

const canGoBack = ({ boundary }: DataCursor): boolean => boundary === 'end' || boundary === 'none';
const canGoOn = (cursor: DataCursor): boolean => !cursor.binding.atEnd;
const isEditing = ({ mode }: DataCursor): boolean => mode === 'update' || mode === 'insert';

/** The buttons that a navigator has by default, by their names. */
export const BUTTONS: Readonly<Record<string, NavigatorButton>> = {
  first: {
    label: phrase('First'),
    icon: 'M4 4v8m8-8L8 8l4 4',
    available: canGoBack,
    run: (c) => c.first(),
  },
  prev: {
    label: phrase('Previous'),
    icon: 'M10 4 6 8l4 4',
    available: canGoBack,
    run: (c) => c.prev(),
  },
  next: {
    label: phrase('Next'),
    icon: 'm6 4 4 4-4 4',
    available: canGoOn,
    run: (c) => c.next(),
  },
  last: {
    label: phrase('Last'),
    icon: 'M12 4v8M4 4l4 4-4 4',
    available: canGoOn,
    run: (c) => c.last(),
  },
  insert: {
    label: phrase('Insert'),
    icon: 'M8 3v10M3 8h10',
    available: (c) => c.canInsert,
    run: (c) => c.insert(),
  },
  edit: {
    label: phrase('Edit'),
    icon: 'm3 13 .6-3L11 2.6 13.4 5 6 12.4zM9.5 4.1l2.4 2.4',
    available: (c) => c.canUpdate && !isEditing(c),
    run: (c) => c.edit(),
  },
  delete: {
    label: phrase('Delete'),
    icon: 'M3 4.5h10m-7 0v-2h4v2m-5.7 0 .6 9h6.2l.6-9',
    available: (c) => c.canDelete,
    run: (c) => c.delete(),
  },
  save: {
    label: phrase('Save'),
    icon: 'm3 8.5 3.5 3.5L13 4.5',
    available: isEditing,
    run: (c) => c.save(),
  },
  cancel: {
    label: phrase('Cancel'),
    icon: 'm4 4 8 8m0-8-8 8',
    available: isEditing,
    run: (c) => c.cancel(),
  },
  refresh: {
    label: phrase('Refresh'),
    icon: 'M13 8.5A5 5 0 1 1 11.7 4.6L13 6m0-3.5V6H9.5',
    available: (c) => c.from !== undefined,
    run: (c) => c.refresh(),
  },
};

/** Every name that `buttons` takes, under the group in which it stands together with others. */
export const GROUPS = Object.entries({
  move: ['first', 'prev', 'position', 'next', 'last'],
  change: ['insert', 'edit', 'delete'],
  settle: ['save', 'cancel'],
  read: ['refresh', 'export'],
  find: ['find'],
  batch: ['commit', 'rollback'],
  history: ['undo', 'redo'],
});
