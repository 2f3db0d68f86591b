import { DataError, fieldError, fieldsArgs } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import type { Operation } from '../../protocol/messages.js';
import { validateValue } from '../../protocol/validate-value.js';
import type { Value } from '../../protocol/value.js';
import { decode, type Wire, type WireValue } from '../../protocol/wire.js';
import type { SourceField } from '../sources/source.js';
import { assertAllowed, type CheckedChange, readOnlyError } from '../writing/check-change.js';
import { type FileRow, hasProblem } from './file-row.js';
import type { ImportPlan } from './plan-import.js';
import { valueCode } from './value-code.js';
import type { SourceRules } from '../derived/source-rules.js';

const NONE: ReadonlyMap<never, never> = new Map<never, never>();

const takesNull = ({ nullable, notEmpty, key }: Field): boolean => nullable && !notEmpty && !key;

/** Turns a row into the insert of a new record, or into an update of what differs from its stored one. */
export class RowChanges {
  readonly #plan: ImportPlan;
  /** The fields as this user sees them. */
  readonly #specs: ReadonlyMap<SourceField, Field>;
  readonly #columns: readonly SourceField[];
  readonly #lookups: SourceRules['lookups'];
  readonly #required: readonly SourceField[];
  readonly #refusals = new Map<Operation, DataError>();

  /** `columns` are the fields that the file has. */
  constructor(plan: ImportPlan, columns: readonly SourceField[], { lookups }: SourceRules) {
    this.#columns = columns;
    this.#lookups = lookups;
    const { fields, fixed, initial, selection } = (this.#plan = plan);
    this.#specs = new Map(fields.map(({ field, spec }) => [field, spec]));
    this.#required = fields.flatMap(({ field, spec }) =>
      spec.required && !columns.includes(field) && !fixed.has(field) && !initial.has(field) ? field : [],
    );
    for (const operation of ['insert', 'update'] as const) {
      try {
        assertAllowed(selection.access, operation);
      } catch (error) {
        this.#refusals.set(operation, error as DataError);
      }
    }
  }

  /** What keeps any row from being a new record: the required fields that the file has no column for. */
  missingColumns(): DataError[] {
    return this.#required.map(({ spec }) =>
      fieldError(spec, 'A new record needs {field}, which the file has no column for.'),
    );
  }

  /** Sets the row's `change`, or adds to its errors. */
  prepare(row: FileRow): void {
    const { selection, match, fixed } = this.#plan;
    const { stored, errors } = row;
    for (const [field, value] of fixed) {
      const given = row.values.get(field) ?? value;
      if (valueCode(field, given) !== valueCode(field, value))
        errors.push(
          fieldError(
            field.spec,
            'This row belongs elsewhere: its {field} is not that of the records shown here.',
          ),
        );
    }
    // It is not known then whether the row is new, or which of its values would change.
    if (!stored && match.length > 0 && hasProblem(row) && !this.#isSurelyNew(row)) return;
    const values = stored ? this.#changedValues(row) : this.#newValues(row);
    if (hasProblem(row) || (stored && values.size === 0)) return;
    const operation = stored ? 'update' : 'insert';
    if (this.#refusals.has(operation)) return void errors.push(this.#refusals.get(operation)!);
    row.change = {
      operation,
      access: selection.access,
      selection,
      key: stored ? selection.source.key.map((field) => stored.get(field) as WireValue) : [],
      values,
      links: NONE,
      original: stored
        ? new Map<SourceField, Wire>([...values.keys()].map((field) => [field, stored.get(field)!]))
        : NONE,
      restored: undefined,
    } satisfies CheckedChange;
  }

  #isSurelyNew({ values, errors }: FileRow): boolean {
    return this.#plan.match.every(
      (field) =>
        (values.has(field) || this.#plan.fixed.has(field)) &&
        !errors.some((error) => error.field === field.name),
    );
  }

  #newValues({ values: given, promised, errors }: FileRow): Map<SourceField, Value> {
    const { fixed, initial, selection } = this.#plan;
    const values = new Map<SourceField, Value>();
    for (const [field, value] of given) {
      const spec = this.#specs.get(field)!;
      // An empty cell is NULL where that can be, and elsewhere leaves the field to its default.
      const isLeftOut =
        value === null && (initial.has(field) || !spec.writable || !(takesNull(spec) || spec.required));
      if (isLeftOut || fixed.has(field)) continue;
      const error = spec.writable
        ? !promised.includes(field) && validateValue(spec, value)
        : fieldError(spec, 'No record has this {field}, and a new one cannot be given it.');
      if (error) errors.push(error);
      else values.set(field, value);
    }
    for (const [field, value] of initial) if (!values.has(field)) values.set(field, value);
    for (const [field, value] of fixed) {
      if (field.spec.writable && !selection.access.scope.has(field)) values.set(field, value);
      else if (!selection.access.scope.has(field)) errors.push(readOnlyError(field));
    }
    if (this.#required.length > 0) {
      errors.push(
        new DataError('This row finds no record, and the file lacks what a new one needs: {fields}.', {
          args: fieldsArgs(this.#required.map(({ spec }) => spec)),
        }),
      );
    }
    return values;
  }

  #changedValues({ record, values: given, promised, stored, errors }: FileRow): Map<SourceField, Value> {
    const { match, fixed } = this.#plan;
    const values = new Map<SourceField, Value>();
    for (const [field, cell] of given) {
      if (match.includes(field) || fixed.has(field)) continue;
      const spec = this.#specs.get(field)!;
      const before = decode(spec, stored!.get(field)!);
      // A spreadsheet cannot tell empty text from NULL, and a record that has a key is not given a new one by an empty cell.
      if (cell === null && (before === '' || (spec.key && before !== null))) continue;
      if (before !== undefined && valueCode(field, before) === valueCode(field, cell)) continue;
      // Stored text with a space at its end is not to be trimmed just by a trip through a spreadsheet.
      if (typeof before === 'string' && before === record.untidied?.[this.#columns.indexOf(field)]) continue;
      const value =
        cell === null && !spec.nullable && spec.type === 'text' && spec.default === '' ? '' : cell;
      const error =
        value === null && !takesNull(spec)
          ? fieldError(spec, '{field} is required.')
          : !promised.includes(field) && validateValue(spec, value);
      if (error) errors.push(error);
      // Such numbers are more likely another system's than meant to renumber the records.
      else if (spec.key && spec.autoIncrement)
        errors.push(
          fieldError(
            spec,
            'The record that this row finds has another {field}. Leave that column out, or find records by it.',
          ),
        );
      else values.set(field, value);
    }
    // A lookup would fill in what the change leaves out, over a value that the file has given.
    const fills = [...values.keys()].some((field) => this.#lookups.get(field)?.fill.length);
    for (const { own } of fills ? [...this.#lookups.values()].flatMap(({ fill }) => fill) : []) {
      if (given.has(own) && !values.has(own) && this.#specs.get(own)!.writable)
        values.set(own, decode(own.spec, stored!.get(own)!) ?? null);
    }
    return values;
  }
}
