import { say } from '../../../shared/say.js';
import type { Column } from '../../view/columns.js';
import type { MenuItem } from '../../input/input-hooks.js';
import type { Grid } from '../../view/grid.js';
import { requestSort } from '../../input/sorting.js';
import type { Arrangement } from './arrangement.js';

function sortItems({ host, source }: Grid, { field, sortable }: Column): MenuItem[] {
  if (!field || !sortable) return [];
  const terms = source.binding!.rows.sort;
  const others = terms.filter((term) => term.field !== field.name);
  const sortBy = (descending: boolean) => () => requestSort(source, [{ field: field.name, descending }]);
  const items: MenuItem[] = [
    { label: say(host, 'Sort ascending'), action: sortBy(false) },
    { label: say(host, 'Sort descending'), action: sortBy(true) },
  ];
  // The source's default order cannot be taken off.
  if (source.cursor!.sort && others.length < terms.length) {
    items.push({ label: say(host, 'Remove sort'), action: () => requestSort(source, others) });
  }
  return items;
}

/** A checkbox for every column, in the order of the table. */
function columnItems({ columns }: Grid, arrangement: Arrangement): MenuItem[] {
  const all = columns.list.ordered.map((id) => columns.resolve(id));
  return all
    .sort((a, b) => Number(b.pinned) - Number(a.pinned))
    .map((column) => ({
      label: arrangement.nameOf(column),
      checked: !column.settings.hidden,
      disabled: !column.settings.hidden && columns.all.length === 1,
      keepsOpen: true,
      action: () => arrangement.hide(column, !column.settings.hidden),
    }));
}

/** What a header's menu offers. */
export function headerItems(grid: Grid, arrangement: Arrangement, column: Column): MenuItem[] {
  const { host, columns, viewport, input } = grid;
  const right = viewport.rtl ? -1 : 1;
  const move = (label: string, key: string, step: number): MenuItem => {
    const drop = arrangement.stepOf(column, step);
    const shortcut = `Control+Shift+${key}`;
    return { label, shortcut, disabled: !drop, action: () => arrangement.move(column, drop!) };
  };
  const choose = say(host, 'Choose columns');
  return [
    ...sortItems(grid, column),
    {
      label: column.pinned ? say(host, 'Unpin') : say(host, 'Pin'),
      separated: true,
      action: () => arrangement.pin(column, !column.pinned),
    },
    move(say(host, 'Move left'), 'ArrowLeft', -right),
    move(say(host, 'Move right'), 'ArrowRight', right),
    { label: say(host, 'Fit to content'), action: () => arrangement.fit(column) },
    {
      label: say(host, 'Hide'),
      disabled: columns.all.length === 1,
      action: () => arrangement.hide(column, true),
    },
    {
      label: choose,
      separated: true,
      hasSubmenu: true,
      action: () => void input.menu.show(() => columnItems(grid, arrangement), { label: choose }),
    },
    { label: say(host, 'Reset columns'), action: () => arrangement.reset() },
  ];
}
