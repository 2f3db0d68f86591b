// What the four apps have in common, and no framework has a say in.
import type { CellRenderer, Filter, Value } from 'rowbind';

export const FRAMEWORKS = ['Vue', 'Angular', 'Svelte', 'React'].map((name) => ({
  name,
  href: `/${name.toLowerCase()}/`,
}));

export const CUSTOMER_FIELDS = [
  { field: 'name', label: 'Name' },
  { field: 'contact', label: 'Contact' },
  { field: 'city', label: 'City' },
];

export const ORDER_COLUMNS = [
  { field: 'id', label: 'Order', width: 90 },
  { field: 'ordered_on', label: 'Ordered', width: 120 },
  { field: 'shipped_on', label: 'Shipped', width: 120 },
  { field: 'note', label: 'Note', width: 220 },
];

export const CATALOGUE = [
  {
    from: 'products',
    title: 'Products',
    columns: [
      { field: 'name', label: 'Product', width: 360 },
      { field: 'list_price', label: 'List price', width: 140 },
    ],
  },
  {
    from: 'employees',
    title: 'Staff',
    columns: [
      { field: 'name', label: 'Employee', width: 360 },
      { field: 'id', label: 'Number', width: 140 },
    ],
  },
];

export const STANDARD_LIMIT = '5000.00';

export function customersWhere(search: Value, minimum: Value): Filter | undefined {
  const and: Filter[] = [];
  if (search) and.push({ field: 'name', op: 'contains', value: String(search) });
  if (minimum !== null) and.push({ field: 'credit_limit', op: 'ge', value: minimum });
  return and.length ? { and } : undefined;
}

export function accountSummary(limit: Value, phone: Value): string {
  return `${limit === null ? 'No credit limit' : `Credit up to ${limit}`} · ${phone === null ? 'No phone' : phone}`;
}

export const statusBadge: CellRenderer = (status) => {
  const badge = document.createElement('span');
  badge.part.add('badge', `badge-${status}`);
  badge.textContent = String(status ?? '');
  return badge;
};
