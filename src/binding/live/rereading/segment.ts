import type { Page, Place } from '../../../protocol/messages.js';
import type { Row } from '../../../protocol/wire.js';
import type { RowSet } from '../../rows/row-set.js';
import { align, type Match } from './align.js';

export type ReadPage = (place: Place, limit: number) => Promise<Page>;

/** What tells each of some rows from the others. With no key that is its cells, and which of its like it is. */
export function identities({ shape }: RowSet, rows: readonly Row[]): string[] {
  const seen = new Map<string, number>();
  return rows.map((row) => {
    const id = shape.id(row) ?? JSON.stringify(row);
    seen.set(id, (seen.get(id) ?? 0) + 1);
    return `${id} ${seen.get(id)}`;
  });
}

/** Neighbouring rows that have been read anew, and how they lie to those that were held. */
export class Segment {
  rows: readonly Row[] = [];
  /** The former number of the place from which reading began. */
  readonly origin: number;
  /** How many of the rows lie before that place. */
  seam = 0;
  /** The first row's number, if that is known for certain. */
  start: number | undefined;
  /** Whether the last row is the last of all. */
  ends = false;
  /** The row that the first one was read after. */
  above: Row | undefined;
  readonly #set: RowSet;
  readonly #read: ReadPage;
  readonly #former: ReadonlyMap<string, number>;
  #matches: readonly Match[] = [];

  constructor(set: RowSet, read: ReadPage, former: ReadonlyMap<string, number>, origin: number) {
    this.#set = set;
    this.#read = read;
    this.#former = former;
    this.origin = origin;
  }

  /** What to add to the former number of a row below these for its position. */
  get shift(): number {
    const [number, position] = this.#matches.at(-1) ?? [this.origin, this.seam];
    return position - number;
  }

  /** The position of a former row, or else of what has taken its place. */
  positionOf(former: number): number {
    const origin: Match = [this.origin, this.seam];
    const next = this.#matches.find(([number]) => number >= former);
    if (next?.[0] === former) return next[1];
    const last = this.#matches.findLast(([number]) => number < former);
    const [number, position] = last && (former < this.origin || last[0] >= this.origin) ? last : origin;
    return Math.max(0, Math.min(position + former - number, next?.[1] ?? this.rows.length));
  }

  /** Whether a former row, or any that followed it, is here. */
  reaches(former: number): boolean {
    return this.#matches.some(([number]) => number >= former);
  }

  /** Reads on downwards. The first read begins after `above`, or with none at the origin's number. */
  async readBelow(limit: number): Promise<void> {
    const { pages } = this.#set;
    const last = this.rows.at(-1) ?? this.above;
    const seeks = last && pages.seeks;
    if (!seeks) this.start ??= this.origin;
    const at = Math.max(0, this.start ?? this.origin - this.seam) + this.rows.length;
    const place = seeks ? { after: pages.anchorOf(last), at: Math.max(0, at - 1) } : { at };
    const { rows, more } = await this.#read(place, limit);
    this.ends = !more || !rows.length;
    this.#take([...this.#without(rows), ...rows]);
  }

  /** Reads on upwards: from the first row, else from `below`, else from the end. */
  async readAbove(limit: number, below?: Row): Promise<void> {
    const { pages } = this.#set;
    const first = this.rows[0] ?? below;
    const at = Math.max(0, this.start ?? this.origin - this.seam);
    const { rows, more } = await this.#read(
      first ? { before: pages.anchorOf(first), at } : { end: true },
      limit,
    );
    this.start = more && rows.length ? undefined : 0;
    this.above = undefined;
    this.seam += rows.length;
    this.#take([...rows, ...this.#without(rows)]);
  }

  /** Someone may have moved a row from one page into the next. */
  #without(page: readonly Row[]): readonly Row[] {
    const { shape, pages } = this.#set;
    if (!pages.seeks) return this.rows;
    const ids = new Set(page.map((row) => shape.id(row)));
    return this.rows.filter((row) => !ids.has(shape.id(row)));
  }

  #take(rows: readonly Row[]): void {
    this.rows = rows;
    this.#matches = align(this.#former, identities(this.#set, rows));
  }
}
