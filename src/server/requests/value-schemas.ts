import * as v from 'valibot';
import type { Earlier, Pairs } from '../../protocol/messages.js';
import { phrase } from '../../protocol/phrase.js';
import type { Wire, WireValue } from '../../protocol/wire.js';
import { isBase64 } from '../reading/cells.js';
import { isCount, isObject, list, failWith, text, type Schema } from './json-schemas.js';

/** No engine allows a table more columns than MySQL's 4,096. */
const MAX_FIELDS = 4096;

/** The bounds on digits keep conversions quick, and lie far beyond any integer or float column. */
const INTEGER = /^-?\d{1,1000}$/;
const REAL = /^(?:NaN|-?Infinity|-?\d{1,400}(?:\.\d{1,400})?(?:[eE][+-]?\d{1,3})?)$/;

const EXCERPT_MEMBERS = new Set(['size', 'preview', 'binary', 'digest']);

function isTagged(input: Record<string, unknown>): boolean {
  const [tag, second] = Object.keys(input);
  if (tag === undefined || second !== undefined) return false;
  const content = input[tag];
  if (typeof content !== 'string') return tag === 'real' && Number.isFinite(content);
  if (tag === 'bytes') return isBase64(content);
  return (
    tag === 'text' || (tag === 'integer' && INTEGER.test(content)) || (tag === 'real' && REAL.test(content))
  );
}

function isExcerpt(input: unknown): boolean {
  return (
    isObject(input) &&
    isCount(input.size) &&
    typeof input.preview === 'string' &&
    (input.binary === undefined || (input.binary === true && isBase64(input.preview))) &&
    (input.digest === undefined || typeof input.digest === 'string') &&
    Object.keys(input).every((member) => EXCERPT_MEMBERS.has(member))
  );
}

function isWireValue(input: unknown): input is WireValue {
  // JSON.parse turns a number that is too large into infinity, which is not what was sent.
  if (typeof input === 'number') return Number.isFinite(input);
  return isObject(input)
    ? isTagged(input)
    : input === null || typeof input === 'string' || typeof input === 'boolean';
}

const NOT_A_VALUE =
  'The request needs a value at {path}: null, a boolean, a number, text, or a well-formed tagged value.';

export const value = v.custom<WireValue>(isWireValue, NOT_A_VALUE);
export const linkedValue = v.custom<WireValue | Earlier>(
  (input) =>
    isWireValue(input) || (isObject(input) && isCount(input.change) && typeof input.field === 'string'),
  NOT_A_VALUE,
);
export const cell = v.custom<Wire>((input) => isWireValue(input) || isExcerpt(input), NOT_A_VALUE);

/** A list with at most one item for each field. */
export function perField<T>(item: Schema<T>): Schema<T[]> {
  return list(item, MAX_FIELDS, phrase('A request can list at most {limit} fields.'));
}

const isPair = (input: unknown): input is [unknown, unknown] => Array.isArray(input) && input.length === 2;

export function pairs<T>(item: Schema<T>): Schema<Pairs<T>> {
  // valibot's tuple has room for 17 members, and a write may have a million of these.
  const pair = v.pipe(
    v.tuple([text, item]),
    v.transform(([name, value]): [string, T] => [name, value]),
  );
  const notPair = failWith('The request needs a pair of a name and a value at {path}.');
  const checked = perField(v.lazy((input) => (isPair(input) ? pair : notPair)));
  if (!('check' in item)) return checked;
  // A list of sound values is taken as it is. Only one that is not needs valibot, to say where.
  const check = item.check as (input: unknown) => boolean;
  const isSound = (each: unknown): boolean => isPair(each) && typeof each[0] === 'string' && check(each[1]);
  const asItIs = v.custom<Pairs<T>>(() => true);
  return v.lazy((input) =>
    Array.isArray(input) && input.length <= MAX_FIELDS && input.every(isSound) ? asItIs : checked,
  );
}

/** A query's parameters. valibot's records drop names such as `constructor`, so an object is checked in place. */
export function parameters<V>(item: Schema<V>, limit: number): Schema<V[] | Record<string, V>> {
  const positional = list(item, limit, phrase('A request can have at most {limit} parameters.'));
  const named = v.custom<Record<string, V>>(
    (input) => isObject(input) && v.is(positional, Object.values(input)),
    'The request needs a list or an object of values at {path}.',
  );
  return v.lazy((input) => (Array.isArray(input) ? positional : named));
}
