// A table, and the eyes and hands with which tests arrange its columns.
import { sendMouse } from '../../../support/browser/commands.js';
import { centreOf, click, mount, until } from '../mount.js';

export async function arrangeable(options = {}) {
  const t = await mount(options);
  const changes = [];
  t.table.addEventListener('layout-change', ({ detail }) => changes.push(detail.layout));
  const items = () => [...t.root.querySelectorAll('[role^=menuitem]')];
  const a = {
    ...t,
    changes,
    items,
    item: (label: string) => items().find((item) => item.textContent === label),
    /** The shown columns' labels from start to end, as the eye finds them. */
    order: () =>
      [...t.root.querySelectorAll('[role=columnheader]')]
        .sort((x, y) => x.ariaColIndex - y.ariaColIndex)
        .map((header) => header.textContent)
        .join(' '),
    async hover(column: number) {
      await sendMouse({ type: 'move', position: centreOf(t.header(column)) });
      await until(() => t.header(column).querySelector('[part=menu-button]'));
      // The button may come sooner than the code that follows the pointer.
      await t.table.updateComplete;
    },
    async openMenu(column: number) {
      await a.hover(column);
      await click(t.header(column).querySelector('[part=menu-button]'));
      await until(() => items().length);
    },
    async choose(...labels: string[]) {
      for (const label of labels) {
        await until(() => a.item(label), `The menu has no "${label}".`);
        await click(a.item(label));
        await t.settle();
      }
    },
    /** A point on a header's first line, a fraction of its width from its left edge. */
    at(column: number, fraction: number): [number, number] {
      const { left, top, width } = t.header(column).getBoundingClientRect();
      return [Math.round(left + width * fraction), Math.round(top + 12)];
    },
    /** Presses on a header and moves to a point, without letting go. */
    async lift(column: number, to: [number, number]) {
      await a.hover(column);
      await sendMouse({ type: 'move', position: a.at(column, 0.5) });
      await sendMouse({ type: 'down' });
      await sendMouse({ type: 'move', position: to });
    },
    async drop() {
      await sendMouse({ type: 'up' });
      await t.settle();
    },
  };
  return a;
}
