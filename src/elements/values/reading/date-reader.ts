import { isoDate } from '../../../protocol/iso-text.js';
import type { Layout } from '../../../protocol/locale/layouts.js';
import { lenientPattern, type Normalize } from '../../../protocol/locale/typed-text.js';

/** Reads a date from the start of plain text, and gives it in ISO with the text that follows. */
export type DateReader = (text: string) => [date: string, rest: string] | undefined;

export function dateReader(layout: Layout, normalize: Normalize): DateReader {
  const names = layout.names.map((name) => lenientPattern(normalize(name!)));
  const months = [...[...names].sort((a, b) => b.length - a.length), '\\d\\d?'];
  const patterns: Record<string, string> = {
    year: '(?<year>\\d{4})(?!\\d)',
    month: `(?<month>${months.join('|')})(?!(?<=\\d)\\d)`,
    day: '(?<day>\\d\\d?)(?!\\d)',
  };
  const pattern = new RegExp(
    `^${layout.parts.map((part) => patterns[part] ?? `(?: ?${lenientPattern(normalize(part))})?[-./, ]*`).join('')}`,
  );
  return (text) => {
    const match = pattern.exec(text);
    if (!match) return undefined;
    const { year, month = '', day = '' } = match.groups!;
    const number = names.findIndex((name) => new RegExp(`^${name}$`).test(month)) + 1 || month;
    const date = isoDate(`${year}-${String(number).padStart(2, '0')}-${day.padStart(2, '0')}`);
    return date ? [date, text.slice(match[0].length)] : undefined;
  };
}
