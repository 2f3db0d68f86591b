import { html, nothing, render } from 'lit';
import { DataColumn } from '../data-column/data-column.js';
import '../data-navigator/data-navigator.js';
import type { DataSource } from '../data-source/data-source.js';
import { DataSummary } from '../data-summary/data-summary.js';
import { DataTable } from '../data-table/data-table.js';
import { say } from '../shared/say.js';
import { fieldOptionsOf, formatOptionsOf } from '../values/field-options.js';
import type { PivotModel } from './pivot-model.js';

/** A framework sets properties, which a clone lacks. */
function copyOf(column: DataColumn): DataColumn {
  const names = [...DataColumn.elementProperties.keys()] as (keyof DataColumn)[];
  const properties = Object.fromEntries(names.map((name) => [name, column[name]]));
  return Object.assign(column.cloneNode(true) as DataColumn, properties);
}

function tableFor(host: Element, label: string): DataTable {
  const columns = [...host.children].filter((child) => child instanceof DataColumn);
  const table = Object.assign(new DataTable(), formatOptionsOf(host), {
    label,
    lookups: columns.length === 0,
  });
  table.append(...columns.map(copyOf));
  return table;
}

/** The cell's figure, which follows the edits in the dialog. The footer counts the records anyway. */
function figureFor(host: HTMLElement, source: DataSource, { spec, title }: PivotModel): unknown {
  const { field, kind } = spec.summary;
  if (field === undefined) return nothing;
  const options = { ...fieldOptionsOf(host), source, field, summary: kind };
  return html`<span class="figure">${title}: ${Object.assign(new DataSummary(), options)}</span>`;
}

/** Shows a source's records in a modal dialog. It does not close on an edit that cannot be saved. */
export function showRecords(
  host: HTMLElement,
  source: DataSource,
  title: string,
  model: PivotModel,
): HTMLDialogElement {
  const dialog = document.createElement('dialog');
  const table = tableFor(host, title);
  const navigator = Object.assign(document.createElement('data-navigator'), {
    source,
    buttons: 'position export-xlsx',
  });
  async function close(): Promise<void> {
    const { binding } = source.cursor;
    if (!binding.editing || (await binding.input.run((commands) => commands.finishEdits()))) dialog.close();
  }

  source.append(table);
  dialog.part.add('dialog');
  dialog.setAttribute('aria-labelledby', 'records-title');
  dialog.addEventListener('keydown', (event) => {
    // A form around the pivot must not take the dialog's keys for its own.
    event.stopPropagation();
    // The key that opened the dialog may still be held down.
    if (event.repeat && event.key === 'Enter' && !source.cursor.binding.editing) event.preventDefault();
  });
  dialog.addEventListener('cancel', (event) => {
    event.preventDefault();
    void close();
  });
  // A browser lets a page refuse only one Esc in a row.
  dialog.addEventListener('close', () =>
    source.dirty && dialog.isConnected ? dialog.showModal() : dialog.remove(),
  );
  render(
    html`<h2 id="records-title">${title}</h2>
      ${source}
      <div class="choices">
        ${navigator}${figureFor(host, source, model)}<button type="button" @click=${close}>
          ${say(host, 'Close')}
        </button>
      </div>`,
    dialog,
  );
  host.shadowRoot!.append(dialog);
  dialog.showModal();
  void table.updateComplete.then(() => table.focus());
  return dialog;
}
