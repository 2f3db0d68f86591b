/** The pages on the order database that show one theme each. The markup of each is the file of its name. */
export const TOUR = [
  {
    name: 'spreadsheet',
    title: 'Spreadsheet',
    summary:
      'Filter, select, copy, paste and undo. Changes stay pending until you commit them, in one transaction.',
    wide: true,
    sources: {
      order_lines: {
        table: 'order_lines',
        write: true,
        computed: { amount: 'round(quantity * unit_price * (1 - discount), 2)' },
        fields: {
          product_id: { lookup: { fill: 'unit_price=list_price' } },
          discount: { format: 'percent' },
        },
      },
      products: { table: 'products' },
    },
  },
  {
    name: 'languages',
    title: 'Languages',
    summary:
      'The nearest lang decides the built-in texts, numbers and dates. For a refusal from the server, save a name that another customer has.',
    sources: { customers: { table: 'customers', write: true } },
  },
];
