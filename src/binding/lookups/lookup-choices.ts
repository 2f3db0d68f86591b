import { DataError, fieldError } from '../../protocol/data-error.js';
import { encodeUntyped } from '../../protocol/encode.js';
import type { Field } from '../../protocol/field.js';
import type { WireFilter } from '../../protocol/filter.js';
import { PAGE_ROWS, type Choice, type LookupQuery } from '../../protocol/messages.js';
import { parseNamePairs, parseNames } from '../../protocol/name-pairs.js';
import { toValue } from '../../protocol/to-value.js';
import type { Value } from '../../protocol/value.js';
import { decodeUntyped, isExcerpt } from '../../protocol/wire.js';
import { DataRecord } from '../data-record.js';
import { codeOf } from '../values/plain-text.js';
import type { Lookup, LookupChoice, LookupSettings } from './lookup.js';
import { isFilledBy } from '../values/filled-by.js';
import { viewerTimeZone } from '../values/viewer-time-zone.js';

/** A field of the record that is edited, and one of the record that is looked up. */
interface FieldPair {
  readonly own: string;
  readonly theirs: string;
}

/** The values of the record that is edited, by field. */
type ValueOf = (field: string) => Value | undefined;

/** An untyped value in its field's own form, unless what is stored does not fit the field. */
function asValueOf(field: Field, value: Value): Value {
  try {
    return toValue(field, value);
  } catch {
    return value;
  }
}

/** What one element's lookup offers, and what a choice does. The server's rules for the field hold as well as the element's. */
export class LookupChoices {
  readonly lookup: Lookup;
  /** The fields that the list shows and searches, if not just the label. */
  readonly columns: readonly string[] = [];
  readonly link: readonly FieldPair[] = [];
  readonly fill: readonly FieldPair[] = [];
  /** What is wrong with the attributes. */
  readonly error: DataError | undefined;
  readonly #filter: string | undefined;
  readonly #isNarrowed: boolean;
  /** What the last search offered, by which typed text finds its key. */
  #offered: readonly LookupChoice[] = [];
  #chosen: LookupChoice | undefined;
  /** Why the last search failed. */
  #failure: unknown;
  /** The key that the link has ruled out in an edit. It comes back if the link allows it again, as after a slip of the finger. */
  #ruledOut: { readonly draft: object | undefined; readonly key: Value } | undefined;

  /** Without `settings` it offers every record, as a filter needs. */
  constructor(lookup: Lookup, settings?: LookupSettings) {
    const { binding, field } = (this.lookup = lookup);
    this.#filter = settings?.lookupFilter;
    this.#isNarrowed = !!settings;
    if (!settings) return;
    const pairsOf = (attribute: string, texts: (string | undefined)[], ownFirst: boolean): FieldPair[] =>
      texts
        .flatMap((text) => parseNamePairs(attribute, text))
        .map(([left, right]) => {
          const [own, theirs] = ownFirst ? [left, right] : [right, left];
          const error = binding.missingField(own);
          if (error)
            throw new DataError('{attribute}: {reason}', {
              args: { attribute, reason: error.message },
              cause: error,
            });
          const { name = own, derived, computed } = binding.field(own) ?? {};
          if (ownFirst && (derived || computed))
            throw new DataError('{attribute}: "{name}" is computed, and cannot be filled in.', {
              args: { attribute, name },
            });
          return { own: name, theirs };
        });
    try {
      this.columns = parseNames('lookup-columns', settings.lookupColumns);
      this.link = pairsOf('lookup-link', [field.lookup?.link, settings.lookupLink], false);
      this.fill = pairsOf('lookup-fill', [field.lookup?.fill, settings.lookupFill], true);
    } catch (error) {
      this.error = error as DataError;
    }
  }

  /** Whether a choice is more than a key: some are not offered, or they fill other fields in. */
  get hasRules(): boolean {
    return !!this.#filter || this.link.length + this.fill.length > 0;
  }

