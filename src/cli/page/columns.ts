import type { Field } from '../../protocol/field.js';
import { create } from './create.js';

/** A column for a field: a foreign key shows its label, and a number that is no key gets a sum. */
export function columnFor({ name, type, key, foreignKey }: Field): HTMLElement {
  const isAmount = /integer|decimal|float/.test(type) && !key && !foreignKey;
  return create('data-column', {
    field: name,
    ...(foreignKey && { lookup: '' }),
    ...(isAmount && { summary: 'sum' }),
  });
}

/** Restores a table's layout from the browser's storage, and stores each change. */
export function rememberLayout(table: HTMLElementTagNameMap['data-table'], name: readonly string[]): void {
  const key = `rowbind-layout ${JSON.stringify(name)}`;
  const attempt = (use: () => void): void => {
    try {
      use();
    } catch {
      // Storage is forbidden or full. The table works as well, and only forgets.
    }
  };
  attempt(() => {
    const stored = localStorage.getItem(key);
    if (stored) table.layout = stored;
  });
  table.addEventListener('layout-change', ({ detail }) =>
    attempt(() => localStorage.setItem(key, JSON.stringify(detail.layout))),
  );
}
