// Each message here is an error's template, in which `{path}` is the location in the request.
import * as v from 'valibot';
import { limitError } from '../limits.js';

/** Takes anything, and gives a `T`. */
export type Schema<T> = v.GenericSchema<unknown, T>;

export function isObject(input: unknown): input is Record<string, unknown> {
  return typeof input === 'object' && input !== null && !Array.isArray(input);
}

export const isCount = (input: unknown): input is number => Number.isSafeInteger(input) && Number(input) >= 0;

export const text = v.string('The request needs text at {path}.');
export const boolean = v.boolean('The request needs true or false at {path}.');
export const natural = v.custom<number>(isCount, 'The request needs a whole number, 0 or more, at {path}.');

/** A schema that always fails with this message. */
export function failWith(template: string): Schema<never> {
  return v.never(template);
}

const notObject = failWith('The request needs an object at {path}.');
const notList = failWith('The request needs a list at {path}.');

/** An object with these members. Others are dropped, so that a newer client can talk to this endpoint. */
export function object<Entries extends v.ObjectEntries>(
  entries: Entries,
): Schema<v.InferOutput<v.ObjectSchema<Entries, undefined>>> {
  const schema = v.object(entries, 'The request lacks {path}.');
  // valibot would take an array for an object, and its methods for members.
  return v.lazy((input) => (isObject(input) ? schema : notObject));
}

/** A list. Its length is checked first, so that a list past the limit costs no work. */
export function list<T>(item: Schema<T>, limit: number, tooLong: string): Schema<T[]> {
  const schema = v.array(item);
  return v.lazy((input) => {
    if (!Array.isArray(input)) return notList;
    if (input.length > limit) throw limitError(tooLong, limit);
    return schema;
  });
}

export function boundedText(limit: number, tooLong: string): Schema<string> {
  return v.lazy((input) => {
    if (typeof input !== 'string' || input.length <= limit) return text;
    throw limitError(tooLong, limit);
  });
}

/** An object in one of several forms, each of which has a member that the others lack. */
export function oneOf<Forms extends Record<string, Schema<unknown>>>(
  forms: Forms,
  otherwise: string,
): Schema<v.InferOutput<Forms[keyof Forms]>> {
  const neither = failWith(otherwise);
  return v.lazy((input) => {
    if (!isObject(input)) return notObject;
    const found = Object.keys(forms).filter((member) => member in input);
    return found.length === 1 ? forms[found[0]!]! : neither;
  });
}
