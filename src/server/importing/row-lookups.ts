import { encodeUntyped } from '../../protocol/encode.js';
import type { FileQuestion } from '../../protocol/import.js';
import type { ImportSettings } from '../../protocol/import-messages.js';
import { sameValue, type Value } from '../../protocol/value.js';
import { decode } from '../../protocol/wire.js';
import type { Reader } from '../dialects/dialect.js';
import type { FileTable } from '../files/read-table.js';
import { selectLookup } from '../reading/lookup.js';
import type { ReadContext } from '../sources/read-context.js';
import { type FileRow, type LookupCell, without } from './file-row.js';
import { LookupColumn, type Resolution } from './lookup-column.js';
import type { ImportField, ImportPlan } from './plan-import.js';
import { tidy } from '../files/sheet.js';

/** Turns the texts in a file's lookup columns into keys. */
export class RowLookups {
  /** Set once a text has turned out to be both a key and a label. */
  question: FileQuestion | undefined;
  readonly columns: readonly LookupColumn[];
  readonly #plan: ImportPlan;
  readonly #context: ReadContext;
  constructor(plan: ImportPlan, table: FileTable, settings: ImportSettings, context: ReadContext) {
    this.#plan = plan;
    this.#context = context;
    this.columns = table.fields.flatMap(({ target }, at) => {
      async function* allTexts(): AsyncGenerator<string[]> {
        for await (const records of table.records())
          yield records.flatMap(({ values }) => (values[at] as string | null) || []);
      }
      return target.isLookup
        ? new LookupColumn(target as ImportField, plan.selection, settings.lookups, allTexts)
        : [];
    });
  }

  /** Puts keys in the place of the texts, and moves those that name no one record to `unresolved`. */
  async resolve(reader: Reader, rows: readonly FileRow[]): Promise<void> {
    for (const column of this.columns) {
      const { field } = column;
      const filled = rows.filter(({ values }) => typeof values.get(field) === 'string');
      const found = await column.resolve(
        reader,
        filled.map(({ values }) => values.get(field) as string),
      );
      for (const row of filled) {
        const text = row.values.get(field) as string;
        const resolution = found.get(text)!;
        if (typeof resolution === 'object') {
          row.values.set(field, resolution.key);
          if (resolution.isLabel) row.labelled = [...row.labelled, { column, text }];
        } else {
          row.values.delete(field);
          row.unresolved = [...row.unresolved, { column, text, failure: resolution }];
        }
      }
    }
    for (const column of this.columns) await this.#narrowByLinks(reader, column, rows);
  }

  /** A cell that names what its record refers to already changes nothing, even if it could name another record too. */
  async keepStored(reader: Reader, rows: readonly FileRow[]): Promise<void> {
    for (const column of this.columns) {
      const { field } = column;
      const isOwn = (cell: LookupCell): boolean => cell.column === column;
      const keep = (row: FileRow, key: Value): void => {
        row.values.set(field, key);
        row.unresolved = row.unresolved.filter((cell) => !isOwn(cell));
        row.labelled = row.labelled.filter((cell) => !isOwn(cell));
      };
      const doubts: { row: FileRow; key: Value; text: string }[] = [];
      for (const row of rows) {
        const key = (row.stored && decode(field.spec, row.stored.get(field)!)) ?? null;
        const cell = key !== null && (row.unresolved.find(isOwn) ?? row.labelled.find(isOwn));
        if (!cell) continue;
        const isSame = 'failure' in cell ? cell.text === String(key) : sameValue(row.values.get(field), key);
        if (isSame) keep(row, key);
        else doubts.push({ row, key, text: cell.text });
      }
      const labels = await column.labelsOf(
        reader,
        doubts.map(({ key }) => key),
      );
      doubts.forEach(
        ({ row, key, text }, at) =>
          (labels[at] === text || (labels[at] && tidy(labels[at]) === text)) && keep(row, key),
      );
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
      row.unresolved = without(row.unresolved, cell);
      row.labelled = [...row.labelled, { column, text: cell.text }];
    }
  }
}
