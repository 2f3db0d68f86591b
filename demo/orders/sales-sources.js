const money = { format: 'currency', currency: 'GBP' };

/** All that the sales page can reach. */
export const salesSources = {
  order_lines: {
    table: 'order_lines',
    label: 'Order lines',
    write: ['update'],
    readonlyWhen: "order_id.status <> 'open'",
    computed: { amount: 'round(quantity * unit_price * (1 - discount), 2)' },
    fields: {
      product_id: { label: 'Product', lookup: { fill: 'unit_price=list_price' } },
      'order_id.ordered_on': { label: 'Ordered' },
      'order_id.status': { label: 'Order' },
      'order_id.employee_id': { label: 'Employee' },
      'order_id.customer_id': { label: 'Customer' },
      'order_id.customer_id.city': { label: 'City' },
      quantity: { min: 1, max: 999 },
      unit_price: money,
      discount: { format: 'percent' },
      amount: money,
    },
  },
  orders: { table: 'orders' },
  customers: { table: 'customers' },
  products: { table: 'products' },
  employees: { table: 'employees' },
};
