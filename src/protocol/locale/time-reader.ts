import { isoTime } from '../iso-text.js';
import type { Layout } from './layouts.js';
import { lenientPattern, type Normalize } from './typed-text.js';

/** Makes the function that reads plain text and gives the time in ISO. */
export function timeReader(
  { parts, names: [am = 'a.m.', pm = 'p.m.'] }: Layout,
  point: string,
  normalize: Normalize,
): (text: string) => string | undefined {
  const [morning, afternoon] = [am, pm].map((name) => lenientPattern(normalize(name)));
  const period = new RegExp(`(${afternoon}|p\\.?m\\.?)|${morning}|a\\.?m\\.?`);
  const words = parts.filter((part) => !/^(hour|minute|second|dayPeriod)$/.test(part)).map(normalize);
  const pattern = new RegExp(`^(\\d\\d?)(?:[:. ]+(\\d\\d)(?:[:. ]+(\\d\\d)(?:[.,${point}](\\d+))?)?)?$`);
  return (text) => {
    const half = period.exec(text);
    let digits = text.replace(period, ' ');
    for (const word of words) if (/[^ .:]/.test(word)) digits = digits.replace(word, ' ');
    const match = pattern.exec(digits.trim());
    if (!match) return isoTime(text);
    const [, hour = '', minute, second = '00', fraction] = match;
    if (half ? +hour > 12 : !minute) return undefined;
    const hours = half ? (+hour % 12) + (half[1] ? 12 : 0) : hour;
    return isoTime(`${hours}:${minute ?? '00'}:${second}${fraction ? `.${fraction}` : ''}`);
  };
}
