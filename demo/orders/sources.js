const money = { format: 'currency', currency: 'GBP' };
const onceShipped = "status <> 'open'";

const setOnAll =
  (values) =>
  async ({ records, input, update }) => {
    for (const record of records) await update(record, { ...values, ...input });
  };

/** All that the order pages can reach, with every rule that they keep. */
export const sources = {
  customers: {
    table: 'customers',
    label: 'Customers',
    recordLabel: 'name',
    write: true,
    fields: {
      email: { format: 'email', pattern: '.+@.+' },
      phone: { format: 'phone', emptyAsNull: true },
      terms: { label: 'Payment terms' },
      credit_limit: { ...money, placeholder: 'No limit' },
    },
  },
  orders: {
    table: 'orders',
    label: 'Orders',
    recordLabel: "'Order ' || id || ', ' || customer_id.name",
    sort: 'id DESC',
    write: true,
    readonly: ['id', 'status', 'shipped_on'],
    readonlyWhen: "status = 'paid'",
    computed: { total: 'coalesce(sum(order_lines.amount), 0)' },
    fields: {
      id: { label: 'Order' },
      customer_id: { label: 'Customer', readonlyWhen: onceShipped },
      ordered_on: { label: 'Ordered', default: 'today()', readonlyWhen: onceShipped },
      due_on: { label: 'Due', default: 'ordered_on + 5', readonlyWhen: onceShipped },
      shipped_on: { label: 'Shipped' },
      employee_id: { label: 'Taken by' },
      note: { emptyAsNull: true, placeholder: 'Printed on the invoice' },
      total: money,
    },
    checks: [
      { valid: 'due_on >= ordered_on', field: 'due_on', message: 'That is before the order was placed.' },
      {
        valid: 'shipped_on >= ordered_on',
        field: 'shipped_on',
        message: 'An order cannot ship before it was placed.',
      },
    ],
    actions: {
      ship: {
        label: 'Mark shipped',
        when: "status = 'open'",
        input: { shipped_on: { type: 'date', required: true, default: 'today()' } },
        run: setOnAll({ status: 'shipped' }),
      },
      pay: {
        label: 'Mark paid',
        when: "status = 'shipped'",
        confirm: 'A paid order can no longer be changed.',
        run: setOnAll({ status: 'paid' }),
      },
    },
  },
  order_lines: {
    table: 'order_lines',
    label: 'Order lines',
    recordLabel: "quantity || ' × ' || product_id.name",
    write: true,
    readonlyWhen: "order_id.status <> 'open'",
    computed: { amount: 'round(quantity * unit_price * (1 - discount), 2)' },
    fields: {
      product_id: { label: 'Product', lookup: { filter: 'NOT discontinued', fill: 'unit_price=list_price' } },
      quantity: { min: 1, max: 999 },
      unit_price: money,
      discount: { format: 'percent', max: 0.5 },
      amount: money,
    },
  },
  order_tags: { table: 'order_tags', label: 'Tags', write: true },
  tags: { table: 'tags' },
  products: { table: 'products', fields: { list_price: money } },
  employees: { table: 'employees' },
};
