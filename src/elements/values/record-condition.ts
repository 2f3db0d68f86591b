import type { DataRecord } from '../../binding/data-record.js';
import { environmentIn, valueIn } from '../../binding/derived/record-environment.js';
import type { ViewBinding } from '../../binding/view-binding.js';
import { DataError } from '../../protocol/data-error.js';
import { checkTypes } from '../../protocol/expressions/check-types.js';
import { evaluate } from '../../protocol/expressions/evaluate.js';
import type { Expression } from '../../protocol/expressions/expression.js';
import { parseExpression } from '../../protocol/expressions/parse-expression.js';
import { namesIn, type Syntax } from '../../protocol/expressions/syntax.js';
import type { Field } from '../../protocol/field.js';

/** An author who keeps writing new expressions must not fill the memory with the old ones. */
const MAX_KEPT = 500;

/** An expression in an attribute, such as `hidden-when`, which holds for a record or does not. */
export class RecordCondition {
  /** The names that it uses, which the source may have to read as related fields. */
  readonly names: readonly string[] = [];
  readonly #binding: ViewBinding;
  readonly #attribute: string;
  readonly #text: string;
  readonly #syntax: Syntax | undefined;
  /** What the names stood for when it was last checked. */
  #fields: readonly (Field | undefined)[] | undefined;
  #expression: Expression | undefined;
  #error: DataError | undefined;

  constructor(binding: ViewBinding, attribute: string, text: string) {
    this.#binding = binding;
    this.#attribute = attribute;
    this.#text = text;
    try {
      this.#syntax = parseExpression(text);
      this.names = namesIn(this.#syntax);
    } catch (error) {
      this.#fail(error);
    }
  }

  /** The mistake in it, with its position. */
  get error(): DataError | undefined {
    this.#check();
    return this.#error;
  }

  /** False too for NULL, for a mistake, and while a value that it needs is not known. */
  holds(record: DataRecord): boolean {
    this.#check();
    const environment = environmentIn(undefined, (name) => valueIn(record, name));
    return !!this.#expression && evaluate(this.#expression, environment) === true;
  }

  #check(): void {
    const binding = this.#binding;
    if (!this.#syntax || this.#fields?.every((field, at) => field === binding.field(this.names[at]!))) return;
    this.#expression = this.#error = this.#fields = undefined;
    if (this.names.some((name) => !binding.field(name) && !binding.missingField(name))) return;
    this.#fields = this.names.map((name) => binding.field(name));
    const field = (name: string): Field => {
      const found = binding.field(name);
      if (!found) throw binding.missingField(name)!;
      return found;
    };
    try {
      this.#expression = checkTypes(this.#text, this.#syntax, { field }, 'condition');
    } catch (error) {
      this.#fail(error);
    }
  }

  #fail(cause: unknown): void {
    if (!(cause instanceof DataError)) throw cause;
    const { position } = cause as { position?: number };
    const args = { attribute: this.#attribute, reason: cause.message };
    this.#error = position
      ? new DataError('{attribute}, at character {position}: {reason}', {
          args: { ...args, position },
          cause,
        })
      : new DataError('{attribute}: {reason}', { args, cause });
  }
}

const conditions = new WeakMap<ViewBinding, Map<string, RecordCondition>>();

/** The condition that an attribute states, if it is set. Elements that state the same one share it. */
export function conditionOf(
  binding: ViewBinding | undefined,
  attribute: string,
  text: string | undefined,
): RecordCondition | undefined {
  if (!binding || text === undefined) return undefined;
  const known = conditions.get(binding) ?? new Map<string, RecordCondition>();
  const id = `${attribute} ${text}`;
  if (known.size > MAX_KEPT) known.clear();
  if (!known.has(id))
    conditions.set(binding, known.set(id, new RecordCondition(binding, attribute, String(text))));
  return known.get(id);
}
