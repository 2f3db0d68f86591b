export const categorySources = {
  categories: {
    table: 'categories',
    label: 'Categories',
    write: true,
    tree: 'parent_id',
    fields: { margin: { format: 'percent', min: 0, max: 1 } },
  },
};
