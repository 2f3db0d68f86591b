import { DataError } from '../../protocol/data-error.js';
import { checkTypes, type Purpose } from '../../protocol/expressions/check-types.js';
import { evaluate, evaluateFor, type Environment } from '../../protocol/expressions/evaluate.js';
import { fieldsIn, type Expression } from '../../protocol/expressions/expression.js';
import { parseExpression } from '../../protocol/expressions/parse-expression.js';
import { positionOf, type Field } from '../../protocol/field.js';
import type { Description, TrailingCell } from '../../protocol/messages.js';
import { toValue } from '../../protocol/to-value.js';
import { sameValue, type Value } from '../../protocol/value.js';
import { decode, isExcerpt, type Excerpt, type Row } from '../../protocol/wire.js';
import type { DataRecord, RecordFacts } from '../data-record.js';
import { environmentIn, valueIn } from './record-environment.js';
import { RelatedValues } from './related-values.js';

type Values = ReadonlyMap<string, Value>;

/** A check of the server's that a record breaks. */
export interface BrokenCheck {
  /** The same object each time, so that it is read out once. */
  readonly error: DataError;
  readonly fields: readonly string[];
}

const NONE: Values = new Map();

/** A column's default, unless that is SQL. Of a text, the catalogue does not tell which it is. */
function plainDefault(field: Field): Value | undefined {
  try {
    return field.default === undefined || /\(|^current_/i.test(field.default)
      ? undefined
      : toValue(field, field.default);
  } catch {
    return undefined;
  }
}

/** Evaluates the expressions of one description on records that have unsaved changes. */
export class DerivedValues {
  readonly related = new RelatedValues();
  /** The fields of a row, and those of its trailing cells. */
  readonly fields: readonly Field[];
  /** Whether a record has anything to work out. */
  readonly isNeeded: boolean;
  readonly #description: Description;
  readonly #positions: ReadonlyMap<string, number>;
  readonly #compiled = new Map<string, Expression | undefined>();
  readonly #checkErrors = new Map<object, DataError>();

  constructor(description: Description, positions: ReadonlyMap<string, number>) {
    const { fields, trailing = [] } = (this.#description = description);
    this.#positions = positions;
    this.fields = [...fields, ...trailing.flatMap((cell) => (cell.kind === 'field' ? cell.field : []))];
    this.isNeeded =
      trailing.length > 0 ||
      !!description.checks ||
      fields.some(({ derived, initial, computed }) => derived ?? initial ?? computed);
  }

  /** Whether a computed field uses a field. */
  followsTyping(name: string): boolean {
    return this.fields.some(
      ({ derived }) => derived?.kind === 'computed' && derived.expression && derived.uses.includes(name),
    );
  }

  /** The checks that a record certainly breaks. One that turns on the database's collation is left to the server. */
  brokenChecks(record: DataRecord): BrokenCheck[] {
    const environment = this.#environment((name) => valueIn(record, name), true);
    return (this.#description.checks ?? []).flatMap((check) => {
      const expression = this.#expression(check.valid, 'condition');
      if (!expression || evaluate(expression, environment) !== false) return [];
      if (!this.#checkErrors.has(check))
        this.#checkErrors.set(check, new DataError(check.message, { field: check.field }));
      const fields = fieldsIn(expression).flatMap((name) => this.#field(name)?.derived?.uses ?? name);
      return { error: this.#checkErrors.get(check)!, fields };
    });
  }

  /**
   * Works out what follows from a row and the values that lie over it. A new record has an empty row. `typed` are values
   * that are still being typed, which only computed fields follow.
   */
  of(row: Row, given = NONE, typed = NONE): { readonly values: Values; readonly facts: RecordFacts } {
    const values = new Map(given);
    const stale = new Set<string>();
    /** What the database will give a new record. It does not show as a value, but expressions use it. */
    const supplied = new Map<string, Value | undefined>();
    const derived = new Set<string>();
    const isNew = row.length === 0;
    const stored = (field: Field): ReturnType<Environment['valueOf']> => {
      const cell = row[this.#positions.get(field.name)!] ?? null;
      return isExcerpt(cell) ? cell : decode(field, cell);
    };
    const isChanged = (name: string): boolean => {
      const [field, own] = [this.#field(name), typed.has(name) ? typed : given];
      return !!field && own.has(name) && !sameValue(own.get(name), stored(field) as Value);
    };
    const valueOf: Environment['valueOf'] = (name) => {
      const field = this.#field(name);
      if (!field || typed.has(name)) return typed.get(name);
      derive(field);
      if (supplied.has(name)) return supplied.get(name);
      return stale.has(name) ? undefined : values.has(name) ? values.get(name) : stored(field);
    };
    const environment = this.#environment(valueOf);
    const derive = (field: Field): void => {
      const { name, derived: from, initial } = field;
      if (derived.has(name) || given.has(name)) return;
      derived.add(name);
      let value: Value | undefined;
      if (from && from.kind !== 'links' && (isNew || from.uses.some(isChanged))) {
        value =
          from.kind === 'related'
            ? this.related.valueOf(from, from.uses.map(valueOf))
            : this.#value(from.expression, environment);
        if (value === undefined) stale.add(name);
        // Another record's city is worse than none.
        if (from.kind === 'related') value ??= null;
      } else if (isNew && initial !== undefined) value = this.#initial(field, environment);
      else if (isNew && (field.default !== undefined || field.autoIncrement || field.computed))
        supplied.set(name, plainDefault(field));
      else if (field.computed && !from && !isNew && [...given.keys()].some(isChanged)) stale.add(name);
      if (value !== undefined) values.set(name, value);
    };
    if (isNew || given.size + typed.size > 0) this.fields.forEach(derive);

    const { recordLabel, trailing = [], fields } = this.#description;
    const cellOf = (kind: TrailingCell['kind'], name?: string): Row[number] | undefined => {
      const at = trailing.findIndex(
        (cell) => cell.kind === kind && (cell as { name?: string }).name === name,
      );
      return at < 0 ? undefined : row[fields.length + at];
    };
    const labelOf = (): string | undefined => {
      const label =
        (values.size > 0 ? this.#value(recordLabel, environment, 'text') : undefined) ?? cellOf('label');
      return isExcerpt(label as Row[number])
        ? (label as Excerpt).preview
        : typeof label === 'string'
          ? label
          : undefined;
    };
    const facts: RecordFacts = {
      get label() {
        return labelOf();
      },
      isLocked: (name) =>
        cellOf('locked') === true || (name !== undefined && cellOf('locked', name) === true),
      suits: (action) =>
        !isNew &&
        (cellOf('action', action) ??
          !trailing.some((cell) => cell.kind === 'action' && cell.name === action)) === true,
      isStale: (name) => stale.has(name),
      valueOf,
    };
    return { values, facts };
  }

  #field(name: string): Field | undefined {
    return this.fields[positionOf(this.fields, name)];
  }

  #environment(valueOf: Environment['valueOf'], strict = false): Environment {
    return environmentIn(this.#description.timeZone ?? 'UTC', valueOf, strict);
  }

  #value(text: string | undefined, environment: Environment, purpose: Purpose = 'value'): Value | undefined {
    const expression = text === undefined ? text : this.#expression(text, purpose);
    return expression && evaluate(expression, environment);
  }

  #initial(field: Field, environment: Environment): Value | undefined {
    const expression = this.#expression(field.initial!, field.type === 'text' ? 'text' : 'value');
    try {
      return expression && evaluateFor(field, expression, environment);
    } catch {
      // The server refuses it too, and says why.
      return undefined;
    }
  }

  /** `undefined` for one that this page cannot read, as from a newer server. It is then the server's alone. */
  #expression(text: string, purpose: Purpose): Expression | undefined {
    const id = `${purpose} ${text}`;
    if (!this.#compiled.has(id)) {
      try {
        this.#compiled.set(
          id,
          checkTypes(text, parseExpression(text), { field: (name) => this.#field(name)! }, purpose),
        );
      } catch {
        this.#compiled.set(id, undefined);
      }
    }
    return this.#compiled.get(id);
  }
}
