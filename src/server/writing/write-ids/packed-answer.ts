import { deflateSync, inflateSync } from 'node:zlib';
import type { AnswerOf } from '../../../protocol/messages.js';

type Answer = AnswerOf<'write'>;

/** The answer to an ordinary write stays plain JSON. */
const PLAIN_CHARACTERS = 64 * 1024;
/** Well within what one statement can carry on any engine, and a small part of the memory for write ids. */
const PACKED_CHARACTERS = 3 * 1024 * 1024;

function pack(answer: Answer): string {
  const json = JSON.stringify(answer);
  return json.length <= PLAIN_CHARACTERS ? json : deflateSync(json, { level: 1 }).toString('base64');
}

/** Serialises a write's answer, to be kept for a retry. A very large one loses its undos, which are optional. */
export function packAnswer(answer: Answer): string {
  const packed = pack(answer);
  if (packed.length <= PACKED_CHARACTERS) return packed;
  return pack({ results: answer.results.map(({ undo, ...result }) => result) });
}

export function unpackAnswer(packed: string): Answer {
  return JSON.parse(
    packed.startsWith('{') ? packed : inflateSync(Buffer.from(packed, 'base64')).toString(),
  ) as Answer;
}
