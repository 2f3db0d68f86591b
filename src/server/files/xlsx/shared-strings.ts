import { damaged, tooLarge, type ZipArchive } from './zip-archive.js';
import { decodeXml, readPart, unescapeText } from './xml-part.js';

/** The most memory that a workbook's texts may take. Any cell may refer to any of them, so all are held. */
const MAX_BYTES = 256 * 1024 * 1024;
const PAGE = 256 * 1024;
/** Ends each text. UTF-8 never has this byte. */
const END = 0xff;
const CACHE_SLOTS = 4096;
const PLAIN = /<si><t(?: xml:space="preserve")?>([^<\r]*)<\/t><\/si>/y;

/** A workbook's texts, as UTF-8 outside the heap, where they take a fraction of the room. */
export class SharedStrings {
  readonly #encoder = new TextEncoder();
  readonly #decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  readonly #pages: Uint8Array[] = [];
  /** For each text, its page times `PAGE` plus its start. */
  #places = new Uint32Array(1024);
  #count = 0;
  #used = PAGE;
  #bytes = 0;
  readonly #cachedIndexes = new Int32Array(CACHE_SLOTS).fill(-1);
  readonly #cached = new Array<string>(CACHE_SLOTS).fill('');

  add(text: string): void {
    // A long text gets a page of its own.
    const own = text.length * 3 >= PAGE ? this.#encoder.encode(text) : undefined;
    if (own || this.#used + text.length * 3 >= PAGE) {
      this.#pages.push(own ?? new Uint8Array(PAGE));
      this.#bytes += own?.length ?? PAGE;
      this.#used = 0;
    }
    if (this.#bytes + 4 * this.#count > MAX_BYTES) throw tooLarge(MAX_BYTES);
    if (this.#count === this.#places.length) {
      const places = new Uint32Array(2 * this.#count);
      places.set(this.#places);
      this.#places = places;
    }
    this.#places[this.#count++] = (this.#pages.length - 1) * PAGE + this.#used;
    if (own) this.#used = PAGE;
    else {
      const page = this.#pages.at(-1)!;
      this.#used += this.#encoder.encodeInto(text, page.subarray(this.#used)).written;
      page[this.#used++] = END;
    }
  }

  get(index: number): string {
    if (!(Number.isInteger(index) && index >= 0 && index < this.#count)) throw damaged();
    const slot = index % CACHE_SLOTS;
    if (this.#cachedIndexes[slot] === index) return this.#cached[slot]!;
    const place = this.#places[index]!;
    const page = this.#pages[Math.floor(place / PAGE)]!;
    const end = page.indexOf(END, place % PAGE);
    const text = this.#decoder.decode(page.subarray(place % PAGE, end < 0 ? undefined : end));
    if (text.length < 200) {
      this.#cachedIndexes[slot] = index;
      this.#cached[slot] = text;
    }
    return text;
  }
}

export async function readSharedStrings(
  archive: ZipArchive,
  part: string | undefined,
): Promise<SharedStrings> {
  const { reading } = archive;
  const strings = new SharedStrings();
  let [text, isText, isPhonetic] = ['', false, false];
  await readPart(
    archive,
    part,
    {
      list: {
        element: 'si',
        takePlain(xml, at) {
          for (let plain; (PLAIN.lastIndex = at), (plain = PLAIN.exec(xml)); at = PLAIN.lastIndex) {
            strings.add(unescapeText(decodeXml(plain[1])));
          }
          return at;
        },
      },
      open(name) {
        // A phonetic run says how Japanese text is pronounced, and is no part of it.
        if (name === 'rPh') isPhonetic = true;
        isText = name === 't' && !isPhonetic;
      },
      text(piece) {
        if (isText && (text += piece).length > reading.cellLength) throw reading.tooLong();
      },
      close(name) {
        isText = false;
        if (name === 'rPh') isPhonetic = false;
        if (name !== 'si') return;
        strings.add(unescapeText(text));
        text = '';
      },
    },
    Infinity,
  );
  return strings;
}
