// A filterable table, and the eyes and hands with which tests work its filters.
import { click, mount, press, type, until } from '../mount.js';

export async function filterable({ table = {}, ...options } = {}) {
  const t = await mount({ ...options, table: { filterable: true, ...table } });
  const all = (selector: string) => [...t.root.querySelectorAll(selector)];
  const f = {
    ...t,
    box: (column: number) => t.header(column).querySelector('[part=filter-input]'),
    panel: () => t.root.querySelector('[role=dialog]'),
    chips: () => all('[part=filter-chip]').map((chip) => chip.textContent),
    bar: () => t.root.querySelector('[part=filter-bar]'),
    /** The first column of every record. */
    ids: () => Array.from({ length: t.table.numRows }, (_, row) => t.table.value(row, 0)),
    /** The labels of the panel's checkboxes. */
    options: () => all('[role=dialog] label:has([type=checkbox])').map((label) => label.textContent),
    button: (name: string) => all('button').find((button) => button.textContent === name),
    /** Types over a column's filter, and gives the ids that are left. */
    async filter(column: number, text: string) {
      await f.enter(column);
      await press('Control+a');
      await (text ? type(text) : press('Backspace'));
      await t.keys('Enter');
      return f.ids();
    },
    async enter(column: number) {
      f.box(column).scrollIntoView({ block: 'nearest', inline: 'center' });
      await t.settle();
      await click(f.box(column));
    },
    async open(column: number) {
      f.box(column).scrollIntoView({ block: 'nearest', inline: 'center' });
      await t.settle();
      await click(t.header(column).querySelector('[part=filter-button]'));
      await until(f.panel);
      await t.settle();
    },
    async tick(label: string) {
      await click(all('[role=dialog] label').find((each) => each.textContent === label));
      await t.settle();
      return f.ids();
    },
  };
  return f;
}
