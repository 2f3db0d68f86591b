import { encodeUntyped } from '../../protocol/encode.js';
import type { FileQuestion } from '../../protocol/import.js';
import type { ImportSettings } from '../../protocol/import-messages.js';
import type { Value } from '../../protocol/value.js';
import { decode } from '../../protocol/wire.js';
import type { Reader } from '../dialects/dialect.js';
import type { FileTable } from '../files/read-table.js';
import { selectLookup } from '../reading/lookup.js';
import type { ReadContext } from '../sources/read-context.js';
import type { SourceField } from '../sources/source.js';
import type { FileRow, Unresolved } from './file-row.js';
import { LookupColumn, type Resolution, valueIn } from './lookup-column.js';
import type { ImportField, ImportPlan } from './plan-import.js';
import { SeenValues } from './seen-values.js';
import { valueCode } from './value-code.js';

const drop = (row: FileRow, cell: Unresolved): void =>
  void (row.unresolved = row.unresolved.filter((each) => each !== cell));

/** Turns the texts in a file's lookup columns into keys. */
export class RowLookups {
  /** Set once a text has turned out to be both a key and a label. */
  question: FileQuestion | undefined;
  readonly #plan: ImportPlan;
  readonly #context: ReadContext;
  readonly #isDryRun: boolean;
  readonly #columns: readonly LookupColumn[];
  /** The keys and labels of the records that the file has added so far, where its rows may refer to those. */
  readonly #added = new SeenValues();
  readonly #ownFields = new Map<LookupColumn, { key?: SourceField; label?: SourceField }>();

