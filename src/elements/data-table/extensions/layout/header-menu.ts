import { say } from '../../../shared/say.js';
import { sortsBy } from '../../view/columns.js';
import type { Column, TableApi, TableCommand } from '../extension.js';
import type { LayoutActions } from './layout-actions.js';

function sortItems({ host, source, sort }: TableApi, column: Column): TableCommand[] {
  if (!column.sortable) return [];
  const terms = source.binding!.rows.sort;
  const others = terms.filter((term) => !sortsBy(column, term));
  const sortBy = (descending: boolean) => () => sort([{ field: column.sortField!, descending }]);
  const items: TableCommand[] = [
    { label: say(host, 'Sort ascending'), action: sortBy(false) },
    { label: say(host, 'Sort descending'), action: sortBy(true) },
  ];
  // The source's default order cannot be taken off.
  if (source.cursor!.sort && others.length < terms.length) {
    items.push({ label: say(host, 'Remove sort'), action: () => sort(others) });
  }
  return items;
}

/** A checkbox for every column, in the order of the table. */
function columnItems({ columns }: TableApi, actions: LayoutActions): TableCommand[] {
  const all = columns.list.ordered.map((id) => columns.resolve(id));
  return all
    .sort((a, b) => Number(b.pinned) - Number(a.pinned))
    .map((column) => ({
      label: actions.nameOf(column),
      checked: !column.settings.hidden,
      disabled: !column.settings.hidden && columns.all.length === 1,
      keepsOpen: true,
      action: () => actions.hide(column, !column.settings.hidden),
    }));
}

/** What a header's menu offers. */
export function headerCommands(table: TableApi, actions: LayoutActions, column: Column): TableCommand[] {
  const { host, columns, viewport, menu } = table;
  const right = viewport.rtl ? -1 : 1;
  const move = (label: string, key: string, step: number): TableCommand => {
    const drop = actions.stepOf(column, step);
    const keys = [`Control+Shift+${key}`];
    return { label, keys, disabled: !drop, action: () => actions.move(column, drop!) };
  };
  const choose = say(host, 'Choose columns');
  return [
    ...sortItems(table, column),
    {
      label: column.pinned ? say(host, 'Unpin') : say(host, 'Pin'),
      separated: true,
      action: () => actions.pin(column, !column.pinned),
    },
    move(say(host, 'Move left'), 'ArrowLeft', -right),
    move(say(host, 'Move right'), 'ArrowRight', right),
    { label: say(host, 'Fit to content'), action: () => actions.fit(column) },
    {
      label: say(host, 'Hide'),
      disabled: columns.all.length === 1,
      action: () => actions.hide(column, true),
    },
    {
      label: choose,
      separated: true,
      hasSubmenu: true,
      action: () => void menu.show(choose, () => columnItems(table, actions)),
    },
    { label: say(host, 'Reset columns'), action: () => actions.reset() },
  ];
}
