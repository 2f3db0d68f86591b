import { dateLayout, weekdayNames } from '../../../protocol/locale/layouts.js';

/** The languages whose months are known without a `locale`. No name means two months among them. */
const LANGUAGES = 'en de fr es it pt nl sv da nb fi pl cs tr ru uk el hu ro id de-AT'.split(' ');
/** Short forms of spreadsheets that `Intl` does not have. */
const EXTRA: Readonly<Record<string, number>> = { sept: 9, mrz: 3, mär: 3, fév: 2, aoû: 8 };
/** Words that stand between the parts of a date. */
const FILLER = /^(st|nd|rd|th|er|of|the|de|del|den|le|el|at|um|à|r|г|р|года|º)$/;
/** A request chooses its locale, and there are very many. */
const MAX_LANGUAGES = 100;

/** For each language, the number of each month, and 0 for each day of the week. */
const vocabularies = new Map<string, ReadonlyMap<string, number>>();

function vocabularyOf(language: string): ReadonlyMap<string, number> {
  if (vocabularies.size > MAX_LANGUAGES) vocabularies.clear();
  if (!vocabularies.has(language)) {
    const words = new Map<string, number>();
    const add = (name: string, month: number): void =>
      void words.set(name.toLowerCase().replace(/\.$/, ''), month);
    for (const name of weekdayNames(language)) name.split('-').forEach((part) => add(part, 0));
    for (const length of ['long', 'short'] as const) {
      dateLayout(language, length)!.names.forEach((name, at) => add(name!, at + 1));
    }
    vocabularies.set(language, words);
  }
  return vocabularies.get(language)!;
}

/** The month that the words of a date name, or 0 if they name none. `undefined` if they are not a date's words. */
export function monthOf(allWords: readonly string[], locale: string | undefined): number | undefined {
  const words = allWords.filter((word) => !FILLER.test(word));
  if (!words.length) return 0;
  for (const language of locale ? [locale, ...LANGUAGES] : LANGUAGES) {
    const vocabulary = vocabularyOf(language);
    const months = words.map(
      (word) => vocabulary.get(word) ?? (Object.hasOwn(EXTRA, word) ? EXTRA[word] : undefined),
    );
    if (months.includes(undefined)) continue;
    const named = months.filter(Boolean);
    // In Spanish and Italian, "mar" is also Tuesday, which comes first.
    if (named.length < 2 || words[0] === 'mar') return named.at(-1) ?? 0;
  }
  return undefined;
}
