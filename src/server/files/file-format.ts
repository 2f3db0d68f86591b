import { DataError } from '../../protocol/data-error.js';
import type { SpooledFile } from './spooled-file.js';

export const emptyFile = (): DataError => new DataError('The file is empty.');

export const notATable = (): DataError =>
  new DataError('The file is neither CSV nor an Excel workbook. Save it as .xlsx or CSV.');

export const encrypted = (): DataError =>
  new DataError('The workbook is protected by a password. Save a copy without one.');

export const otherFormat = (format: string): DataError =>
  new DataError('The file is in the format {format}. Save it as .xlsx or CSV.', { args: { format } });

const SIGNATURES: readonly (readonly [start: RegExp, format: string])[] = [
  [/^%PDF-/, 'PDF'],
  [/^\x89PNG/, 'PNG'],
  [/^\xff\xd8\xff/, 'JPEG'],
  [/^SQLite format 3\0/, 'SQLite'],
  [/^\{\\rtf/, 'RTF'],
];

/** Programs give these the extension .xls or .csv, since Excel opens them all the same. */
const MARKUP: readonly (readonly [start: RegExp, format: string])[] = [
  [/^\s*(<(!doctype html|html|head|body|meta|table|div|style)[\s>]|<!--|MIME-Version:)/i, 'HTML'],
  [/^\s*<\?xml\s/, 'XML'],
  [/^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:/, 'JSON'],
];

/** Throws if the start of a text file is that of another format than CSV. */
export function refuseMarkup(start: string): void {
  const format = MARKUP.find(([pattern]) => pattern.test(start))?.[1];
  if (format) throw otherFormat(format);
}

/** An old workbook and an encrypted one have the same container, whose directory names what it holds. */
async function compoundFileError(file: SpooledFile, head: Uint8Array): Promise<DataError> {
  const view = new DataView(head.buffer, head.byteOffset, head.length);
  const at = head.length < 52 ? Infinity : (view.getUint32(48, true) + 1) * 2 ** view.getUint16(30, true);
  const directory = at < file.size ? new TextDecoder('utf-16le').decode(await file.read(at, 4096)) : '';
  return /Encrypt|DataSpaces/.test(directory) ? encrypted() : otherFormat('Excel 97-2003 (.xls)');
}

/** Tells a file's format by its first bytes. */
export async function formatOf(file: SpooledFile): Promise<'xlsx' | 'text'> {
  if (file.size === 0) throw emptyFile();
  const head = await file.read(0, 64);
  const start = String.fromCharCode(...head);
  if (['PK\x03\x04', 'PK\x05\x06'].includes(start.slice(0, 4))) return 'xlsx';
  if (start.startsWith('\xd0\xcf\x11\xe0')) throw await compoundFileError(file, head);
  if (start.startsWith('\x1f\x8b')) throw otherFormat('gzip');
  const format = SIGNATURES.find(([pattern]) => pattern.test(start))?.[1];
  if (format) throw otherFormat(format);
  return 'text';
}
