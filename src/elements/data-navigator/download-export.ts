import type { DataCursor } from '../../binding/data-cursor.js';
import { DataError } from '../../protocol/data-error.js';
import { announce } from '../announcing/announce.js';
import { localeOf } from '../shared/ancestors.js';
import { say } from '../shared/say.js';
import { saveFile } from '../shared/save-file.js';
import { numeralsOf } from '../../protocol/locale/numerals.js';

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

/** Saves a source's rows as a CSV file, once all of it has arrived: half a file would pass for the whole. */
export async function downloadExport(host: Element, cursor: DataCursor): Promise<true> {
  const { from } = cursor;
  announce(host, say(host, 'Exporting…'), { topic: downloadExport });
  // Where the decimal sign is a comma, Excel splits lines at semicolons, and takes 7.77 for text or a date.
  const signs = numeralsOf(localeOf(host)).point === ',' ? ({ delimiter: ';', decimal: ',' } as const) : {};
  const response = await cursor.export({ format: 'csv', ...signs });
  const file = await response.blob().catch((cause: unknown) => {
    throw new DataError('The export broke off, so no file was saved.', { code: 'network', cause });
  });
  const name = fileNameOf(response) ?? `${from}.csv`;
  saveFile(file, name);
  announce(host, say(host, 'Exported {name}.', { name }), { topic: downloadExport });
  return true;
}
