import { fieldError } from '../../protocol/data-error.js';
import type { Source, SourceField } from '../sources/source.js';
import type { FileRow } from './file-row.js';
import { SeenValues } from './seen-values.js';
import { valueCode } from './value-code.js';

/** In a query, many rows may show one joined record, such as orders their customer. They must agree on its values. */
export class JoinedValues {
  readonly #source: Source;
  readonly #fields: readonly SourceField[];
  /** Each field of each joined record that a row has given a value, and the same together with that value. */
  readonly #given = new SeenValues();

  constructor(source: Source, columns: readonly SourceField[]) {
    this.#source = source;
    this.#fields = columns.filter(({ storage }) => storage && storage.target > 0);
  }

  /** What a stored row needs to have. */
  get keys(): SourceField[] {
    return this.#fields.flatMap((field) => this.#keyOf(field));
  }

  /** Takes out the values that an earlier row has given already, and adds an error for each that differs from that. */
  reconcile({ stored, values, record, errors }: FileRow): void {
    for (const field of stored ? this.#fields : []) {
      const key = this.#keyOf(field).map((part) => stored!.get(part));
      if (!values.has(field) || key.includes(null)) continue;
      const place = JSON.stringify([field.name, key]);
      const whole = place + valueCode(field, values.get(field)!);
      const earlier = this.#given.firstRow(place, record.row);
      if (!earlier) this.#given.firstRow(whole, record.row);
      else if (this.#given.firstRow(whole)) values.delete(field);
      else
        errors.push(
          fieldError(field.spec, 'Row {row} shares its {field} with this one, and gives another.', {
            row: earlier,
          }),
        );
    }
  }

  #keyOf({ storage }: SourceField): SourceField[] {
    return this.#source.targets[storage!.target]!.key.map(({ field }) => field);
  }
}
