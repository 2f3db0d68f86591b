import { createHash } from 'node:crypto';
import { serialize } from 'node:v8';
import { sql } from 'kysely';
import { LRUCache } from 'lru-cache';
import { where } from '../sql/fragments.js';
import type { Runner } from '../sql/runner.js';
import { UNCHARTED, type Chart, type Landmark } from './landmark.js';
import { orderBy } from './order.js';
import type { Footing } from './renumbering.js';
import type { Selection } from './selection.js';
import { survey } from './survey.js';

/** Skipping half as many entries of an index takes about as long as reading a page. */
const SPACING = 2500;
const MAX_QUESTIONS = 32;
/** Writes from elsewhere go unseen, so landmarks in use are surveyed again, and old ones are not believed. */
const RENEW_MILLISECONDS = 60_000;
const EXPIRE_MILLISECONDS = 300_000;
/** A survey that falls behind this pace is not walking an index, and each further hop would cost as much. */
const HEAD_START_MILLISECONDS = 5000;
const MILLISECONDS_PER_ROW = 0.005;

interface Entry extends Footing {
  readonly key: string;
  readonly selection: Selection;
  chart: Chart;
  /** When the oldest part of the chart was read. */
  chartedAt: number;
  surveyedAt: number;
}

/**
 * The landmarks of the large questions that were last asked. Each is kept under its SQL and bound values, so users
 * with different scopes share nothing. All of it may be dropped at any moment.
 */
export class Landmarks {
  readonly #runner: Runner;
  readonly #spacing: number;
  readonly #entries = new LRUCache<string, Entry>({
    max: MAX_QUESTIONS,
    dispose: (entry) => void this.#wanted.delete(entry),
  });
  /** The entries to survey, one at a time. The first is under way. */
  readonly #wanted = new Set<Entry>();
  #surveying: Promise<void> | undefined;
  #writes = 0;

  constructor(runner: Runner, spacing = SPACING) {
    this.#runner = runner;
    this.#spacing = spacing;
  }

  /** Resolves when no survey is under way. */
  async idle(): Promise<void> {
    await this.#surveying;
  }

  /** Whether so many rows are worth landmarks. */
  isFar(rows: number): boolean {
    return rows >= 4 * this.#spacing;
  }

  chartOf(selection: Selection): Chart {
    if (this.#entries.size === 0) return UNCHARTED;
    return this.#current(this.#identify(selection).key)?.chart ?? UNCHARTED;
  }

  /** Has a question surveyed in the background, unless that was done lately or no index serves its order. */
  want(selection: Selection): void {
    if (!selection.order.anchored || !selection.order.indexed) return;
    const entry = this.#entryFor(selection);
    if (Date.now() - entry.surveyedAt < RENEW_MILLISECONDS) return;
    this.#wanted.add(entry);
    this.#surveying ??= this.#surveyAll();
  }

  /** Learns from a count. One that disagrees with the chart shows that others have written. */
  async counting(selection: Selection, counted: () => Promise<number>): Promise<number> {
    const writes = this.#writes;
    const total = await counted();
    if (writes !== this.#writes || !selection.order.anchored) return total;
    const { total: known, landmarks } = this.chartOf(selection);
    const disagrees = known === undefined ? total < (landmarks.at(-1)?.index ?? 0) : total !== known;
    if (disagrees) this.#entries.delete(this.#identify(selection).key);
    if (this.isFar(total) && total !== known) {
      const entry = this.#entryFor(selection);
      entry.chart = { landmarks: entry.chart.landmarks, total };
    }
    return total;
  }

  /** Forgets the questions that a write may have renumbered. Call it before the write is answered. */
  forget(isAffected: (question: Footing) => boolean = () => true): void {
    this.#writes++;
    for (const entry of [...this.#entries.values()]) if (isAffected(entry)) this.#entries.delete(entry.key);
  }

  #identify({ from, conditions, order }: Selection): { key: string; text: string } {
    const { sql: text, parameters } = this.#runner.database.compile(
      sql`${from}${where(conditions)}${orderBy(order)}`,
    );
    return { key: createHash('sha256').update(text).update(serialize(parameters)).digest('base64'), text };
  }

  #current(key: string): Entry | undefined {
    const entry = this.#entries.get(key);
    if (!entry || Date.now() - entry.chartedAt < EXPIRE_MILLISECONDS) return entry;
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
        chart: UNCHARTED,
        chartedAt: Date.now(),
        surveyedAt: -Infinity,
      };
      this.#entries.set(key, entry);
    }
    return entry;
  }

  async #surveyAll(): Promise<void> {
    for (const entry of this.#wanted) {
      // A closed database ends a survey this way too. What it has found so far still holds.
      await this.#survey(entry).catch(() => undefined);
      entry.surveyedAt = Date.now();
      this.#wanted.delete(entry);
    }
    this.#surveying = undefined;
  }

  async #survey(entry: Entry): Promise<void> {
    const startedAt = Date.now();
    const landmarks: Landmark[] = [];
    // The first landmarks serve as they are found. Later ones replace them only when complete.
    if (entry.chart.landmarks.length === 0) entry.chart = { landmarks, total: entry.chart.total };
    for await (const finding of survey(this.#runner, entry.selection, this.#spacing)) {
      if ('total' in finding) {
        entry.chart = { landmarks, total: finding.total };
        entry.chartedAt = startedAt;
        return;
      }
      landmarks.push(finding.landmark);
      const allowed = HEAD_START_MILLISECONDS + finding.landmark.index * MILLISECONDS_PER_ROW;
      if (!this.#wanted.has(entry) || Date.now() - startedAt > allowed) return;
    }
  }
}
