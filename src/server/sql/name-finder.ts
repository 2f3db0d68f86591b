const WORDS = /[\p{L}\p{M}\p{N}_]+/gu;

const wordsOf = (text: string): string[] => text.toLowerCase().match(WORDS) ?? [];

/**
 * Finds the things that a piece of SQL may name. It knows no grammar, and so errs only towards too many: a column
 * with a table's name counts, and so does a name in a string, which may be run as SQL.
 */
export class NameFinder<T> {
  /** By the first word of the name, with the others. A name with no word in it is under the empty one. */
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
