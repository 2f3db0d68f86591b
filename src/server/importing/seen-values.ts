/** Small tables grow one at a time, so that the old and the new copy of all of them are never held at once. */
const TABLES = 64;
/** Each slot holds the two halves of a hash, and a row. Row 0 marks a free one. */
const SLOT = 3;

function mix(hash: number): number {
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** The position of a hash in a table, or else of the free slot where it belongs. */
function slotOf(table: Int32Array, high: number, low: number): number {
  let at = ((low >>> 0) % (table.length / SLOT)) * SLOT;
  while (table[at + 2] !== 0 && (table[at] !== high || table[at + 1] !== low))
    at = (at + SLOT) % table.length;
  return at;
}

function grown(table: Int32Array): Int32Array {
  const larger = new Int32Array(Math.ceil((table.length / SLOT) * 1.5) * SLOT);
  for (let at = 0; at < table.length; at += SLOT) {
    if (table[at + 2] === 0) continue;
    const to = slotOf(larger, table[at]!, table[at + 1]!);
    for (let part = 0; part < SLOT; part++) larger[to + part] = table[at + part]!;
  }
  return larger;
}

/**
 * The row in which each text first stood. A `Map` of a million texts would take over 100 MB, so this keeps hashes of 64
 * bits, in about 20 MB. Of files that large, one in thirty million has two texts with the same hash.
 */
export class SeenValues {
  readonly #tables: Int32Array[] = Array.from({ length: TABLES }, () => new Int32Array(4 * SLOT));
  readonly #sizes = new Int32Array(TABLES);

  /** The row that had a text before, if any. Otherwise the text is noted for `row`, if that is given. */
  firstRow(text: string, row?: number): number | undefined {
    let [high, low] = [0x811c9dc5, text.length];
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      high = mix(high ^ unit);
      low = Math.imul(((low << 13) | (low >>> 19)) ^ unit, 0x9e3779b1) + high;
    }
    low = mix(low);
    const index = high & (TABLES - 1);
    const table = this.#tables[index]!;
    const at = slotOf(table, high, low);
    if (table[at + 2] !== 0) return table[at + 2];
    if (row === undefined) return undefined;
    table[at] = high;
    table[at + 1] = low;
    table[at + 2] = row;
    if (++this.#sizes[index]! >= (0.75 * table.length) / SLOT) this.#tables[index] = grown(table);
    return undefined;
  }
}
