import { sql } from 'kysely';
import { DataError, fieldError } from '../../protocol/data-error.js';
import { encodeUntyped } from '../../protocol/encode.js';
import { sameValue, type Value } from '../../protocol/value.js';
import type { Reader } from '../dialects/dialect.js';
import { groupBy } from '../dialects/catalogue.js';
import { comparison } from '../reading/filters/filter-sql.js';
import { keyValue } from '../reading/lookup.js';
import type { ReadContext } from '../sources/read-context.js';
import type { Source, SourceField, Step } from '../sources/source.js';
import { where } from '../sql/fragments.js';

/** One foreign key, with a step for each source through which its records can be read. */
interface ForeignKey {
  readonly fields: readonly SourceField[];
  /** What people call the other table. */
  readonly parent: string;
  readonly steps: readonly Step[];
}

/** `undefined` for a value that a hook or the database has yet to give. Any value matches that. */
type ValueOf = (field: SourceField) => Value | undefined;

/** How many records that were found are kept in mind. */
const MAX_FOUND = 20_000;

const known = new WeakMap<Source, ForeignKey[]>();

function foreignKeysOf(source: Source): ForeignKey[] {
  const idOf = (fields: readonly SourceField[], table: string | undefined): string =>
    JSON.stringify([table, fields.map(({ name }) => name)]);
  const declared = groupBy(source.steps, ({ fields, toFields, to }) =>
    idOf(fields, toFields[0]!.origin?.table ?? to.name),
  );
  const keys = [...declared.values()].map((steps): ForeignKey => {
    const usable = steps.filter(({ to, chosen }) => !to.hasParameters && (chosen || !steps[0]!.chosen));
    return { fields: steps[0]!.fields, parent: steps[0]!.to.label, steps: usable };
  });
  // A table that no source exposes has no record that the user can read.
  for (const [at, { table }] of source.targets.entries()) {
    for (const { columns, parent } of table.foreignKeys) {
      const fields = columns.flatMap(
        (name) =>
          source.fields.find(({ storage }) => storage?.target === at && storage.column.name === name) ?? [],
      );
      const isCovered = keys.some(
        (key) => key.steps.length > 0 && fields.every((field) => key.fields.includes(field)),
      );
      if (!isCovered) keys.push({ fields, parent, steps: [] });
    }
  }
  return keys;
}

/** The option `checkReferences`, for one transaction. It looks before a write, which might itself grant the access. */
export class ReferenceCheck {
  readonly #transaction: Reader;
  readonly #context: ReadContext;
  /** A paste mostly refers to a few records many times. */
  readonly #found = new Set<string>();
  /** The latest of them, which a rollback takes back. */
  #recent: string[] = [];

  constructor(transaction: Reader, context: ReadContext) {
    this.#transaction = transaction;
    this.#context = context;
  }

  /** The error for the first foreign key with a `changed` field that leads to no record which the user can read. */
  async refusal(
    source: Source,
    changed: readonly SourceField[],
    valueOf: ValueOf,
  ): Promise<DataError | undefined> {
    if (!known.has(source)) known.set(source, foreignKeysOf(source));
    for (const key of known.get(source)!) {
      const field = key.fields.findLast((each) => changed.includes(each));
      if (
        !field ||
        key.fields.some((each) => valueOf(each) === null) ||
        (await this.#isReadable(source, key, valueOf))
      )
        continue;
      if (field.hidden)
        return new DataError('The change would break a link between records.', { code: 'constraint' });
      // A record that is there but out of sight must sound like one that is not there.
      return key.steps.length > 0
        ? fieldError(
            field.spec,
            'There is no {table} record for this {field}.',
            { table: key.parent },
            'constraint',
          )
        : fieldError(
            field.spec,
            '{field} refers to {table}, which is not a source.',
            { table: key.parent },
            'forbidden',
          );
    }
    return undefined;
  }

  /** Gives the function that forgets the records found from now on, which may have been written since. */
  checkpoint(): () => void {
    this.#recent = [];
    return () => this.#recent.forEach((id) => this.#found.delete(id));
  }

  async #isReadable(source: Source, { steps }: ForeignKey, valueOf: ValueOf): Promise<boolean> {
    for (const { to, ...step } of steps) {
      const isKnown = (_: SourceField, at: number): boolean => valueOf(step.fields[at]!) !== undefined;
      const [fields, toFields] = [step.fields.filter(isKnown), step.toFields.filter(isKnown)];
      const wires = fields.map((field) => encodeUntyped(valueOf(field)!));
      const isItself =
        to === source && toFields.every((field, at) => sameValue(valueOf(field), valueOf(fields[at]!)));
      const id = JSON.stringify([to.name, toFields.map(({ name }) => name), wires]);
      if (isItself || this.#found.has(id)) return true;
      const access = (await this.#context.accesses.toAll([to])).get(to);
      const values = toFields.map((field, at) => keyValue(field, wires[at]!));
      if (!access || values.includes(null)) continue;
      const matches = toFields.map((field, at) => comparison(field, 'eq', values[at]!));
      const rows = await this.#transaction.rows(
        sql`select 1 from ${to.from([])}${where([...access.conditions, ...matches])}${this.#transaction.dialect.limit(1)}`,
      );
      if (rows.length === 0) continue;
      if (this.#found.size === MAX_FOUND) {
        this.#found.clear();
        this.#recent = [];
      }
      this.#found.add(id);
      this.#recent.push(id);
      return true;
    }
    return false;
  }
}
