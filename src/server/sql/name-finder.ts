const WORDS = /[\p{L}\p{M}\p{N}_]+/gu;

const wordsOf = (text: string): string[] => text.toLowerCase().match(WORDS) ?? [];

/**
 * Finds the objects that a piece of SQL may refer to. It does not parse, so it finds too many but never too few: a
 * column with a table's name counts, and so does a name in a string, which may be run as SQL.
 */
export class NameFinder<T> {
  /** Keyed by the first word of the name, with the remaining words. A name without words has the key `''`. */
  readonly #things = new Map<string, { readonly thing: T; readonly rest: readonly string[] }[]>();

  constructor(things: Iterable<T>, nameOf: (thing: T) => string) {
    for (const thing of things) {
      const [first = '', ...rest] = wordsOf(nameOf(thing));
      if (!this.#things.has(first)) this.#things.set(first, []);
      this.#things.get(first)!.push({ thing, rest });
    }
  }

  findIn(text: string): T[] {
    const words = new Set(['', ...wordsOf(text)]);
    return [...words]
      .flatMap((word) => this.#things.get(word) ?? [])
      .filter(({ rest }) => rest.every((word) => words.has(word)))
      .map(({ thing }) => thing);
  }
}
