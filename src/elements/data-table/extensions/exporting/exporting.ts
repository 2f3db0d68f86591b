import type { ExportOptions } from '../../../../binding/commands/export.js';
import type { ExportLayout } from '../../../../binding/commands/export.js';
import { DataError } from '../../../../protocol/data-error.js';
import { exportLayout } from '../../../exporting/export-layout.js';
import { trackedExport } from '../../../exporting/tracked-export.js';
import { TableExtension } from '../extension.js';
import { Outline } from '../outline/outline.js';
import { progressSite } from '../progress-site.js';

/** Exports what the table shows. */
export class Exporting extends TableExtension {
  /** The fields of the columns on show, under the columns' headers. A column with only a renderer has no values. */
  layout(): ExportLayout {
    this.table.host.redraw();
    const columns = this.table.columns.all.filter(({ description }) => description);
    const groups = this.table.get(Outline).nested?.headings.exported(columns);
    return { ...exportLayout(columns.map(({ description }) => description!)), ...(groups && { groups }) };
  }

  async export(options: Omit<ExportOptions, 'fields'> = { format: 'csv' }): Promise<Response> {
    // A source that was added in this task is found in a microtask.
    await undefined;
    const { cursor } = this.table.source;
    if (!cursor) throw new DataError('The source has no records to export.');
    // A column that was added just now may name a related field.
    cursor.binding.readRelated();
    return trackedExport(progressSite(this.table), cursor, options, () => this.layout());
  }
}
