import { DataError } from '../../protocol/data-error.js';
import type { Filter } from '../../protocol/filter.js';
import type { Value } from '../../protocol/value.js';
import type { CurrentRecord } from '../current-record.js';
import type { CursorState } from '../cursor-state.js';
import { encodeFilter } from '../question-of.js';
import type { RowSet } from '../row-set.js';
import { numbered } from './numbering.js';
import { isCurrent, lastRecord, neighbour, recordOf } from './row-finding.js';
import { disorder } from './row-upkeep.js';
import type { Entry } from '../row-cache.js';
import type { Gate } from './gate.js';

export interface FindOptions {
  caseSensitive?: boolean;
  backwards?: boolean;
}

type Finder = (rows: RowSet) => Promise<CurrentRecord | undefined> | CurrentRecord | undefined;

/** The moves of a source. Each is a way to find a record; `#move` takes the source there. */
export class Navigation {
  readonly #state: CursorState;
  readonly #gate: Gate;

  constructor(state: CursorState, gate: Gate) {
    this.#state = state;
    this.#gate = gate;
  }

  last(): Promise<boolean> {
    return this.#move((rows) => lastRecord(rows));
  }

  async seek(index: number, relative: boolean): Promise<boolean> {
    if (!Number.isSafeInteger(index)) {
      throw new DataError('{index} is not the number of a record.', { args: { index: String(index) } });
    }
    if (!relative) return this.#move((rows) => rows.recordAt(index));
    const start = (await this.#state.opened())?.current;
    const startedInserting = this.#state.inserting;
    return this.#move(async (rows) => {
      const { current } = rows;
      if (!current || !index) return undefined;
      // The save at the gate took the record out of the rows, and the one after it has moved up.
      if (current !== start && !startedInserting && index === 1) return current;
      if (Math.abs(index) === 1) return neighbour(rows, current, index as 1 | -1);
      await numbered(rows);
      return rows.recordAt(current.index! + index);
    });
  }

  /** Moves to the record that was drawn at a row when it was chosen. */
  select(row: number, drawnIn: RowSet | undefined, entry: Entry | undefined): Promise<boolean> {
    return this.#move(async (rows) => {
      if (rows !== drawnIn) return undefined;
      entry ??= await rows.pages.need(row);
      if (entry?.id === undefined) return rows.recordAt(row);
      const { cache, outgoing } = rows.pages;
      const fresh = cache.at(cache.indexOf(entry.id) ?? -1);
      if (fresh ?? outgoing?.indexOf(entry.id) !== undefined) return recordOf(rows, (fresh ?? entry).row);
      const hit = await rows.inquiry.ask('locate', { key: rows.shape.key(entry.row) });
      return hit.row ? recordOf(rows, hit.row, hit.index) : undefined;
    });
  }

  async locate(values: Readonly<Record<string, Value | Date>>): Promise<boolean> {
    const and = Object.entries(values).map(([field, value]): Filter => ({ field, op: 'eq', value }));
    if (!and.length) throw new DataError('locate() needs the value of at least one field.');
    return this.#move(async (rows) => {
      const hit = await rows.inquiry.ask('locate', { match: encodeFilter({ and }) });
      return hit.row ? recordOf(rows, hit.row, hit.index) : undefined;
    }, true);
  }

  async find(text: string, { caseSensitive, backwards }: FindOptions): Promise<boolean> {
    let field: string | undefined;
    const finder: Finder = async ({ current, pages, shape, inquiry }) => {
      if (!current || !text) return undefined;
      const fields = this.#state.searchFields ?? shape.fields.map(({ name }) => name);
      const place = pages.seeks ? { anchor: pages.anchorOf(current.row) } : {};
      const from = {
        ...place,
        at: current.index,
        field: fields.find((name) => name === this.#state.currentField),
      };
      const hit = await inquiry.ask('find', { text, fields, from, caseSensitive, backwards });
      field = hit.field;
      return hit.row ? recordOf(this.#state.rows!, hit.row, hit.index) : undefined;
    };
    return this.#move(finder, true, () => (this.#state.currentField = field));
  }

  /**
   * The record is found before the gate, so that a move to nowhere settles nothing, and again after it, since a
   * save can reorder the rows. It only becomes current at a moment when nothing is being edited: what the user
   * types while a page is on its way belongs to the record that they see.
   */
  async #move(find: Finder, hereCounts = false, arrived?: () => void): Promise<boolean> {
    const state = this.#state;
    const before = (await state.opened())?.current;
    const wasInserting = state.inserting;
    for (;;) {
      const rows = await state.opened();
      const target = rows && (await find(rows));
      if (!rows || !target || rows !== state.rows) return false;
      const here = isCurrent(rows, target) && !state.inserting;
      if (!here && this.#gate.editing()) {
        if (await this.#gate.pass()) continue;
        return false;
      }
      if (!here) {
        rows.current = target;
        if (rows.disordered) disorder(rows);
        state.visit++;
        rows.catchUp();
      }
      arrived?.();
      state.changed();
      return hereCounts || wasInserting || rows.current !== before;
    }
  }
}
