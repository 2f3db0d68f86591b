import type { Field } from '../../protocol/field.js';
import type { NodeDetails, NodeKey, NodePick, OutlineAnswer, OutlineNode } from '../../protocol/outline.js';
import { digestOf } from '../platform/digest.js';

/** One node, as an outline is given it. */
export interface NodeEntry {
  readonly level: number;
  /** The JSON of its key. */
  readonly id: string;
  /** The records that it holds besides its children's: those of an innermost group, or a tree's own one. */
  readonly records: number;
  readonly details: NodeDetails | undefined;
}

/** What a node takes in memory beside its texts: its numbers, their headers and its entry in the index. */
const NODE_BYTES = 130;

/**
 * All groups of a query, or all nodes of a tree, as of one moment: see `protocol/outline.ts`. There may be very many, so
 * they are kept in flat lists, parents before children, and a node goes by its position there.
 */
export class Outline {
  readonly version: string;
  readonly levels: readonly Field[];
  /** The number of records. */
  readonly count: number;
  /** About how much memory it takes. */
  readonly bytes: number;
  readonly #ids: readonly string[];
  readonly #details: readonly (string | undefined)[];
  readonly #level: Int32Array;
  readonly #parent: Int32Array;
  readonly #nth: Int32Array;
  readonly #children: Int32Array;
  /** The position after a node's last descendant. */
  readonly #end: Int32Array;
  /** Each node's first record, and then the count. */
  readonly #start: Float64Array;
  readonly #roots: number;
  #positions: Map<string, number> | undefined;

  /** A tree has no `levels`. */
  constructor(entries: readonly NodeEntry[], levels: readonly Field[] = []) {
    const { length } = entries;
    this.levels = levels;
    this.#ids = entries.map(({ id }) => id);
    this.#details = entries.map(({ details }) => details && JSON.stringify(details));
    this.#level = Int32Array.from(entries, ({ level }) => level);
    this.#parent = new Int32Array(length);
    this.#nth = new Int32Array(length);
    this.#children = new Int32Array(length);
    this.#end = new Int32Array(length).fill(length);
    this.#start = new Float64Array(length + 1);
    const path: number[] = [];
    let [roots, bytes] = [0, NODE_BYTES];
    entries.forEach(({ level, id, records }, at) => {
      while (path.length > level) this.#end[path.pop()!] = at;
      const parent = (this.#parent[at] = path.at(-1) ?? -1);
      this.#nth[at] = parent < 0 ? roots++ : this.#children[parent]!++;
      this.#start[at + 1] = this.#start[at]! + records;
      bytes += NODE_BYTES + id.length + (this.#details[at]?.length ?? 0);
      path.push(at);
    });
    [this.#roots, this.bytes, this.count] = [roots, bytes, this.#start[length]!];
    this.version = digestOf(`${this.#ids.join()} ${this.#level.join()} ${this.#start.join()}`).slice(0, 16);
  }

  /** The number of nodes. */
  get length(): number {
    return this.#ids.length;
  }

  keyAt(position: number): NodeKey {
    return JSON.parse(this.#ids[position]!) as NodeKey;
  }

  startAt(position: number): number {
    return this.#start[position]!;
  }

  /** The records that a node holds besides its children's. */
  recordsAt(position: number): number {
    return this.#start[position + 1]! - this.#start[position]!;
  }

  positionOf(key: readonly unknown[]): number | undefined {
    this.#positions ??= new Map(this.#ids.map((id, at) => [id, at]));
    return this.#positions.get(JSON.stringify(key));
  }

  /** The innermost node that holds a record. */
  positionOfRecord(index: number): number | undefined {
    return index < this.count ? this.#lastWhere((at) => this.#start[at]! <= index) : undefined;
  }

  /** The picked nodes, with their ancestors. Picks of many nodes give no more than `limit` together. */
  answer(picks: readonly NodePick[], limit: number): OutlineAnswer {
    const picked = new Set<number>();
    let room = limit;
    for (const pick of picks) {
      const positions = this.#positionsOf(
        'size' in pick ? { ...pick, size: Math.min(pick.size, room) } : pick,
      );
      if ('size' in pick) room -= positions.length;
      for (const position of positions)
        for (let at = position ?? -1; at >= 0 && !picked.has(at); at = this.#parent[at]!) picked.add(at);
    }
    const { version, levels, count } = this;
    const nodes = [...picked].sort((a, b) => a - b).map((position) => this.#nodeAt(position));
    return { version, levels, count, lines: this.#lineAt(this.length), children: this.#roots, nodes };
  }

  #lineAt(position: number): number {
    return this.#start[position]! + (this.levels.length > 0 ? position : 0);
  }

  #nodeAt(position: number): OutlineNode {
    const [parent, end] = [this.#parent[position]!, this.#end[position]!];
    const [line, start] = [this.#lineAt(position), this.#start[position]!];
    return {
      key: this.keyAt(position),
      ...{
        level: this.#level[position]!,
        parent: parent < 0 ? -1 : this.#lineAt(parent),
        nth: this.#nth[position]!,
      },
      ...{ line, lines: this.#lineAt(end) - line, start, count: this.#start[end]! - start },
      children: this.#children[position]!,
      ...(JSON.parse(this.#details[position] ?? '{}') as NodeDetails),
    };
  }

  #positionsOf(pick: NodePick): (number | undefined)[] {
    if ('key' in pick) return [this.positionOf(pick.key)];
    if ('record' in pick) return [this.positionOfRecord(pick.record)];
    const found: number[] = [];
    if (pick.size === 0) return found;
    if ('line' in pick) {
      const first = Math.max(
        0,
        this.#lastWhere((at) => this.#lineAt(at) <= pick.line),
      );
      for (let at = first; at < this.length && this.#lineAt(at) < pick.line + pick.size; at++) found.push(at);
      return found;
    }
    const parent = pick.under.length > 0 ? this.positionOf(pick.under) : -1;
    if (parent === undefined) return found;
    const end = parent < 0 ? this.length : this.#end[parent]!;
    for (let at = parent + 1; at < end && found.length < pick.size; at = this.#end[at]!)
      if (this.#nth[at]! >= pick.nth) found.push(at);
    return found;
  }

  /** The last position that passes a test which holds up to some point; -1 if none does. */
  #lastWhere(test: (position: number) => boolean): number {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (test(middle)) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }
}
