import * as v from 'valibot';
import { DataError } from '../protocol/data-error.js';
import { nearMatch } from '../protocol/unknown-name.js';
import { isObject } from './requests/json-schemas.js';
import { pathText } from './requests/path-text.js';

/** `setTimeout` fires at once for a longer delay. */
export const MAX_MILLISECONDS = 2 ** 31 - 1;

export const isPlainObject = (input: unknown): input is Record<string, unknown> =>
  isObject(input) && !(input instanceof Map || input instanceof Promise);

/** For what grants rights. `Object.entries` sees nothing in `true`, a Map or a class's getters, and nothing would mean no limit. */
export const isLiteralObject = (input: unknown): input is Record<string, unknown> =>
  isObject(input) && [Object.prototype, null].includes(Object.getPrototypeOf(input) as object | null);

/** An option that may be left out. */
export const wholeNumber = (ceiling = Number.MAX_SAFE_INTEGER): v.GenericSchema<number | undefined> =>
  v.optional(
    v.pipe(
      v.custom<number>(
        (input) => Number.isSafeInteger(input) && Number(input) > 0,
        'The option {path} must be a whole number, 1 or more.',
      ),
      v.maxValue(ceiling, 'The option {path} can be at most {requirement}.'),
    ),
  );

/**
 * Checks one object of options. An unknown name is reported first, since it often explains a missing one. Each
 * schema's message is the template of the error, in which `{path}` names the option.
 */
export function checkObject<Entries extends v.ObjectEntries>(
  entries: Entries,
  input: unknown,
  at: readonly (string | number)[],
): v.InferOutput<v.ObjectSchema<Entries, undefined>> {
  if (!isPlainObject(input))
    throw new DataError('The option {path} must be an object.', { args: { path: pathText(at) } });
  const unknownOption = Object.keys(input).find((name) => !Object.hasOwn(entries, name));
  if (unknownOption !== undefined) {
    const path = pathText([...at, unknownOption]);
    const near = nearMatch(unknownOption, Object.keys(entries));
    throw near === undefined
      ? new DataError('There is no option {path}. The options here are: {known}.', {
          args: { path, known: Object.keys(entries).join(', ') },
        })
      : new DataError('There is no option {path}. Did you mean "{near}"?', { args: { path, near } });
  }
  const result = v.safeParse(v.object(entries, 'The option {path} is required.'), input, {
    abortEarly: true,
  });
  if (result.success) return result.output;
  const [{ message, path = [], requirement }] = result.issues;
  throw new DataError(message, {
    args: {
      path: pathText([...at, ...path.map(({ key }) => key)]),
      requirement: Array.isArray(requirement) ? requirement.join(', ') : Number(requirement),
    },
  });
}
