import { sql } from 'kysely';
import { DataError, fieldError } from '../../protocol/data-error.js';
import { encodeUntyped } from '../../protocol/encode.js';
import type { ImportSettings } from '../../protocol/import-messages.js';
import { phrase } from '../../protocol/phrase.js';
import { toValue } from '../../protocol/to-value.js';
import type { Value } from '../../protocol/value.js';
import { decode, decodeUntyped } from '../../protocol/wire.js';
import type { Reader } from '../dialects/dialect.js';
import { labels, type Lookup, lookupOf } from '../reading/lookup.js';
import { resolve } from '../reading/resolve.js';
import type { Selection } from '../reading/selection.js';
import type { SourceField } from '../sources/source.js';
import { where } from '../sql/fragments.js';
import type { ImportField } from './plan-import.js';
import { RecordFinder } from './record-finder.js';
import { valueCode } from './value-code.js';

/** What a cell stands for: one key, or no record, or several. `both` is one record's key and another's label. */
export type Resolution = { readonly key: Value; readonly isLabel: boolean } | 'none' | 'several' | 'both';

/** The key of the record that has a text as its key, and the keys of those that have it as their label. */
interface Candidates {
  readonly byKey: Value | undefined;
  readonly byLabel: readonly Value[];
}

const MAX_KNOWN = 50_000;
/** No label that a lookup gives is longer. */
const MAX_TEXT = 1000;

const MESSAGES = {
  none: phrase('The list for {field} has no "{text}".'),
  several: phrase('"{text}" is more than one of the choices for {field}. Give its key instead.'),
  both: phrase(
    '"{text}" is the key of one choice for {field}, and the label of another. Say which is meant, with the option "lookups".',
  ),
};

/** A text as a value of a field; `undefined` if it is none. */
export function valueIn({ spec }: SourceField, input: Value): Value | undefined {
  try {
    return toValue(spec, typeof input === 'string' || spec.type !== 'text' ? input : String(input));
  } catch (error) {
    if (error instanceof DataError) return undefined;
    throw error;
  }
}

/** Finds the records that the cells of one column name, by their keys or their labels. */
export class LookupColumn {
  readonly field: SourceField;
  readonly lookup: Lookup;
  /** Set when the records are in the table that is being written, and so may be among the file's own rows. */
  readonly refersToItself: boolean;
  readonly #target: NonNullable<ImportField['lookup']>;
  readonly #finder: RecordFinder;
  readonly #allTexts: () => AsyncIterable<readonly string[]>;
  readonly #known = new Map<string, Resolution>();
  /** What the column holds. `either` once the whole column has been found to leave that open. */
  #holds: ImportSettings['lookups'] | 'either';
  /** Whether any record's label is another's key, once that has been asked. */
  #labelsMayBeKeys: boolean | undefined;
  /** Where the import itself adds to the records, and the database numbers them: the greatest key before it began. */
  #lastKey: Promise<number | bigint> | undefined;

