import { DataError, fieldError } from '../../protocol/data-error.js';
import { evaluate } from '../../protocol/expressions/evaluate.js';
import { ruleError } from '../../protocol/field-rules.js';
import type { Value } from '../../protocol/value.js';
import { decode } from '../../protocol/wire.js';
import { isRefusal } from '../connections/errors.js';
import { isForPages } from '../derived/definition.js';
import type { Reader } from '../dialects/dialect.js';
import type { OperationContext } from '../operations/operation-context.js';
import type { SourceField } from '../sources/source.js';
import { assignmentsFor } from '../writing/assignments.js';
import { environmentOf, RecordRules } from '../writing/record-rules.js';
import { ReferenceCheck } from '../writing/reference-check.js';
import { assertReferences, type ReadingState, suppliedValues } from '../writing/supplied-values.js';
import { fieldsError } from '../writing/violation-error.js';
import { type FileRow, hasProblem } from './file-row.js';
import type { ImportPlan } from './plan-import.js';
import { RecordFinder } from './record-finder.js';
import { SeenValues } from './seen-values.js';
import { valuesCode } from './value-code.js';

/** A unique index, with the values that the file's rows have taken in it, and those that they have given up. */
interface UniqueFields {
  readonly fields: readonly SourceField[];
  readonly finder: RecordFinder;
  readonly taken: SeenValues;
  readonly freed: SeenValues;
}

function uniqueFieldsOf({ selection, match, fixed }: ImportPlan): UniqueFields[] {
  const { source, ownFrom, scope } = selection;
  const { table } = source.targets[0]!;
  const indexes = new Map(
    [table.key, ...(table.uniqueIndexes ?? [])].map((names) => [JSON.stringify(names), names]),
  );
  return [...indexes.values()].flatMap((names) => {
    const fields = source.visible.filter(
      ({ storage }) => storage?.target === 0 && names.includes(storage.column.name),
    );
    // Matching has looked for these already, unless that was only among one master's details.
    const isMatched = match.length > 0 && fixed.size === 0 && match.every((field) => fields.includes(field));
    if (fields.length === 0 || fields.length < names.length || isMatched) return [];
    return {
      fields,
      finder: new RecordFinder(ownFrom, scope, fields),
      taken: new SeenValues(),
      freed: new SeenValues(),
    };
  });
}

/** What a simple CHECK of the database would say of a value. Letter case is left to it, since its collation decides. */
function checkError({ spec }: SourceField, value: Value): DataError | undefined {
  if (!spec.allowed || value === null) return undefined;
  const { choices, min, max } = spec.allowed;
  const loosely = (text: Value): string => String(text).toUpperCase().trimEnd();
  if (choices && !choices.some((choice) => loosely(choice) === loosely(value)))
    return fieldError(spec, '{field} must be one of: {choices}.', { choices: choices.join(', ') });
  return ruleError({ ...spec, min, max }, value);
}

/**
 * Finds the refusals that can be known without writing. Writing and rolling back would find them all, but it would
 * also run hooks, hold locks, and use up the numbers of generated keys.
 */
export class DryRun {
  readonly #reader: Reader;
  readonly #plan: ImportPlan;
  readonly #context: OperationContext;
  readonly #rules: RecordRules;
  readonly #references: ReferenceCheck | undefined;
  readonly #unique: readonly UniqueFields[];

  constructor(reader: Reader, plan: ImportPlan, context: OperationContext) {
    this.#reader = reader;
    this.#plan = plan;
    this.#context = context;
    this.#rules = new RecordRules(reader, context.registry);
    this.#references = context.checksReferences ? new ReferenceCheck(reader, context) : undefined;
    this.#unique = uniqueFieldsOf(plan);
  }

  /** Adds an error to each row whose change would be refused. */
  async check(rows: readonly FileRow[]): Promise<void> {
    const state = {
      context: this.#context,
      transaction: this.#reader,
      references: this.#references,
      choices: new Map(),
    };
    for (const row of rows) {
      try {
        await this.#checkChange(state, row);
      } catch (error) {
        if (!(error instanceof DataError && isRefusal(this.#reader.dialect, error))) throw error;
        row.errors.push(error);
      }
    }
    for (const unique of this.#unique) await this.#checkUnique(rows, unique);
  }

  async #checkChange(state: ReadingState, { change: whole, stored, promised }: FileRow): Promise<void> {
    const { context } = state;
    const change =
      promised.length > 0
        ? { ...whole!, values: new Map([...whole!.values].filter(([field]) => !promised.includes(field))) }
        : whole!;
    const { source } = change.access;
    const values = await suppliedValues(state, change, stored);
    if (stored) await this.#rules.assertUnlocked(change, stored, values);
    await assertReferences(state, change, values, stored);
    // The hook may give any field another value.
    if (source.options.beforeWrite || promised.length > 0) return;
    await assignmentsFor(this.#reader, change, values, stored, context.noticeMisfit);
    for (const [field, value] of values) {
      const error = field.hidden ? undefined : checkError(field, value);
      if (error) throw error;
    }
    const isKnown = (name: string): boolean =>
      source.fields.some(
        (field) =>
          field.name === name &&
          (values.has(field) ||
            (stored
              ? stored.has(field)
              : field.spec.default === undefined && !field.spec.autoIncrement && !field.spec.computed)),
      );
    for (const { rule, message, field } of context.registry.rulesOf(source).checks) {
      if (!isForPages(rule) || ![...rule.fields.keys()].every(isKnown)) continue;
      if (
        evaluate(rule.expression, environmentOf(source, values, stored, context.registry.timeZone)) === false
      )
        throw new DataError(message, { field: field?.hidden ? undefined : field?.name });
    }
  }

  async #checkUnique(
    rows: readonly FileRow[],
    { fields, finder, taken, freed }: UniqueFields,
  ): Promise<void> {
    const claims = rows.flatMap((row) => {
      const { values } = row.change!;
      if (
        hasProblem(row) ||
        fields.some((field) => row.promised.includes(field)) ||
        !fields.some((field) => values.has(field))
      )
        return [];
      const before = fields.map(
        (field) =>
          (row.stored ? decode(field.spec, row.stored.get(field) ?? null) : this.#plan.fixed.get(field)) ??
          null,
      );
      return {
        row,
        before,
        after: fields.map((field, at): Value => (values.has(field) ? values.get(field)! : before[at]!)),
      };
    });
    const whole = claims.filter(({ after }) => !after.includes(null));
    const found = await finder.find(
      this.#reader,
      whole.map(({ after }) => after),
    );
    const holders = new Map(whole.map((claim, at) => [claim, found[at]![0]]));
    for (const claim of claims) {
      const { row, before, after } = claim;
      if (row.stored) freed.firstRow(valuesCode(fields, before), row.record.row);
      if (!holders.has(claim)) continue;
      const holder = holders.get(claim);
      const isHeld = holder && !freed.firstRow(finder.codeOf(holder));
      if (isHeld || taken.firstRow(valuesCode(fields, after), row.record.row))
        row.errors.push(fieldsError(row.change!, 'unique', fields));
    }
  }
}
