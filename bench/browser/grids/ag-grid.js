// AG Grid Community's infinite row model, editable and sortable, with only the modules that this takes.
import {
  createGrid,
  InfiniteRowModelModule,
  NumberEditorModule,
  ScrollApiModule,
  TextEditorModule,
  themeQuartz,
} from 'ag-grid-community';

export function mount(host, { total, columns, rowHeight, columnWidth, pageSize, fetchRows, saveValue }) {
  const api = createGrid(
    host,
    {
      theme: themeQuartz,
      rowModelType: 'infinite',
      rowHeight,
      headerHeight: rowHeight,
      cacheBlockSize: pageSize,
      maxBlocksInCache: 20,
      columnDefs: columns.map((field) => ({
        field,
        width: columnWidth,
        editable: true,
        sortable: true,
        cellEditor: /^(qty|price)/.test(field) ? 'agNumberCellEditor' : 'agTextCellEditor',
      })),
      onCellValueChanged: ({ data, colDef, newValue }) => saveValue(data, colDef.field, newValue),
      datasource: {
        getRows: ({ startRow, endRow, successCallback }) =>
          fetchRows(startRow, endRow - startRow).then((rows) => successCallback(rows, total)),
      },
    },
    { modules: [InfiniteRowModelModule, TextEditorModule, NumberEditorModule, ScrollApiModule] },
  );
  return {
    scroller: () => host.querySelector('.ag-grid-viewport'),
    show: (row) => api.ensureIndexVisible(row, 'top'),
  };
}
