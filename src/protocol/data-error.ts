import { fill, type Phrase, type PhraseArgs } from './phrase.js';

/** The kinds of failure that a program can tell apart. */
export type ErrorCode =
  | 'invalid'
  | 'constraint'
  | 'conflict'
  | 'not-found'
  | 'unauthenticated'
  | 'forbidden'
  | 'limit'
  | 'network'
  | 'outcome-unknown'
  | 'unavailable'
  | 'internal';

export interface DataErrorOptions {
  /** `'invalid'` by default. */
  code?: ErrorCode;
  /** The name of the field at fault. */
  field?: string;
  cause?: unknown;
  /** @internal Values for the message's `{name}` placeholders. With them, the message is a template. */
  args?: PhraseArgs;
}

/** A failure with a message for people and a code for programs. */
export class DataError extends Error {
  override readonly name = 'DataError';
  readonly code: ErrorCode;
  /** The name of the field at fault, where there is one. */
  readonly field: string | undefined;
  /** @internal The message in its translatable form. */
  readonly phrase: Phrase;

  constructor(message: string, options: DataErrorOptions = {}) {
    const { code = 'invalid', field, cause, args } = options;
    super(fill(message, args), cause === undefined ? undefined : { cause });
    this.code = code;
    this.field = field;
    this.phrase = { template: message, args };
  }
}

/** @internal Whatever was thrown, as a `DataError`. Anything else is an `internal` one. */
export function toDataError(cause: unknown): DataError {
  return cause instanceof DataError ? cause : new DataError(String(cause), { code: 'internal', cause });
}

/** @internal An error about one field, whose label fills `{field}`. Its code is `invalid` by default. */
export function fieldError(
  field: { readonly name: string; readonly label: string },
  template: string,
  args?: PhraseArgs,
  code?: ErrorCode,
): DataError {
  return new DataError(template, { code, field: field.name, args: { field: field.label, ...args } });
}

/** @internal The argument `{fields}` for some fields' labels. Where those are not their names, `names` has these. */
export function fieldsArgs(fields: readonly { readonly name: string; readonly label: string }[]): PhraseArgs {
  const [labels, names] = [
    fields.map(({ label }) => label).join(', '),
    fields.map(({ name }) => name).join(', '),
  ];
  return labels === names ? { fields: labels } : { fields: labels, names };
}
