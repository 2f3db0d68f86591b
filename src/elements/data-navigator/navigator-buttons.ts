import type { DataCursor } from '../../binding/data-cursor.js';
import type { SourceCommands } from '../../binding/view-binding.js';
import type { ActionDescription } from '../../protocol/messages.js';
import { phrase } from '../../protocol/phrase.js';
import { showHistory } from '../dialogs/history-dialog.js';
import type { SourceElement } from '../shared/find-source.js';
import { printFamily } from '../shared/printing.js';
import { canImport, openImport } from '../importing/open-import.js';
import { downloadCsv, downloadXlsx, type TaskContext } from './download-export.js';

export interface NavigatorButton {
  readonly label: string;
  /** A stroked path on a grid of 16 by 16. An action has none, and shows its label as it is. */
  readonly icon?: string;
  available(cursor: DataCursor): boolean;
  /** Set when that depends on the source's rows, or on its current record. */
  readonly needs?: 'rows' | 'record';
  /** Whether the keyboard then goes to a table or a form. */
  readonly beginsEdit?: boolean;
  run?(commands: SourceCommands): Promise<boolean>;
  /** Work that follows `run`, or takes its place, and holds up no command. The button shows that it is under way. */
  task?(context: TaskContext): Promise<boolean>;
  /** Opens a dialog, which holds up no command. */
  open?(source: SourceElement): Promise<void>;
  /** What a screen reader hears when it has worked. */
  readonly announcement?: string;
}

const canGoBack = ({ boundary }: DataCursor): boolean => boundary === 'end' || boundary === 'none';
/** After a link to a record that is not there, the ends are the way back to the others. */
const isAdrift = ({ binding }: DataCursor): boolean => binding.missing && binding.rows.extent > 0;
const hasRows = ({ binding }: DataCursor): boolean =>
  Boolean(binding.query) && binding.rows.status === 'ready';
const canGoOn = (cursor: DataCursor): boolean => !cursor.binding.atEnd;
const isEditing = ({ mode }: DataCursor): boolean => mode === 'update' || mode === 'insert';
const hasPending = ({ pendingCount, binding, dirty }: DataCursor): boolean =>
  pendingCount > 0 || (binding.batched && dirty);

/** The built-in buttons, by name. */
const BUTTONS: Readonly<Record<string, NavigatorButton>> = {
  first: {
    label: phrase('First'),
    icon: 'M4 4v8m8-8L8 8l4 4',
    needs: 'rows',
    available: (cursor) => canGoBack(cursor) || isAdrift(cursor),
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
    available: (cursor) => canGoOn(cursor) || isAdrift(cursor),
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
  duplicate: {
    label: phrase('Duplicate'),
    icon: 'M6 6h7.5v7.5H6zm4-2.5V2.5H2.5V10h1',
    needs: 'record',
    beginsEdit: true,
    available: (cursor) => cursor.canInsert && !!cursor.record && cursor.mode !== 'insert',
    run: (commands) => commands.duplicate(),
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
    available: hasRows,
    task: downloadCsv,
  },
  'export-xlsx': {
    label: phrase('Export to Excel'),
    icon: 'M3.5 2h6l3 3v9h-9zM6 7l4 4.5M10 7l-4 4.5',
    needs: 'rows',
    available: hasRows,
    task: downloadXlsx,
  },
  import: {
    label: phrase('Import'),
    icon: 'M8 10V2.5M5 5.5l3-3 3 3M3 11v2h10v-2',
    needs: 'rows',
    available: canImport,
    run: (commands) => commands.finishEdits(),
    open: openImport,
  },
  print: {
    label: phrase('Print'),
    icon: 'M4.5 6V2.5h7V6m-7 5.5h-2V6h11v5.5h-2m-7-2h7v4h-7z',
    needs: 'rows',
    available: hasRows,
    run: (commands) => commands.finishEdits(),
    task: ({ source }) => printFamily(source.binding!),
  },
  history: {
    label: phrase('History'),
    icon: 'M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11zM8 5v3.2l2.2 1.3',
    needs: 'record',
    available: ({ binding }) => binding.offersHistory && !!binding.query && !!binding.storedKey,
    open: showHistory,
  },
};

/** Every name that `buttons` takes, under the group in which it stands together with others. */
const GROUPS = Object.entries({
  move: ['first', 'prev', 'position', 'next', 'last'],
  change: ['insert', 'duplicate', 'edit', 'delete'],
  settle: ['save', 'cancel'],
  read: ['refresh', 'import', 'export', 'export-xlsx', 'print', 'history'],
  find: ['find'],
  batch: ['commit', 'rollback'],
  history: ['undo', 'redo'],
  actions: ['actions'],
});

export const NAMES = GROUPS.flatMap(([, names]) => names);

/** The action that a name such as `action:ship` stands for. */
export const actionIn = (name: string): string | undefined => /^action:(.+)/.exec(name)?.[1];

/** Puts the source's actions in the place of `actions`, and leaves out those that this user does not have. */
export function shownNames(asked: readonly string[], actions: readonly ActionDescription[]): string[] {
  const offered = actions.map(({ name }) => `action:${name}`);
  const names = asked.flatMap((name) =>
    name === 'actions' ? offered.filter((each) => !asked.includes(each)) : name,
  );
  return names.filter((name) => NAMES.includes(name) || offered.includes(name));
}

export function buttonOf(
  name: string,
  actions: readonly ActionDescription[] = [],
): NavigatorButton | undefined {
  const action = actionIn(name);
  if (action === undefined) return BUTTONS[name];
  return {
    label: actions.find((each) => each.name === action)?.label ?? action,
    needs: 'record',
    available: ({ binding }) => binding.canRun(action),
    run: (commands) => commands.run(action),
  };
}

/** Splits names into runs of neighbours that belong to one group. */
export function groupsOf(names: readonly string[]): { group: string; names: string[] }[] {
  const runs: { group: string; names: string[] }[] = [];
  for (const name of names) {
    const [group] = GROUPS.find(([, members]) => members.includes(actionIn(name) ? 'actions' : name))!;
    if (runs.at(-1)?.group !== group) runs.push({ group, names: [] });
    runs.at(-1)!.names.push(name);
  }
  return runs;
}
