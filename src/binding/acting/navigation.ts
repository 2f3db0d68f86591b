import { DataError } from '../../protocol/data-error.js';
import type { Filter } from '../../protocol/filter.js';
import type { LookupSpec } from '../../protocol/messages.js';
import type { Value } from '../../protocol/value.js';
import type { CurrentRecord } from '../current-record.js';
import type { CursorState } from '../cursor-state.js';
import { encodeFilter } from '../question-of.js';
import type { RowSet } from '../row-set.js';
import type { NewRow } from '../row-shape.js';
import { yields } from '../values/plain-text.js';
import { numbered } from './numbering.js';
import { addedRecord, isCurrent, lastRecord, neighbour, recordAt, recordOf } from './row-finding.js';
import { disorder } from './row-upkeep.js';
import type { Entry } from '../row-cache.js';
import type { Gate } from './gate.js';

export interface FindOptions {
  caseSensitive?: boolean;
  backwards?: boolean;
  /** @internal The fields to search, in place of those that a table has chosen. */
  fields?: readonly string[];
  /** @internal The fields in which a lookup's labels are searched, and not the keys. */
  lookups?: readonly (readonly [field: string, spec: LookupSpec])[];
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
    return this.#move((rows) => addedRecord(this.#state, this.#state.added.length - 1) ?? lastRecord(rows));
  }

  async seek(index: number, relative: boolean): Promise<boolean> {
    if (!Number.isSafeInteger(index)) {
      throw new DataError('{index} is not the number of a record.', { args: { index: String(index) } });
    }
    if (!relative) return this.#move((rows) => recordAt(this.#state, rows, index));
    const start = (await this.#state.opened())?.current;
    const startedInserting = this.#state.inserting;
    return this.#move(async (rows) => {
      const { current } = rows;
      if (!current || !index) return undefined;
      // The save at the gate took the record out of the rows, and the one after it has moved up.
      if (current !== start && !startedInserting && index === 1) return current;
      if (Math.abs(index) === 1) return this.#beside(rows, current, index as 1 | -1);
      await numbered(rows);
      return recordAt(this.#state, rows, current.index! + index);
    });
  }

  /** Moves to the record that was drawn at a row when it was chosen. */
  select(row: number, drawnIn: RowSet | undefined, entry: Entry | undefined): Promise<boolean> {
    return this.#move(async (rows) => {
      if (rows !== drawnIn) return undefined;
      entry ??= await rows.pages.need(row);
      return entry?.id === undefined ? recordAt(this.#state, rows, row) : this.#again(rows, entry.row);
    });
  }

  /** Moves to the record of a row that was seen earlier. True also when that is the current one. */
  show(row: NewRow): Promise<boolean> {
    return this.#move(
      (rows) => (rows.currentId === rows.shape.id(row) ? rows.current : this.#again(rows, row)),
      true,
    );
  }

  /** Moves from a record that is to be deleted to the next that is not, else to the previous one. */
  leaveDeleted(): Promise<boolean> {
    return this.#move(async (rows) => {
      for (const step of [1, -1] as const) {
        for (let at = rows.current; (at &&= await this.#beside(rows, at, step));) {
          if (this.#state.overlay!.of(rows.shape.id(at.row))?.operation !== 'delete') return at;
        }
      }
      return undefined;
    });
  }

  async locate(values: Readonly<Record<string, Value | Date>>): Promise<boolean> {
    const state = this.#state;
    const and = Object.entries(values).map(([field, value]): Filter => ({ field, op: 'eq', value }));
    if (!and.length) throw new DataError('locate() needs the value of at least one field.');
    return this.#move(async (rows) => {
      const hit = await rows.inquiry.ask('locate', { match: encodeFilter({ and }) });
      if (hit.row) return recordOf(rows, hit.row, hit.index);
      const matches = (entry: Entry): boolean =>
        Object.entries(values).every(([name, value]) =>
          yields(rows.shape.field(name), value, state.overlay!.record(entry)!.value(name)),
        );
      return addedRecord(state, state.added.findIndex(matches));
    }, true);
  }

  async find(
    text: string,
    { caseSensitive, backwards, fields: chosen, lookups }: FindOptions,
  ): Promise<boolean> {
    let field: string | undefined;
    const finder: Finder = async ({ current, pages, shape, inquiry }) => {
      if (!current || !text || !pages.count.extent) return undefined;
      const fields = chosen ?? this.#state.searchFields ?? shape.fields.map(({ name }) => name);
      const place = pages.seeks ? { anchor: pages.anchorOf(current.row) } : {};
      const from = {
        ...place,
        at: current.index,
        field: fields.find((name) => name === this.#state.currentField),
      };
      const hit = await inquiry.ask('find', {
        text,
        fields,
        from: current.row.id ? undefined : from,
        caseSensitive,
        backwards,
        lookups,
      });
      field = hit.field;
      return hit.row ? recordOf(this.#state.rows!, hit.row, hit.index) : undefined;
    };
    return this.#move(finder, true, () => (this.#state.currentField = field));
  }

  /** The record of a row that was seen earlier, if the source still has it. */
  async #again(rows: RowSet, row: NewRow): Promise<CurrentRecord | undefined> {
    const id = rows.shape.id(row);
    if (row.id)
      return addedRecord(
        this.#state,
        this.#state.added.findIndex((entry) => entry.id === id),
      );
    const { cache, outgoing, count } = rows.pages;
    const fresh = cache.at(cache.indexOf(id) ?? -1);
    if (fresh ?? outgoing?.indexOf(id) !== undefined) return recordOf(rows, fresh?.row ?? row);
    if (count.exact === 0) return undefined;
    const hit = await rows.inquiry.ask('locate', { key: rows.shape.key(row) });
    return hit.row ? recordOf(rows, hit.row, hit.index) : undefined;
  }

  /** The record that follows or precedes another, where the pending new ones come after all that are stored. */
  async #beside(rows: RowSet, from: CurrentRecord, step: 1 | -1): Promise<CurrentRecord | undefined> {
    const state = this.#state;
    if (!from.row.id)
      return (await neighbour(rows, from, step)) ?? (step > 0 ? addedRecord(state, 0) : undefined);
    const position = state.added.findIndex(({ row }) => row === from.row) + step;
    return position < 0 ? lastRecord(rows) : addedRecord(state, position);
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
