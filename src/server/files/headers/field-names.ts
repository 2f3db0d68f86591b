import type { TableOptions, TargetField } from '../file-table.js';

/** Longer text is no header, and is not worth comparing. */
const MAX_LENGTH = 1000;

/** Forms mark a required column with a star, and a label with a colon. */
export const headerKey = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_\p{Cf}-]|[*:]\s*$/gu, '');

const labelsOf = ({ spec, labels = [] }: TargetField): string[] => [spec.label, ...labels];

/** The ways in which a header can name a field, the surest first. */
const TIERS: readonly (readonly [names: (target: TargetField) => string[], key: (text: string) => string])[] =
  [
    [({ spec }) => [spec.name], (text) => text],
    [labelsOf, (text) => text.normalize()],
    [(target) => [target.spec.name, ...labelsOf(target)], headerKey],
  ];

/** Finds the fields that a header stands for. */
export class FieldNames {
  readonly #tiers: Map<string, TargetField[]>[];
  readonly #chosen: ReadonlySet<string>;

  constructor(
    readonly targets: readonly TargetField[],
    columns: TableOptions['columns'] = [],
  ) {
    // A single letter stands for a column without a header, and says nothing about where the headers are.
    this.#chosen = new Set(columns.flatMap(([header]) => (/^[A-Z]$/.test(header) ? [] : headerKey(header))));
    this.#tiers = TIERS.map(([namesOf, keyOf]) => {
      const index = new Map<string, TargetField[]>();
      for (const target of targets) {
        for (const key of new Set(namesOf(target).map(keyOf)))
          index.set(key, [...(index.get(key) ?? []), target]);
      }
      return index;
    });
  }

  /** More than one if the header is ambiguous. */
  fieldsOf(header: string): readonly TargetField[] {
    if (!header || header.length > MAX_LENGTH) return [];
    for (const [at, [, keyOf]] of TIERS.entries()) {
      const found = this.#tiers[at]!.get(keyOf(header));
      // A related field often has the label of the key that it is shown for, and only the key can be written.
      if (found)
        return found.some(({ isUsable }) => isUsable)
          ? found.filter(({ isUsable }) => isUsable)
          : found.slice(0, 1);
    }
    return [];
  }

  /** Whether a text names a field, or is one of the headers that the caller has listed. */
  knows(text: string): boolean {
    if (!text || text.length > MAX_LENGTH) return false;
    const key = headerKey(text);
    return this.#chosen.has(key) || this.#tiers.at(-1)!.has(key);
  }
}