  constructor(plan: ImportPlan, table: FileTable, settings: ImportSettings, context: ReadContext) {
    this.#plan = plan;
    this.#context = context;
    this.#isDryRun = !!settings.dryRun;
    this.#columns = table.fields.flatMap(({ target }, at) => {
      async function* allTexts(): AsyncGenerator<string[]> {
        for await (const records of table.records())
          yield records.flatMap(({ values }) => (values[at] as string | null) || []);
      }
      return target.isLookup
        ? new LookupColumn(target as ImportField, plan.selection, settings.lookups, allTexts)
        : [];
    });
    const own = ({ origin }: SourceField): SourceField | undefined =>
      origin &&
      plan.selection.source.visible.find(
        (each) => each.origin?.table === origin.table && each.origin.column === origin.column,
      );
    for (const column of this.#columns.filter(({ refersToItself }) => refersToItself))
      this.#ownFields.set(column, { key: own(column.lookup.key), label: own(column.lookup.label) });
  }

  /** Puts keys in the place of the texts, and moves those that name no one record to `unresolved`. */
  async resolve(reader: Reader, rows: readonly FileRow[]): Promise<void> {
    for (const column of this.#columns) {
      const { field } = column;
      const filled = rows.filter(({ values }) => typeof values.get(field) === 'string');
      const found = await column.resolve(
        reader,
        filled.map(({ values }) => values.get(field) as string),
      );
      for (const row of filled) {
        const text = row.values.get(field) as string;
        const resolution = found.get(text)!;
        if (typeof resolution === 'object') row.values.set(field, resolution.key);
        else {
          row.values.delete(field);
          row.unresolved = [...row.unresolved, { column, text, failure: resolution }];
        }
      }
    }
    for (const column of this.#columns) await this.#narrowByLinks(reader, column, rows);
  }

  /** A cell that names what its record refers to already changes nothing, even if it could name another record too. */
  async keepStored(reader: Reader, rows: readonly FileRow[]): Promise<void> {
    for (const column of this.#columns) {
      const cells = rows.flatMap((row) => {
        const cell = row.stored && row.unresolved.find((each) => each.column === column);
        const key = cell && decode(column.field.spec, row.stored!.get(column.field)!);
        return cell && key !== null && key !== undefined ? { row, cell, key } : [];
      });
      const same = await column.names(
        reader,
        cells.map(({ key, cell }) => [key, cell.text]),
      );
      for (const { row, cell } of cells.filter((_, at) => same[at])) drop(row, cell);
    }
  }

  /** Resolves the cells that name the row itself, or one before it that is not stored yet. */
  resolveWithinFile(row: FileRow): void {
    for (const cell of row.unresolved) {
      const { column, text, failure } = cell;
      const own = failure === 'none' && this.#ownFields.get(column);
      if (!own) continue;
      const key = valueIn(column.field, text);
      const code = key === undefined ? undefined : valueCode(column.field, key);
      const isOwnKey = !!own.key && code === valueCode(own.key, row.values.get(own.key) ?? null);
      const isKey =
        isOwnKey || (code !== undefined && this.#added.firstRow(`${column.field.name} key ${code}`));
      // Outside a dry run, a label has to wait until its record is stored, and has a key.
      const isLabel =
        this.#isDryRun && this.#added.firstRow(`${column.field.name} label ${text.toUpperCase()}`);
      if (!isKey && !isLabel) continue;
      row.values.set(column.field, isKey ? key! : text);
      if (this.#isDryRun) row.promised = [...row.promised, column.field];
      drop(row, cell);
    }
  }

  /** Whether all that a row lacks may yet be added by a later one. */
  mayResolveLater({ unresolved }: FileRow): boolean {
    return (
      unresolved.length > 0 &&
      unresolved.every(({ column, failure }) => column.refersToItself && failure === 'none')
    );
  }

  noteAdded({ values, record }: FileRow): void {
    for (const [{ field }, own] of this.#ownFields) {
      const [key, label] = [own.key && values.get(own.key), own.label && values.get(own.label)];
      if (key !== undefined && key !== null)
        this.#added.firstRow(`${field.name} key ${valueCode(field, key)}`, record.row);
      if (typeof label === 'string')
        this.#added.firstRow(`${field.name} label ${label.toUpperCase()}`, record.row);
    }
  }

  /** Makes a problem of each cell that is still unresolved. */
  giveUp(row: FileRow): void {
    for (const { column, text, failure } of row.unresolved) {
      row.errors.push(column.errorFor(text, failure));
      if (failure === 'both')
        this.question ??= {
          option: 'lookups',
          example: text,
          answers: [
            ['keys', text],
            ['labels', text],
          ],
        };
    }
  }

  /** Of several records with one label, such as towns in two countries, the server's `lookup.link` may leave only one. */
  async #narrowByLinks(reader: Reader, column: LookupColumn, rows: readonly FileRow[]): Promise<void> {
    const { selection, fixed, fields } = this.#plan;
    const rule = this.#context.registry.rulesOf(selection.access.source).lookups.get(column.field);
    const links = rule?.link.filter(({ theirs }) => !theirs.hidden) ?? [];
    const { query } = fields.find(({ field }) => field === column.field)!.lookup!;
    const known = new Map<string, Resolution>();
    for (const row of links.length > 0 && rule!.step.to.name === query.source ? rows : []) {
      const cell = row.unresolved.find((each) => each.column === column && each.failure === 'several');
      if (!cell) continue;
      const and = links.flatMap(({ own, theirs }) => {
        const value: Value = row.values.get(own) ?? fixed.get(own) ?? null;
        return value === null ? [] : ({ field: theirs.name, op: 'eq', value: encodeUntyped(value) } as const);
      });
      if (and.length === 0) continue;
      const id = JSON.stringify([cell.text, and]);
      if (!known.has(id)) {
        const among = await selectLookup(reader.dialect, { ...query, where: { and } }, this.#context);
        known.set(id, await column.resolveAmong(reader, among, cell.text));
      }
      const resolution = known.get(id)!;
      if (typeof resolution !== 'object') continue;
      row.values.set(column.field, resolution.key);
      drop(row, cell);
    }
  }
}
