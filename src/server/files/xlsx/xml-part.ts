// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- An ambient module cannot be imported.
/// <reference path="./saxen.d.ts" />
import { Parser } from 'saxen';
import { DataError } from '../../../protocol/data-error.js';
import { wholeUtf8 } from '../csv/decoded-text.js';
import { damaged, tooLarge, type ZipArchive, type ZipEntry } from './zip-archive.js';

/** The most bytes of a part that describes the workbook, such as its styles. */
const MAX_SMALL_PART = 32 * 1024 * 1024;
const MAX_DEPTH = 100;
/** Attributes take many times their size once they are parsed. */
const MAX_TAG = 1024 * 1024;
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export type Attributes = () => Readonly<Record<string, string | undefined>>;

/** Names come without their prefix. Attributes come as they are written. */
export interface XmlListener {
  open(name: string, attributes: Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
  /** Set if the part is a long list of one element. */
  readonly list?: {
    readonly element: string;
    /**
     * Reads the plain elements that follow one that has just closed, which is twice as fast as parsing them. Returns
     * where the parser is to go on.
     */
    takePlain(xml: string, at: number): number;
    /** Whether what has been read should be passed on before any more is. */
    isFull?(): boolean;
  };
}

/** XML's own entities, and characters by number. saxen's decoder cuts those beyond the basic plane. */
export function decodeXml(text = ''): string {
  if (!text.includes('&')) return text;
  return text.replace(
    /&(?:#(\d+)|#x([\da-f]+)|(amp|lt|gt|quot|apos));/gi,
    (all, decimal?: string, hex?: string, name?: string) => {
      if (name) return ENTITIES[name] ?? all;
      const code = hex ? parseInt(hex, 16) : Number(decimal);
      if (code > 0x10ffff) throw damaged();
      return String.fromCodePoint(code);
    },
  );
}

/** A workbook writes what XML cannot hold as `_x000D_`. */
export const unescapeText = (text: string): string =>
  text.includes('_x')
    ? text.replace(/_x([\da-fA-F]{4})_/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    : text;

const localName = (name: string): string => (name.length > 2 ? name.slice(name.indexOf(':') + 1) : name);
const withLineFeeds = (text: string): string => (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);

async function* textOfPart(archive: ZipArchive, entry: ZipEntry): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let rest: Uint8Array = new Uint8Array();
  const decode = (bytes: Uint8Array, stream: boolean): string => {
    try {
      return decoder!.decode(bytes, { stream });
    } catch {
      throw damaged();
    }
  };
  for await (let bytes of archive.read(entry)) {
    const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
    decoder ??= new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
    if (decoder.encoding !== 'utf-8') {
      yield decode(bytes, true);
      continue;
    }
    if (rest.length) {
      const joined = new Uint8Array(rest.length + bytes.length);
      joined.set(rest);
      joined.set(bytes, rest.length);
      bytes = joined;
    }
    const length = wholeUtf8(bytes);
    rest = bytes.slice(length);
    yield decode(bytes.subarray(0, length), false);
  }
}

/** Parses a part. After each piece, and whenever the listener is full, it yields about how much of the part is done. */
export async function* parsePart(
  archive: ZipArchive,
  entry: ZipEntry,
  listener: XmlListener,
): AsyncGenerator<number> {
  const { reading } = archive;
  const { list } = listener;
  const parser = new Parser();
  let [depth, done, pending] = [0, 0, ''];
  /** How much the parser has been given since it last found anything. */
  let unparsed = 0;
  let closed: string | undefined;
  parser.on('openTag', (name, attributes) => {
    if (++depth > MAX_DEPTH) throw damaged();
    if (unparsed > MAX_TAG) throw tooLarge(MAX_TAG);
    unparsed = 0;
    listener.open(localName(name), attributes);
  });
  parser.on('closeTag', (name) => {
    depth--;
    unparsed = 0;
    closed = localName(name);
    listener.close?.(closed);
  });
  parser.on('text', (text) => {
    unparsed = 0;
    listener.text?.(decodeXml(withLineFeeds(text)));
  });
  parser.on('cdata', (text) => {
    unparsed = 0;
    listener.text?.(withLineFeeds(text));
  });
  parser.on('attention', () => {
    throw new DataError(
      'The workbook defines entities, which could unpack to any size. Open it in a spreadsheet, and save it again.',
      { code: 'limit' },
    );
  });
  parser.on('error', () => {
    throw damaged();
  });

  const endTag = new RegExp(`</(?:[\\w.-]+:)?${list?.element}\\s*>`, 'g');
  function* write(xml: string): Generator<number> {
    let at = 0;
    while (list && ((endTag.lastIndex = at), endTag.test(xml))) {
      closed = undefined;
      parser.write(xml.slice(at, (at = endTag.lastIndex)));
      if (closed === list.element) at = list.takePlain(xml, at);
      if (list.isFull?.()) yield done / entry.size;
    }
    parser.write(xml.slice(at));
  }

  for await (const text of textOfPart(archive, entry)) {
    pending += text;
    done += text.length;
    if (unparsed + pending.length > reading.rowLength) throw reading.tooLong();
    // The parser starts an unfinished text again with each piece, so a long one waits until it has doubled.
    if (pending.length < unparsed) continue;
    // Counting one character beforehand shows afterwards whether anything was found.
    unparsed++;
    yield* write(pending);
    if (unparsed) unparsed += pending.length - 1;
    pending = '';
    yield done / entry.size;
  }
  yield* write(pending);
  parser.end();
  yield 1;
}

/** Parses all of a part, if the workbook has it. */
export async function readPart(
  archive: ZipArchive,
  name: string | undefined,
  listener: XmlListener,
  limit = MAX_SMALL_PART,
): Promise<void> {
  const entry = name === undefined ? undefined : archive.entry(name);
  if (!entry) return;
  if (entry.size > limit) throw tooLarge(limit);
  const pieces = parsePart(archive, entry, listener);
  while (!(await pieces.next()).done);
}
