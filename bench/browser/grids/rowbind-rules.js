// As many columns as the plain table, of which three have a format and one is computed, and two rules.
import { mount as mountPlain } from './rowbind.js';

export const mount = (host, options) =>
  mountPlain(host, {
    ...options,
    endpoint: options.endpoint.replace('/api/', '/derived/'),
    columns: options.columns.with(-1, 'worth'),
    attributes: {
      qty: 'format="number"',
      price: 'format="currency" currency="USD"',
      worth: 'format="currency" currency="USD"',
    },
    // The first holds for one row in four, and the second for one in ten.
    rules: `<data-rule when="status = 'open' AND day < today()" tone="danger" name="overdue"></data-rule>
      <data-rule when="price * 2 > 1800" tone="warning" field="price"></data-rule>`,
  });
