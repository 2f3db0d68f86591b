// The container of PKWARE's APPNOTE. fflate compresses, but its own container has no ZIP64, and so ends at 4 GB.
import { ZipDeflate } from 'fflate/browser';
import { toUtf8 } from '../../platform/bytes.js';

/** The quickest compression. XML repeats itself so much that a higher level gains little. */
export const LEVEL = 1;

/** In a field of four bytes, this says that the number stands in a ZIP64 record. */
const SEE_ZIP64 = 0xffffffff;
/** The versions of the format that a reader needs. */
const [PLAIN, ZIP64] = [20, 45];
/** The flag that says that the sizes and the checksum follow the data. */
const HAS_DESCRIPTOR = 8;
const DEFLATED = 8;
/** 1 January 1980, the first day that the format has. */
const DATE = 0x21;

const littleEndian =
  (size: number) =>
  (...values: number[]): number[] =>
    values.flatMap((value) => Array.from({ length: size }, (_, at) => Math.floor(value / 256 ** at) % 256));
const [u16, u32, u64] = [littleEndian(2), littleEndian(4), littleEndian(8)];
const record = (...fields: Iterable<number>[]): Uint8Array =>
  Uint8Array.from(fields.flatMap((field) => [...field]));

const SIGNATURE = {
  file: u32(0x04034b50),
  descriptor: u32(0x08074b50),
  listing: u32(0x02014b50),
  end64: u32(0x06064b50),
  locator64: u32(0x07064b50),
  end: u32(0x06054b50),
};
const METHOD = u16(HAS_DESCRIPTOR, DEFLATED, 0, DATE);

interface Entry {
  readonly name: Uint8Array;
  readonly offset: number;
  readonly deflate: ZipDeflate;
  packedBytes: number;
}

const sizesOf = ({ deflate, packedBytes }: Entry): number[] =>
  u32(deflate.crc >>> 0, packedBytes, deflate.size);

function listing(entry: Entry): Uint8Array {
  const { name, offset } = entry;
  const isFar = offset >= SEE_ZIP64;
  const extra = isFar ? [...u16(1, 8), ...u64(offset)] : [];
  const version = isFar ? ZIP64 : PLAIN;
  // The zeros are the length of a comment, a disk's number and two sets of attributes.
  const place = [...u16(name.length, extra.length, 0, 0, 0), ...u32(0, Math.min(offset, SEE_ZIP64))];
  return record(SIGNATURE.listing, u16(version, version), METHOD, sizesOf(entry), place, name, extra);
}

/** Writes an archive of any size, one file after the other. Each file must stay below 4 GB. */
export class ZipWriter {
  readonly #entries: Entry[] = [];
  readonly #pieces: Uint8Array[] = [];
  #offset: number;

  /** `offset` is how many bytes come before the archive. */
  constructor(offset = 0) {
    this.#offset = offset;
  }

  /** The bytes of the open file so far, before compression. */
  get fileBytes(): number {
    return this.#entries.at(-1)!.deflate.size;
  }

  open(path: string): void {
    const name = toUtf8(path);
    const entry = {
      name,
      offset: this.#offset,
      deflate: new ZipDeflate(path, { level: LEVEL }),
      packedBytes: 0,
    };
    entry.deflate.ondata = (error, data) => {
      if (error) throw error;
      entry.packedBytes += data.length;
      this.#put(data);
    };
    this.#entries.push(entry);
    this.#put(record(SIGNATURE.file, u16(PLAIN), METHOD, u32(0, 0, 0), u16(name.length, 0), name));
  }

  write(text: string): void {
    this.#entries.at(-1)!.deflate.push(toUtf8(text));
  }

  /** Ends the open file with its last text. */
  close(text: string): void {
    const entry = this.#entries.at(-1)!;
    entry.deflate.push(toUtf8(text), true);
    this.#put(record(SIGNATURE.descriptor, sizesOf(entry)));
  }

  /** Writes the list of the files, which ends the archive. */
  end(): void {
    const start = this.#offset;
    for (const entry of this.#entries) this.#put(listing(entry));
    const end = this.#offset;
    const [count, bytes] = [this.#entries.length, end - start];
    if (end >= SEE_ZIP64) {
      this.#put(
        record(SIGNATURE.end64, u64(44), u16(ZIP64, ZIP64), u32(0, 0), u64(count, count, bytes, start)),
      );
      this.#put(record(SIGNATURE.locator64, u32(0), u64(end), u32(1)));
    }
    this.#put(record(SIGNATURE.end, u16(0, 0, count, count), u32(bytes, Math.min(start, SEE_ZIP64)), u16(0)));
  }

  /** The bytes that have been made since the last call. */
  take(): Uint8Array[] {
    return this.#pieces.splice(0);
  }

  #put(piece: Uint8Array): void {
    this.#offset += piece.length;
    if (piece.length > 0) this.#pieces.push(piece);
  }
}
