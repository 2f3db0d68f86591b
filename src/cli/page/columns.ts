import type { Field } from '../../protocol/field.js';
import { create } from './create.js';
import { remembered } from './remembered.js';

/** `id`, `order_id` or `OrderId`, but not `paid`. A view declares no keys, so there only the name tells. */
const KEY_NAME = /(^|[_ ])(id|Id|ID)$|[a-z]I[dD]$/;

/** A column for a field. A number that is no key gets a sum. */
export function columnFor({ name, type, key, foreignKey }: Field): HTMLElement {
  const isAmount = /integer|decimal|float/.test(type) && !key && !foreignKey && !KEY_NAME.test(name);
  return create('data-column', { field: name, ...(isAmount && { summary: 'sum' }) });
}

/** Restores a table's layout from the browser's storage, and stores each change. */
export function rememberLayout(table: HTMLElementTagNameMap['data-table'], name: readonly string[]): void {
  const layout = remembered('layout', name);
  const stored = layout.read();
  if (stored) table.layout = stored;
  table.addEventListener('layout-change', ({ detail }) => layout.write(JSON.stringify(detail.layout)));
}
