// The plain table in groups that are all open, each with a sum.
import { mount as mountPlain } from './rowbind.js';

export function mount(host, options) {
  const grid = mountPlain(host, { ...options, groupBy: 'note', attributes: { price: 'summary="sum"' } });
  void customElements.whenDefined('data-table').then(() => host.lastElementChild.expandAll());
  return grid;
}
