// Each function takes ISO 8601 text as people and programs write it, and gives its one canonical spelling, or
// `undefined` when the text is not such a value. Fraction digits are carried as text, so none is lost.
import { isoDate } from './iso-date.js';

export { isoDate };

/** Also a span such as `-100:30:00`, which MySQL's TIME holds. The engine's own range is checked on the server. */
export function isoTime(text: string): string | undefined {
  const match = /^(-?)(\d{1,3})(:[0-5]\d)(:[0-5]\d(?:\.\d+)?)?$/.exec(text);
  return match ? `${match[1]}${match[2]!.padStart(2, '0')}${match[3]}${match[4] ?? ':00'}` : undefined;
}

export function isoDatetime(text: string): string | undefined {
  const match = /^(.{10})(?:[T ]((?:[01]?\d|2[0-3]):.+))?$/i.exec(text);
  const date = match && isoDate(match[1]!);
  const time = match && isoTime(match[2] ?? '00:00');
  return date && time ? `${date}T${time}` : undefined;
}

/** Takes text with a zone, and gives it in UTC. */
export function isoInstant(text: string): string | undefined {
  const match = /^(.{10}[T ][\d:.]+) ?(?:Z|([+-]\d\d)(?::?(\d\d))?)$/i.exec(text);
  const local = match && isoDatetime(match[1]!);
  if (!local) return undefined;
  const utc = new Date(`${local.slice(0, 19)}${match[2] ?? '+00'}:${match[3] ?? '00'}`).toJSON();
  return utc?.length === 24 ? `${utc.slice(0, 19)}${local.slice(19)}Z` : undefined;
}
