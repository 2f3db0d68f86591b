import { LRUCache } from 'lru-cache';
import * as v from 'valibot';
import { phrase } from '../../protocol/phrase.js';

/** Asking `Intl` costs more than the rest of a request's checks together. */
const known = new LRUCache<string, true>({ max: 1000 });

function isTimeZone(input: unknown): boolean {
  if (typeof input !== 'string' || input.length > 64) return false;
  if (known.has(input)) return true;
  try {
    new Intl.DateTimeFormat('en', { timeZone: input });
  } catch {
    return false;
  }
  known.set(input, true);
  return true;
}

export const timeZone = v.custom<string>(
  isTimeZone,
  phrase('The request needs an IANA time zone, such as Europe/Oslo, at {path}.'),
);
