import * as v from 'valibot';
import { DataError } from '../../protocol/data-error.js';
import { PROTOCOL_VERSION, type AnyRequest } from '../../protocol/messages.js';
import type { Limits } from '../limits.js';
import { OPERATIONS } from '../operations/operations.js';
import { isObject, type Schema } from './json-schemas.js';
import { parseJson, type JsonBounds, countParts } from './parse-json.js';
import { pathText } from './path-text.js';
import { schemaParts } from './schema-parts.js';

/** More levels than any request has around and below its filter tree. */
const DEPTH_BESIDE_FILTER = 16;
/** At the default size this leaves room for a write of over a million cells. */
const BYTES_PER_PART = 8;
const MIN_PARTS = 1_000_000;

/** What a body's bytes and parts take once they are parsed, checked and compiled. A filter's text takes far more. */
const COST = { byte: 6, part: 200, filterCharacter: 100 };

/** A body that is within the bounds, and has yet to be parsed. */
export interface MeasuredBody {
  /** About how many bytes of memory it takes to work on its request. */
  readonly memoryBytes: number;
  /** Gives a well-formed request within the limits, or throws a `DataError`. */
  decode(): AnyRequest;
}

/** Makes the function that measures a body, or throws a `DataError` if that is past the bounds. */
export function requestDecoder(limits: Limits): (body: Uint8Array) => MeasuredBody {
  const shared = schemaParts(limits);
  const schemas = new Map<unknown, Schema<object>>(
    Object.entries(OPERATIONS).map(([op, { schema }]) => [op, schema(shared)]),
  );
  const bounds: JsonBounds = {
    // Each level of a tree is an object and a list.
    depth: 2 * limits.filterDepth + DEPTH_BESIDE_FILTER,
    parts: Math.max(Math.floor(limits.bodyBytes / BYTES_PER_PART), MIN_PARTS),
  };

  const decode = (body: Uint8Array): AnyRequest => {
    const input = parseJson(body);
    if (!isObject(input)) throw new DataError('The request must be a JSON object.');
    if (input.v !== PROTOCOL_VERSION) {
      throw new DataError(
        'The request is not in version {version} of the protocol, which this endpoint speaks.',
        {
          args: { version: PROTOCOL_VERSION },
        },
      );
    }
    const { op } = input;
    const schema = schemas.get(op);
    if (!schema) {
      throw new DataError('The "op" of a request must be one of: {ops}.', {
        args: { ops: Object.keys(OPERATIONS).join(', ') },
      });
    }
    const result = v.safeParse(schema, input, { abortEarly: true });
    if (result.success) return { ...result.output, op } as AnyRequest;
    const [{ message, path = [] }] = result.issues;
    throw new DataError(message, { args: { path: pathText(path.map(({ key }) => key)) } });
  };
  return (body) => ({
    memoryBytes:
      COST.byte * body.length +
      COST.part * countParts(body, bounds) +
      COST.filterCharacter * Math.min(body.length, limits.filterLength),
    decode: () => decode(body),
  });
}
