import { shopScreen, source } from '../shop/shop-screen.js';

export const pivot = (attributes, inside = '') => `<data-pivot ${attributes}>${inside}</data-pivot>`;

/** The shop with a pivot in it, and the ways to read that. */
export async function pivotScreen(markup, options = {}) {
  const s = await shopScreen(markup, options);
  const element = s.$('data-pivot');
  const root = element.shadowRoot;
  const all = (selector, within = root) => [...within.querySelectorAll(selector)];
  const textsOf = (row) => [...row.children].map((cell) => cell.textContent.trim());
  const records = () => root.querySelector('dialog data-source');
  return {
    ...s,
    ...{ element, root, all, records },
    part: (name) => root.querySelector(`[part~=${name}]`),
    head: () => all('[part~=grid] thead tr').map((row) => all('th', row).map((cell) => cell.textContent)),
    body: () => all('[part~=grid] [part=row]').map((row) => textsOf(row).join('|')),
    cell: (row, column) => root.getElementById(`cell-${row}-${column}`),
    current: () => root.querySelector('table').getAttribute('aria-activedescendant'),
    /** The keys of the records in the dialog. */
    async recordIds() {
      await records().settled();
      const found = Array.from({ length: records().rowCount }, (_, at) => records().recordAt(at));
      return (await Promise.all(found)).map((record) => record.value('id'));
    },
  };
}

export const ordersPivot = (attributes, { on = '', inside = '', ...options } = {}) =>
  pivotScreen(source('orders', pivot(attributes, inside), on), options);
