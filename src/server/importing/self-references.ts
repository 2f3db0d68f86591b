import { fieldError } from '../../protocol/data-error.js';
import type { Source, SourceField } from '../sources/source.js';
import { type FileRow, without } from './file-row.js';
import { type LookupColumn, valueIn } from './lookup-column.js';
import { SeenValues } from './seen-values.js';
import { valueCode } from './value-code.js';

/** For a lookup of the very table that is being written: follows the records that the file adds, which its rows may name. */
export class SelfReferences {
  readonly #column: LookupColumn;
  readonly #isDryRun: boolean;
  /** The source's own fields for the lookup's key and its label. */
  readonly #key: SourceField | undefined;
  readonly #label: SourceField | undefined;
  readonly #keys = new SeenValues();
  /** The labels of the added records that the database does not have yet, and those of them that two have. */
  #unstored = new SeenValues();
  #repeated = new SeenValues();
  /** The labels that cells have been taken by. */
  readonly #used = new SeenValues();

  constructor(column: LookupColumn, { visible }: Source, isDryRun: boolean) {
    const own = ({ origin }: SourceField): SourceField | undefined =>
      origin &&
      visible.find((each) => each.origin?.table === origin.table && each.origin.column === origin.column);
    this.#column = column;
    this.#isDryRun = isDryRun;
    this.#key = own(column.lookup.key);
    this.#label = own(column.lookup.label);
  }

  /** Call it before each batch. Outside a dry run, the rows of those before are stored by then. */
  beginBatch(): void {
    if (!this.#isDryRun) [this.#unstored, this.#repeated] = [new SeenValues(), new SeenValues()];
  }

  /** Holds the row's cell against the row itself, and against those before it that are not stored yet. */
  resolve(row: FileRow): void {
    const column = this.#column;
    const labelled = row.labelled.find((cell) => cell.column === column);
    if (labelled && this.#unstored.firstRow(labelled.text.toUpperCase())) {
      row.labelled = without(row.labelled, labelled);
      row.unresolved = [...row.unresolved, { ...labelled, failure: 'several' }];
    }
    const cell = row.unresolved.find((each) => each.column === column && each.failure === 'none');
    if (!cell) return;
    const key = valueIn(column.field, cell.text);
    const code = key === undefined ? undefined : valueCode(column.field, key);
    const label = cell.text.toUpperCase();
    const isKey = code !== undefined && (code === this.#keyCodeOf(row) || this.#keys.firstRow(code));
    // Outside a dry run, a label has to wait until its record is stored, and has a key.
    if (!isKey && !(this.#isDryRun && this.#unstored.firstRow(label))) return;
    row.unresolved = without(row.unresolved, cell);
    if (!isKey && this.#repeated.firstRow(label))
      return void (row.unresolved = [...row.unresolved, { ...cell, failure: 'several' }]);
    row.values.set(column.field, isKey ? key! : cell.text);
    if (!isKey) row.labelled = [...row.labelled, { column, text: cell.text }];
    if (this.#isDryRun) row.promised = [...row.promised, column.field];
  }

  /** Notes a row's change, or adds an error if that makes a second record with a label that a cell has been taken by. */
  note(row: FileRow): void {
    const { record, stored, values, labelled, errors } = row;
    const cell = labelled.find(({ column }) => column === this.#column);
    if (cell) this.#used.firstRow(cell.text.toUpperCase(), record.row);
    if (stored) return;
    const text = this.#label && values.get(this.#label);
    if (typeof text === 'string') {
      const label = text.toUpperCase();
      const earlier = this.#used.firstRow(label);
      if (earlier)
        return void errors.push(
          fieldError(
            this.#label!.spec,
            'Row {row} refers to "{text}", which would be more than one record.',
            { row: earlier, text },
          ),
        );
      if (this.#unstored.firstRow(label, record.row)) this.#repeated.firstRow(label, record.row);
    }
    const code = this.#keyCodeOf(row);
    if (code !== undefined) this.#keys.firstRow(code, record.row);
  }

  #keyCodeOf({ values }: FileRow): string | undefined {
    const key = (this.#key && values.get(this.#key)) ?? null;
    return key === null ? undefined : valueCode(this.#column.field, key);
  }
}
