import { sql } from 'kysely';
import { LRUCache } from 'lru-cache';
import { encodeUntyped } from '../../../protocol/encode.js';
import { positionOf } from '../../../protocol/field.js';
import type { Value } from '../../../protocol/value.js';
import type { Runner } from '../../connections/runner.js';
import { digestOf } from '../../platform/digest.js';
import { where } from '../../sql/fragments.js';
import { fieldsOfFilter } from '../filters/parse-filter.js';
import { orderBy } from '../order.js';
import type { Selection } from '../selection.js';
import { EMPTY_MAP, type Landmark, type LandmarkMap } from './landmark.js';
import type { OrderDependencies } from './renumbering.js';
import { scanLandmarks } from './scan-landmarks.js';

/** Rows between landmarks. Skipping half as many index entries takes about as long as reading a page. */
const SPACING = 2500;
const MAX_QUERIES = 32;
/** Writes from elsewhere are not seen, so landmarks in use are scanned again, and old ones expire. */
const RENEW_MILLISECONDS = 60_000;
const EXPIRE_MILLISECONDS = 300_000;
/** A scan that is slower than this is not using an index, and is stopped: every further step would cost as much. */
const HEAD_START_MILLISECONDS = 5000;
const MILLISECONDS_PER_ROW = 0.005;

interface Entry extends OrderDependencies {
  readonly key: string;
  readonly selection: Selection;
  map: LandmarkMap;
  /** When the oldest part of the map was read. */
  readAt: number;
  scannedAt: number;
}

/**
 * Caches the landmarks of recently used large queries. The key is the SQL with its bound values and its session, so
 * users with different rights share nothing. Any entry may be dropped at any time.
 */
export class LandmarkCache {
  readonly #runner: Runner;
  readonly #spacing: number;
  readonly #entries = new LRUCache<string, Entry>({
    max: MAX_QUERIES,
    dispose: (entry) => void this.#scanQueue.delete(entry),
  });
  /** The entries to scan, one at a time. The first is being scanned. */
  readonly #scanQueue = new Set<Entry>();
  #scanning: Promise<void> | undefined;
  #writes = 0;

  constructor(runner: Runner, spacing = SPACING) {
    this.#runner = runner;
    this.#spacing = spacing;
  }

  /** Resolves when no scan is running. */
  async idle(): Promise<void> {
    await this.#scanning;
  }

  /** Whether so many rows are worth landmarks. */
  isFar(rows: number): boolean {
    return rows >= 4 * this.#spacing;
  }

  mapOf(selection: Selection): LandmarkMap {
    if (this.#entries.size === 0) return EMPTY_MAP;
    return this.#current(this.#identify(selection).key)?.map ?? EMPTY_MAP;
  }

  /** Scans a query's landmarks in the background, unless that was done recently or no index serves its order. */
  scheduleScan(selection: Selection): void {
    if (!selection.order.anchored || !selection.order.indexed) return;
    const entry = this.#entryFor(selection);
    if (Date.now() - entry.scannedAt < RENEW_MILLISECONDS) return;
    this.#scanQueue.add(entry);
    this.#scanning ??= this.#scanAll();
  }

  /** Runs a count and records the total. If the cached map disagrees, others have written, so it is dropped. */
  async trackCount(selection: Selection, counted: () => Promise<number>): Promise<number> {
    const writes = this.#writes;
    const total = await counted();
    if (writes !== this.#writes || !selection.order.anchored) return total;
    const { total: known, landmarks } = this.mapOf(selection);
    const disagrees = known === undefined ? total < (landmarks.at(-1)?.index ?? 0) : total !== known;
    if (disagrees) this.#entries.delete(this.#identify(selection).key);
    if (this.isFar(total) && total !== known) {
      const entry = this.#entryFor(selection);
      entry.map = { landmarks: entry.map.landmarks, total };
    }
    return total;
  }

  /** Drops the queries whose rows a write may have renumbered. Call it before the write is answered. */
  invalidate(isAffected: (query: OrderDependencies) => boolean = () => true): void {
    this.#writes++;
    for (const entry of [...this.#entries.values()]) if (isAffected(entry)) this.#entries.delete(entry.key);
  }

  #identify({ leanFrom, conditions, order, session }: Selection): { key: string; text: string } {
    const { sql: text, parameters } = this.#runner.database.compile(
      sql`${leanFrom}${where(conditions)}${orderBy(order)}`,
    );
    const values = parameters.map((value) => encodeUntyped(value as Value));
    return { key: digestOf(JSON.stringify([text, values, session])), text };
  }

  #current(key: string): Entry | undefined {
    const entry = this.#entries.get(key);
    if (!entry || Date.now() - entry.readAt < EXPIRE_MILLISECONDS) return entry;
    this.#entries.delete(key);
    return undefined;
  }

  #entryFor(selection: Selection): Entry {
    const { key, text } = this.#identify(selection);
    let entry = this.#current(key);
    if (!entry) {
      const { source } = selection;
      const fields = source.fields
        .filter(({ ref }) => text.includes(this.#runner.database.compile(ref).sql))
        .map(({ name }) => name);
      entry = {
        key,
        selection,
        source,
        fields,
        // The developer's own SQL may name a column in any way, and a join or a total reads other tables.
        usesDerived:
          [...(source.named?.values() ?? [])].some(({ spec }) => spec.derived) ||
          fieldsOfFilter(selection.access.filter).some((name) => positionOf(source.fields, name) < 0),
        map: EMPTY_MAP,
        readAt: Date.now(),
        scannedAt: -Infinity,
      };
      this.#entries.set(key, entry);
    }
    return entry;
  }

  async #scanAll(): Promise<void> {
    for (const entry of this.#scanQueue) {
      // Closing the database also ends a scan with an error. The landmarks found so far stay valid.
      await this.#scan(entry).catch(() => undefined);
      entry.scannedAt = Date.now();
      this.#scanQueue.delete(entry);
    }
    this.#scanning = undefined;
  }

  async #scan(entry: Entry): Promise<void> {
    const startedAt = Date.now();
    const landmarks: Landmark[] = [];
    // The first scan's landmarks are used as they are found. A later scan replaces them only when it is complete.
    if (entry.map.landmarks.length === 0) entry.map = { landmarks, total: entry.map.total };
    const runner = this.#runner.withSession(entry.selection.session);
    for await (const step of scanLandmarks(runner, entry.selection, this.#spacing)) {
      if ('total' in step) {
        entry.map = { landmarks, total: step.total };
        entry.readAt = startedAt;
        return;
      }
      landmarks.push(step.landmark);
      const allowed = HEAD_START_MILLISECONDS + step.landmark.index * MILLISECONDS_PER_ROW;
      if (!this.#scanQueue.has(entry) || Date.now() - startedAt > allowed) return;
    }
  }
}
