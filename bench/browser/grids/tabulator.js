// Editable and sortable. Its lazy mode appends pages in order, and cannot go to a row that it has not loaded.
import {
  AjaxModule,
  EditModule,
  KeybindingsModule,
  PageModule,
  SortModule,
  Tabulator,
} from 'tabulator-tables';
import 'tabulator-tables/dist/css/tabulator.min.css';

Tabulator.registerModule([AjaxModule, PageModule, EditModule, SortModule, KeybindingsModule]);

export function mount(host, { total, columns, rowHeight, columnWidth, pageSize, fetchRows, saveValue }) {
  const element = host.appendChild(document.createElement('div'));
  new Tabulator(element, {
    height: '100%',
    rowHeight,
    index: 'ref',
    editTriggerEvent: 'dblclick',
    renderHorizontal: columns.length * columnWidth > innerWidth ? 'virtual' : 'basic',
    columns: columns.map((field) => ({ field, title: field, width: columnWidth, editor: 'input' })),
    columnDefaults: {
      editorParams: { selectContents: true },
      cellEdited: (cell) => saveValue(cell.getData(), cell.getField(), cell.getValue()),
    },
    progressiveLoad: 'scroll',
    paginationSize: pageSize,
    sortMode: 'remote',
    ajaxURL: '/rows',
    ajaxRequestFunc: async (_url, _config, { page, size }) => ({
      last_page: Math.ceil(total / size),
      data: await fetchRows((page - 1) * size, size),
    }),
  });
  return { scroller: () => element.querySelector('.tabulator-tableholder') };
}
