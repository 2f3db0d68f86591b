import type { ExportLayout, ExportOptions } from '../../binding/commands/export.js';
import { DataError } from '../../protocol/data-error.js';
import { announce } from '../announcing/announce.js';
import { exportLayout } from '../exporting/export-layout.js';
import { EXPORT_TOPIC, trackedExport } from '../exporting/tracked-export.js';
import { localeOf } from '../shared/ancestors.js';
import { placePopup } from '../shared/place-popup.js';
import type { ProgressSite } from '../shared/progress-bar.js';
import { say } from '../shared/say.js';
import { saveFile } from '../shared/save-file.js';
import { numeralsOf } from '../../protocol/locale/numerals.js';
import type { SourceController } from '../shared/source-controller.js';
import { FieldDescription } from '../values/field-description.js';

/** What a button's work is given. */
export interface TaskContext {
  readonly host: Element;
  readonly source: SourceController;
  readonly button: HTMLButtonElement;
  /** Given by an element that exports something other than the source's rows. */
  readonly layout?: () => ExportLayout;
}

function fileNameOf({ headers }: Response): string | undefined {
  const disposition = headers.get('Content-Disposition') ?? '';
  const encoded = /filename\*=utf-8''([^;\s]+)/i.exec(disposition)?.[1];
  try {
    if (encoded) return decodeURIComponent(encoded);
  } catch {
    // The plain name beside it will do.
  }
  return /filename="([^"]+)"/i.exec(disposition)?.[1];
}

/** The bar hangs below its button, so that nothing moves when it comes. Tab reaches it after the toolbar. */
function siteOf({ host, button }: TaskContext): ProgressSite {
  return {
    host,
    place(bar) {
      if (!button.isConnected) return undefined;
      bar.popover = 'manual';
      host.shadowRoot!.append(bar);
      bar.showPopover();
      return placePopup(bar, button, { gap: 8 });
    },
    takeFocus() {
      // A busy button is disabled while it lacks focus.
      button.disabled = false;
      button.focus();
    },
  };
}

/** Saves the file once all of it has arrived: half a file would pass for the whole. False when the user cancels. */
async function download(
  context: TaskContext,
  options: ExportOptions,
  layout?: () => ExportLayout,
): Promise<boolean> {
  const { host, source } = context;
  const cursor = source.cursor!;
  const { from } = cursor;
  let isCancelled = false;
  const site = { ...siteOf(context), cancelled: () => void (isCancelled = true) };
  try {
    const response = await trackedExport(site, cursor, options, context.layout ?? layout);
    const file = await response.blob().catch((cause: unknown) => {
      throw new DataError('The export broke off, so no file was saved.', { code: 'network', cause });
    });
    const name = fileNameOf(response) ?? `${from}.${options.format}`;
    saveFile(file, name);
    announce(host, say(host, 'Exported {name}.', { name }), { topic: EXPORT_TOPIC });
    return true;
  } catch (error) {
    // A browser may report a body that was cancelled as any other that failed.
    if (isCancelled) return false;
    throw error;
  }
}

/** The source's own fields and stored values, for another program to read. */
export function downloadCsv(context: TaskContext): Promise<boolean> {
  // Where the decimal sign is a comma, Excel splits lines at semicolons, and takes 7.77 for text or a date.
  const hasComma = numeralsOf(localeOf(context.host)).point === ',';
  return download(context, { format: 'csv', ...(hasComma && { delimiter: ';', decimal: ',' }) });
}

/** What the source's table shows, or without one its fields with their labels and formats. */
export function downloadXlsx(context: TaskContext): Promise<boolean> {
  const { host, source } = context;
  const fields = (): FieldDescription[] =>
    source.cursor!.fields.map((field) => new FieldDescription(host, field, {}, source.binding));
  return download(context, { format: 'xlsx' }, () => source.tableExport() ?? exportLayout(fields()));
}
