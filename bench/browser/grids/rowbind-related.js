// The plain table, with related fields of one and of two steps as its last columns.
import { mount as mountPlain } from './rowbind.js';

export const mount = (host, options) =>
  mountPlain(host, {
    ...options,
    endpoint: options.endpoint.replace('/api/', '/derived/'),
    columns: [...options.columns.slice(0, -2), 'qty.city', 'qty.qty.name'],
  });
