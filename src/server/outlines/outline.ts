import type { Field } from '../../protocol/field.js';
import type { NodeDetails, NodeKey, NodePick, OutlineAnswer, OutlineNode } from '../../protocol/outline.js';
import { answerTooLarge } from '../limits.js';
import { digestOf } from '../platform/digest.js';
import { inTurns } from '../platform/in-turns.js';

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
/** The ancestors of one record may be all of a tree. */
const MAX_ANSWER_BYTES = 8 * 1024 * 1024;
/** How many characters of the nodes go into one round of the version's digest. */
const DIGEST_LENGTH = 65_536;

/**
 * All groups of a query, or all nodes of a tree, as of one moment: see `protocol/outline.ts`. There may be very many, so
 * they are kept in flat lists, parents before children, and a node goes by its position there.
 */
export class Outline {
  readonly levels: readonly Field[];
  readonly #ids: string[] = [];
  readonly #details: (string | undefined)[] = [];
  readonly #level: Int32Array;
  readonly #parent: Int32Array;
  readonly #nth: Int32Array;
  readonly #children: Int32Array;
  /** The position after a node's last descendant. */
  readonly #end: Int32Array;
  /** Each node's first record, and then the count. */
  readonly #start: Float64Array;
  #roots = 0;
  #version = '';
  #bytes = NODE_BYTES;
  #positions: Map<string, number> | undefined;

  private constructor(length: number, levels: readonly Field[]) {
    this.levels = levels;
    this.#level = new Int32Array(length);
    this.#parent = new Int32Array(length);
    this.#nth = new Int32Array(length);
    this.#children = new Int32Array(length);
    this.#end = new Int32Array(length).fill(length);
    this.#start = new Float64Array(length + 1);
  }

  /** There are `length` entries. A tree has no `levels`. */
  static async of(
    length: number,
    entries: Iterable<NodeEntry>,
    levels: readonly Field[] = [],
  ): Promise<Outline> {
    const outline = new Outline(length, levels);
    const path: number[] = [];
    let undigested = '';
    await inTurns(entries, (entry, at) => {
      while (path.length > entry.level) outline.#end[path.pop()!] = at;
      outline.#add(entry, path.at(-1) ?? -1);
      path.push(at);
      undigested += ` ${entry.id} ${entry.level} ${entry.records}`;
      if (undigested.length > DIGEST_LENGTH) undigested = digestOf(undigested);
    });
    outline.#version = digestOf(undigested).slice(0, 16);
    return outline;
  }

  /** The number of records. */
  get count(): number {
    return this.#start.at(-1)!;
  }

  /** About how much memory it takes. */
  get bytes(): number {
    return this.#bytes;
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
    this.#positions ??= this.#ids.reduce((all, id, at) => all.set(id, at), new Map<string, number>());
    return this.#positions.get(JSON.stringify(key));
  }

  /** The innermost node that holds a record. */
  positionOfRecord(index: number): number | undefined {
    return index < this.count ? this.#lastWhere((at) => this.#start[at]! <= index) : undefined;
  }

  /** The picked nodes, with their ancestors. Picks of many nodes give no more than `limit` together. */
  answer(picks: readonly NodePick[], limit: number): OutlineAnswer {
    const picked = new Set<number>();
    let [room, bytes] = [limit, 0];
    for (const pick of picks) {
      const positions = this.#positionsOf(
        'size' in pick ? { ...pick, size: Math.min(pick.size, room) } : pick,
      );
      if ('size' in pick) room -= positions.length;
      for (const position of positions)
        for (let at = position ?? -1; at >= 0 && !picked.has(at); at = this.#parent[at]!) {
          picked.add(at);
          if ((bytes += this.#bytesAt(at)) > MAX_ANSWER_BYTES) throw answerTooLarge();
        }
    }
    const { levels, count } = this;
    const nodes = [...picked].sort((a, b) => a - b).map((position) => this.#nodeAt(position));
    return {
      version: this.#version,
      levels,
      count,
      lines: this.#lineAt(this.length),
      children: this.#roots,
      nodes,
    };
  }

  #add({ level, id, records, details }: NodeEntry, parent: number): void {
    const at = this.#ids.push(id) - 1;
    this.#details.push(details && JSON.stringify(details));
    this.#level[at] = level;
    this.#parent[at] = parent;
    this.#nth[at] = parent < 0 ? this.#roots++ : this.#children[parent]!++;
    this.#start[at + 1] = this.#start[at]! + records;
    this.#bytes += this.#bytesAt(at);
  }

  #bytesAt(position: number): number {
    return NODE_BYTES + this.#ids[position]!.length + (this.#details[position]?.length ?? 0);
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
    // Passing the siblings before it is slow, but happens only for a pick that finds some, and so uses up the limit.
    if (pick.nth >= (parent < 0 ? this.#roots : this.#children[parent]!)) return found;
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