  /** The choices that contain a text: those already found, and the next page. */
  async search(
    search: string,
    found: readonly LookupChoice[],
    signal: AbortSignal,
  ): Promise<{ choices: readonly LookupChoice[]; more: boolean }> {
    const columns = this.columns.length ? this.columns : undefined;
    const request = {
      ...this.#query(this.#valueOf),
      search,
      columns,
      at: found.length,
      limit: PAGE_ROWS / 2,
    };
    const { choices, fields, more } = await this.lookup.binding
      .read('choices', request, signal)
      .catch((error: unknown) => {
        if (!signal.aborted) this.#failure = error;
        throw error;
      });
    signal.throwIfAborted();
    this.#failure = undefined;
    this.#offered = found.concat(choices.map((choice) => this.#toChoice(choice, fields)));
    return { choices: this.#offered, more };
  }

  /** Finds the choices for labels in one request: none, one, or two of several for each. */
  async resolve(
    texts: readonly string[],
    valueOf: ValueOf,
    signal?: AbortSignal,
  ): Promise<Map<string, LookupChoice[]>> {
    const labels = [...new Set(texts)];
    const { matches, fields } = await this.lookup.binding.read(
      'resolve',
      { ...this.#query(valueOf), labels },
      signal,
    );
    return new Map(
      labels.map((label, i) => [label, (matches[i] ?? []).map((choice) => this.#toChoice(choice, fields))]),
    );
  }

  /** The one offered choice that has a text as its label, in any letter case, or else as its key. */
  match(text: string): LookupChoice | undefined {
    const typed = text.trim().toLowerCase();
    const [match, other] = this.#offered.filter(({ label }) => label.trim().toLowerCase() === typed);
    return match
      ? other
        ? undefined
        : match
      : this.#offered.find(({ key }) => codeOf(key).toLowerCase() === typed);
  }

  /** The key for typed text. Throws unless `match` finds it. */
  keyOf(text: string): Value {
    const match = this.match(text);
    if (!match)
      throw (
        this.error ?? this.#failure ?? fieldError(this.lookup.field, '{field} must be chosen from the list.')
      );
    return this.choose(match);
  }

  /** Gives a choice's key. If the field then takes that, the choice fills its fields in. */
  choose(choice: LookupChoice): Value {
    return this.lookup.choose((this.#chosen = choice));
  }

  /** What a choice fills in, by field. Throws for a value that is too long for the page to have got it. */
  filledBy({ record, isCut }: LookupChoice): [field: string, value: Value][] {
    const { binding, field } = this.lookup;
    return (record ? this.fill : []).flatMap(({ own }, at): [string, Value][] => {
      const position = this.columns.length + at;
      if (!isCut?.[position]) return [[own, record!.value(position) ?? null]];
      if (isFilledBy([field], own)) return [];
      throw fieldError(field, 'This choice for {field} has more than can be filled into {target}.', {
        target: binding.field(own)?.label ?? own,
      });
    });
  }

  /** Follows a change of the draft: a choice fills its fields in, and one that its link no longer allows is emptied. */
  valueChanged(name: string): Promise<void> | undefined {
    const { binding, field } = this.lookup;
    const key = this.#valueOf(field.name) ?? null;
    const chosen = this.#chosen;
    if (name === field.name) {
      this.#chosen = this.#ruledOut = undefined;
      if (chosen && key !== null && codeOf(chosen.key, field) === codeOf(key)) this.#fillFrom(chosen);
    }
    const judged = key ?? (this.#ruledOut?.draft === binding.draft ? this.#ruledOut?.key : null) ?? null;
    const isLinked = judged !== null && !field.derived && this.link.some(({ own }) => own === name);
    return isLinked ? this.#followLink(judged) : undefined;
  }

  readonly #valueOf: ValueOf = (name) => this.lookup.binding.record?.value(name);

  #fillFrom(choice: LookupChoice): void {
    const { binding, field } = this.lookup;
    try {
      for (const [own, value] of this.filledBy(choice)) binding.edit.fill(own, value, field.name);
    } catch (error) {
      // As invalid text, it shows at the field and holds up the save.
      binding.edit.type(field.name, choice.label, () => {
        throw error;
      });
      binding.edit.commit(field.name);
    }
  }

  /** Leaves the field with a key if the link allows that, and else empty. */
  async #followLink(key: Value): Promise<void> {
    const { binding, field, spec } = this.lookup;
    const state = (): string =>
      JSON.stringify([this.#linkFilter(this.#valueOf), codeOf(this.#valueOf(field.name) ?? null)]);
    const [{ draft, edit }, before, where] = [binding, state(), this.#linkFilter(this.#valueOf)];
    if (!spec) return;
    try {
      // A value that the filter no longer offers may stay. Only the link decides.
      const answer =
        where && (await binding.read('choices', { ...spec, where, search: codeOf(key), limit: 1 }));
      const fits =
        answer?.choices.some(([found]) => codeOf(decodeUntyped(found), field) === codeOf(key)) ?? true;
      if (binding.draft !== draft || state() !== before || fits === (this.#valueOf(field.name) !== null))
        return;
      edit.replace(field.name, fits ? key : null);
      if (!fits) this.#ruledOut = { draft, key };
    } catch (error) {
      if (error instanceof DataError) binding.report(error);
    }
  }

  /** Until a linked field has a value, it rules out nothing. */
  #linkFilter(valueOf: ValueOf): WireFilter | undefined {
    const and = this.link.flatMap(({ own, theirs }): WireFilter[] => {
      const value = valueOf(own) ?? null;
      return value === null ? [] : [{ field: theirs, op: 'eq', value: encodeUntyped(value) }];
    });
    return and.length ? { and } : undefined;
  }

  #query(valueOf: ValueOf): LookupQuery {
    const { spec, error, binding, field } = this.lookup;
    if (!spec || this.error) throw this.error ?? error!;
    const fields = [...this.columns, ...this.fill.map(({ theirs }) => theirs)];
    return {
      ...spec,
      ...(this.#filter && { filter: this.#filter, timeZone: viewerTimeZone() }),
      ...(this.#isNarrowed && field.lookup && { of: { source: binding.from!, field: field.name } }),
      ...(binding.ignoreAccents && { ignoreAccents: true }),
      ...(fields.length > 0 && { fields }),
      where: this.#linkFilter(valueOf),
    };
  }

  #toChoice([key, label, values]: Choice, fields: readonly Field[] = []): LookupChoice {
    if (!values) return { key: decodeUntyped(key), label };
    const record = new DataRecord();
    values.forEach((cell, at) => {
      const field = fields[at]!;
      record.append(field, isExcerpt(cell) ? `${cell.preview}…` : asValueOf(field, decodeUntyped(cell)));
    });
    return { key: decodeUntyped(key), label, record, isCut: values.map(isExcerpt) };
  }
}
