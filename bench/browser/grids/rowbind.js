// As it comes: editable, sortable, with row numbers, and with numbers and dates in the reader's locale.
// The page loads dist/rowbind.js by a script tag.
// `attributes` has more for some fields' columns, `rules` is markup, and `groupBy` is the table's.
export function mount(
  host,
  { columns, rowHeight, columnWidth, endpoint, attributes = {}, rules = '', groupBy = '' },
) {
  host.innerHTML = `<data-source id="items" endpoint="${endpoint}" from="item"></data-source>
    <data-table source="items" ${groupBy && `group-by="${groupBy}"`} style="height: 100%; --rowbind-row-height: ${rowHeight}px">
      ${columns.map((field) => `<data-column field="${field}" width="${columnWidth}" ${attributes[field] ?? ''}></data-column>`).join('')}
      ${rules}
    </data-table>`;
  const table = host.lastElementChild;
  return {
    rebases: true,
    counted: () => host.firstElementChild.settled(),
    scroller: () => table.shadowRoot.querySelector('[part=grid]'),
    show: (row) => table.scrollToRow(row),
  };
}
