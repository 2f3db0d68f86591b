import { unzlibSync, zlibSync } from 'fflate';
import type { AnswerOf, RequestOf } from '../../../protocol/messages.js';
import { asText, bytesToText, toUtf8, textToBytes } from '../../platform/bytes.js';
import { nativeCompression } from '../../platform/native.js';

type Answer = AnswerOf<'write' | 'action' | 'import'>;

/** The answer to an ordinary write stays plain JSON. */
const PLAIN_CHARACTERS = 64 * 1024;
/** Well within what one statement can carry on any engine, and a small part of the memory for write ids. */
const PACKED_CHARACTERS = 3 * 1024 * 1024;

function pack(answer: Answer): string {
  const json = JSON.stringify(answer);
  if (json.length <= PLAIN_CHARACTERS) return json;
  const bytes = nativeCompression?.deflateSync(json, { level: 1 }) ?? zlibSync(toUtf8(json), { level: 1 });
  return bytesToText(bytes, 'base64');
}

/** Serialises a write's answer, to be kept for a retry. A very large one loses its undos, which are optional. */
export function packAnswer(written: object): string {
  const answer = written as Answer;
  const packed = pack(answer);
  if (packed.length <= PACKED_CHARACTERS || !('results' in answer)) return packed;
  if ('outline' in answer) return pack({ ...answer, results: undefined, undoable: 'no' });
  return pack({ results: answer.results.map(({ undo, ...result }) => result) });
}

export function unpackAnswer<T>(packed: string): T {
  return JSON.parse(packed.startsWith('{') ? packed : asText(unzlibSync(textToBytes(packed, 'base64')))) as T;
}

/** What an action or an import asks for, by which a repeat is told from another request with the same id. */
export function effectsOf(request: RequestOf<'action' | 'import'>): unknown[] {
  const { source, params, filter, where } = request;
  if ('records' in request)
    return [source, request.name, params, filter, where, request.records, request.input];
  return [source, params, request.size, request.match, request.columns, request.fixed, request.skipInvalid];
}