  constructor(
    { field, lookup }: ImportField,
    own: Selection,
    holds: ImportSettings['lookups'],
    allTexts: () => AsyncIterable<readonly string[]>,
  ) {
    const { query, selection } = (this.#target = lookup!);
    this.field = field;
    this.lookup = lookupOf(selection.source, query);
    this.refersToItself = this.lookup.key.origin?.table === own.source.targets[0]!.table.name;
    this.#finder = new RecordFinder(selection.from, selection.conditions, [this.lookup.key]);
    this.#holds = holds;
    this.#allTexts = allTexts;
  }

  errorFor(text: string, failure: keyof typeof MESSAGES): DataError {
    return fieldError(this.field.spec, MESSAGES[failure], { text: text.slice(0, 100) });
  }

  /** Gives a map that has all of the texts, and is valid until the next call. */
  async resolve(reader: Reader, texts: readonly string[]): Promise<ReadonlyMap<string, Resolution>> {
    if (this.#known.size > MAX_KNOWN || this.refersToItself) this.#known.clear();
    const unknown = [...new Set(texts)].filter((text) => !this.#known.has(text));
    const found = await this.#candidates(reader, unknown);
    if (!this.#holds && found.some((each) => this.#choose(each) === 'both'))
      this.#holds = await this.#survey(reader);
    unknown.forEach((text, at) => this.#known.set(text, this.#choose(found[at]!)));
    return this.#known;
  }

  /** Looks for a label among only some of the records. */
  async resolveAmong(reader: Reader, selection: Selection, text: string): Promise<Resolution> {
    const [byLabel] = await this.#byLabel(reader, selection, [text]);
    return this.#choose({ byKey: undefined, byLabel: byLabel! });
  }

  /** The labels of some keys, also of records that are no longer on offer. */
  async labelsOf(reader: Reader, keys: readonly Value[]): Promise<readonly (string | null)[]> {
    const { query, selection } = this.#target;
    const all = { ...selection, conditions: selection.scope };
    return (await labels(reader, all, { ...query, keys: keys.map(encodeUntyped) })).labels;
  }

  #choose({ byKey, byLabel }: Candidates): Resolution {
    const keyed: Resolution = byKey === undefined ? 'none' : { key: byKey, isLabel: false };
    const labelled: Resolution =
      byLabel.length > 1 ? 'several' : byLabel.length ? { key: byLabel[0]!, isLabel: true } : 'none';
    const isBoth =
      byKey !== undefined &&
      byLabel.some((key) => valueCode(this.field, key) !== valueCode(this.field, byKey));
    // Where the two can be confused, a column that holds labels has no keys, and the other way round.
    if (isBoth || this.#labelsMayBeKeys) {
      if (this.#holds === 'keys') return keyed;
      if (this.#holds === 'labels') return labelled;
    }
    return isBoth ? 'both' : byKey === undefined ? labelled : keyed;
  }

  /** A column in which some texts can only be keys, and none can only be a label, holds keys. And the other way round. */
  async #survey(reader: Reader): Promise<'keys' | 'labels' | 'either'> {
    const kinds = new Set<'keys' | 'labels'>();
    for await (const texts of this.#allTexts()) {
      for (const { byKey, byLabel } of await this.#candidates(reader, [...new Set(texts)]))
        if ((byKey === undefined) === byLabel.length > 0) kinds.add(byKey === undefined ? 'labels' : 'keys');
      if (kinds.size > 1) break;
    }
    return kinds.size === 1 ? [...kinds][0]! : 'either';
  }

  async #candidates(reader: Reader, texts: readonly string[]): Promise<Candidates[]> {
    const { key } = this.lookup;
    const typed = texts.flatMap((text) => {
      const value = text.length > MAX_TEXT ? undefined : valueIn(key, text);
      return value === undefined ? [] : { text, value };
    });
    const records = await this.#finder.find(
      reader,
      typed.map(({ value }) => [value]),
    );
    const lastKey = await (this.#lastKey ??= this.#readLastKey(reader));
    const byKey = new Map<string, Value | undefined>();
    for (const [at, [record]] of records.entries()) {
      const found = record && decode(key.spec, record.get(key)!)!;
      // A file cannot have meant a number that the database has only just made up.
      if (record && !((found as number) > lastKey)) byKey.set(typed[at]!.text, valueIn(this.field, found!));
    }

    // A search by label reads the whole of the other table, so keys are spared that where they can be. 0007 may be a label.
    const doubtsKeys = (byKey.size > 0 || !!this.#holds) && (await this.#mayLabelsBeKeys(reader));
    const asked = texts.filter(
      (text) =>
        text.length <= MAX_TEXT && (doubtsKeys || !byKey.has(text) || String(byKey.get(text)) !== text),
    );
    const keys = await this.#byLabel(reader, this.#target.selection, asked);
    const byLabel = new Map(asked.map((text, at) => [text, keys[at]!]));
    return texts.map((text) => ({ byKey: byKey.get(text), byLabel: byLabel.get(text) ?? [] }));
  }

  async #byLabel(reader: Reader, selection: Selection, texts: readonly string[]): Promise<Value[][]> {
    const { matches } = await resolve(reader, selection, { ...this.#target.query, labels: texts });
    return matches.map((choices) =>
      choices.flatMap(([key]) => [valueIn(this.field, decodeUntyped(key)) ?? []].flat()),
    );
  }

  async #readLastKey(reader: Reader): Promise<number | bigint> {
    const { key } = this.lookup;
    if (!this.refersToItself || !key.spec.autoIncrement || key.spec.type !== 'integer') return Infinity;
    const [[greatest]] = (await reader.rows(
      sql`select max(${key.ref}) from ${this.#target.selection.from}`,
    )) as [[unknown]];
    return greatest === null ? 0 : BigInt(String(greatest));
  }

  async #mayLabelsBeKeys(reader: Reader): Promise<boolean> {
    if (this.#labelsMayBeKeys !== undefined) return this.#labelsMayBeKeys;
    const { from, conditions } = this.#target.selection;
    const { key, text } = this.lookup;
    const keyText = key.type.text(key.ref);
    const isOthersKey = sql`${text} <> ${keyText} and ${text} in (select ${keyText} from ${from}${where(conditions)})`;
    const rows = await reader.rows(
      sql`select 1 from ${from}${where([...conditions, isOthersKey])}${reader.dialect.limit(1)}`,
    );
    return (this.#labelsMayBeKeys = rows.length > 0);
  }
}
