import type { ExportOptions } from '../../../../binding/commands/export.js';
import { DataError } from '../../../../protocol/data-error.js';
import { exportLayout } from '../../../exporting/export-layout.js';
import { trackedExport } from '../../../exporting/tracked-export.js';
import type { FieldDescription } from '../../../values/field-description.js';
import { TableExtension } from '../extension.js';
import { progressSite } from '../progress-site.js';

/** Exports what the table shows. */
export class Exporting extends TableExtension {
  /** The fields of the columns on show, under the columns' headers. A column with only a renderer has no values. */
  descriptions(): FieldDescription[] {
    this.table.host.redraw();
    return this.table.columns.all.flatMap(({ description }) => description ?? []);
  }

  async export(options: Omit<ExportOptions, 'fields'> = { format: 'csv' }): Promise<Response> {
    // A source that was added in this task is found in a microtask.
    await undefined;
    const { cursor } = this.table.source;
    if (!cursor) throw new DataError('The source has no records to export.');
    // A column that was added just now may name a related field.
    cursor.binding.readRelated();
    return trackedExport(progressSite(this.table), cursor, options, () => exportLayout(this.descriptions()));
  }
}
