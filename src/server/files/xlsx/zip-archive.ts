// fflate finds entries only in an archive that it holds whole, or by reading all of it in order. A workbook's parts are
// needed in another order, and its sheet twice, so the directory is read here and fflate only inflates.
import { Inflate } from 'fflate';
import { DataError } from '../../../protocol/data-error.js';
import { limitError } from '../../limits.js';
import { encrypted } from '../file-format.js';
import type { Reading } from '../reading.js';
import type { SpooledFile } from '../spooled-file.js';

const [END, END_64, LOCATOR_64, ENTRY, LOCAL_ENTRY] = [
  0x06054b50, 0x06064b50, 0x07064b50, 0x02014b50, 0x04034b50,
];
/** In a field of 32 bits, this says that the number stands in a wider one. */
const WIDE = 0xffffffff;
const MAX_ENTRIES = 10_000;
const MAX_DIRECTORY_BYTES = 4 * 1024 * 1024;
const CHUNK = 64 * 1024;
/** What is inflated at once. It can grow a thousandfold. */
const SLICE = 4096;

export interface ZipEntry {
  readonly flags: number;
  readonly method: number;
  readonly checksum: number;
  readonly packedSize: number;
  readonly size: number;
  readonly offset: number;
}

export const damaged = (): DataError =>
  new DataError('The workbook is damaged or incomplete. Open it in a spreadsheet, and save it again.');

export const tooLarge = (limit: number): DataError =>
  limitError(
    'The workbook, or a part of it, unpacks to more than {limit} bytes. Save the sheet as CSV.',
    limit,
  );

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

function crc32(bytes: Uint8Array, earlier: number): number {
  let crc = ~earlier;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]!) & 255]! ^ (crc >>> 8);
  return ~crc;
}

async function viewOf(file: SpooledFile, offset: number, length: number): Promise<DataView> {
  if (offset < 0 || offset + length > file.size) throw damaged();
  const bytes = await file.read(offset, length);
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

const wideAt = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

async function directoryOf(file: SpooledFile): Promise<DataView> {
  // A comment of up to 64 kB may follow the last record.
  const length = Math.min(file.size, 0xffff + 42);
  const tail = await viewOf(file, file.size - length, length);
  let at = length - 22;
  while (at >= 0 && tail.getUint32(at, true) !== END) at--;
  if (at < 0) throw damaged();
  let [size, offset] = [tail.getUint32(at + 12, true), tail.getUint32(at + 16, true)];
  if (at >= 20 && tail.getUint32(at - 20, true) === LOCATOR_64) {
    const end = await viewOf(file, wideAt(tail, at - 12), 56);
    if (end.getUint32(0, true) !== END_64) throw damaged();
    [size, offset] = [wideAt(end, 40), wideAt(end, 48)];
  }
  if (size > MAX_DIRECTORY_BYTES) throw tooManyParts();
  return viewOf(file, offset, size);
}

const tooManyParts = (): DataError =>
  limitError('A workbook can have at most {limit} parts. Save the sheet as CSV.', MAX_ENTRIES);

function entriesOf(view: DataView): Map<string, ZipEntry> {
  const entries = new Map<string, ZipEntry>();
  const [short, long] = [
    (at: number): number => view.getUint16(at, true),
    (at: number): number => view.getUint32(at, true),
  ];
  const decoder = new TextDecoder();
  for (let at = 0; at + 46 <= view.byteLength && long(at) === ENTRY;) {
    const extras = at + 46 + short(at + 28);
    const extrasEnd = extras + short(at + 30);
    let extra = extras;
    while (extra + 4 <= extrasEnd && short(extra) !== 1) extra += 4 + short(extra + 2);
    let wide = extra - 4;
    const [size = 0, packedSize = 0, offset = 0] = [24, 20, 42].map((field) =>
      long(at + field) === WIDE && extra < extrasEnd ? wideAt(view, (wide += 8)) : long(at + field),
    );
    const name = decoder.decode(new Uint8Array(view.buffer, view.byteOffset + at + 46, short(at + 28)));
    const entry = {
      flags: short(at + 8),
      method: short(at + 10),
      checksum: long(at + 16),
      packedSize,
      size,
      offset,
    };
    entries.set(name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase(), entry);
    if (entries.size > MAX_ENTRIES) throw tooManyParts();
    at = extrasEnd + short(at + 32);
  }
  return entries;
}

export class ZipArchive {
  readonly #file: SpooledFile;
  readonly #entries: ReadonlyMap<string, ZipEntry>;
  readonly #checked = new Set<ZipEntry>();

  private constructor(
    file: SpooledFile,
    entries: ReadonlyMap<string, ZipEntry>,
    readonly reading: Reading,
  ) {
    this.#file = file;
    this.#entries = entries;
  }

  static async open(file: SpooledFile, reading: Reading): Promise<ZipArchive> {
    const directory = await directoryOf(file);
    let entries: Map<string, ZipEntry>;
    try {
      entries = entriesOf(directory);
    } catch (error) {
      throw error instanceof RangeError ? damaged() : error;
    }
    const limit = reading.options.limits.importUnpackedBytes;
    if ([...entries.values()].reduce((sum, { size }) => sum + size, 0) > limit) throw tooLarge(limit);
    return new ZipArchive(file, entries, reading);
  }

  get names(): string[] {
    return [...this.#entries.keys()];
  }

  entry(name: string): ZipEntry | undefined {
    return this.#entries.get(name.toLowerCase());
  }

  /** An entry's bytes, in pieces. None grows beyond the size that it declares, which has been held to the limit. */
  async *read(entry: ZipEntry): AsyncGenerator<Uint8Array> {
    if (entry.flags & 1) throw encrypted();
    const local = await viewOf(this.#file, entry.offset, 30);
    const start = entry.offset + 30 + local.getUint16(26, true) + local.getUint16(28, true);
    const end = start + entry.packedSize;
    if (local.getUint32(0, true) !== LOCAL_ENTRY || end > this.#file.size || ![0, 8].includes(entry.method))
      throw damaged();
    const pieces: Uint8Array[] = [];
    const inflate = new Inflate((piece) => pieces.push(piece));
    const isChecked = this.#checked.has(entry);
    let [size, checksum] = [0, 0];
    for (let offset = start; offset < end; offset += CHUNK) {
      const chunk = await this.#file.read(offset, Math.min(CHUNK, end - offset));
      for (let at = 0; at < chunk.length; at += SLICE) {
        const slice = chunk.subarray(at, at + SLICE);
        try {
          if (entry.method === 0) pieces.push(slice);
          else inflate.push(slice, offset + at + slice.length === end);
        } catch {
          throw damaged();
        }
        await this.reading.pause();
        for (const piece of pieces.splice(0)) {
          if ((size += piece.length) > entry.size) throw tooLarge(entry.size);
          if (!isChecked) checksum = crc32(piece, checksum);
          for (let from = 0; from < piece.length; from += CHUNK) {
            if (from) await this.reading.pause();
            yield piece.subarray(from, from + CHUNK);
          }
        }
      }
    }
    if (size !== entry.size || (!isChecked && checksum >>> 0 !== entry.checksum)) throw damaged();
    this.#checked.add(entry);
  }
}
