import type { LookupChoice } from '../../../../binding/lookups/lookup.js';
import type { Field } from '../../../../protocol/field.js';
import type { Filter } from '../../../../protocol/filter.js';
import { toValue } from '../../../../protocol/to-value.js';
import { say } from '../../../shared/say.js';
import type { FieldDescription } from '../../../values/field-description.js';
import { isFlag } from '../../../values/value-format.js';
import type { Column } from '../extension.js';
import { joinRange, RangeText, type Ends, type Point } from './range.js';

/** The kind of control that suits a column. Bytes can only be asked whether they are NULL. */
export type FilterKind = 'contains' | 'range' | 'choices' | 'lookup' | 'null';

/** What the user asks of one column. A chosen key of `null` stands for NULL. */
export type Criterion =
  | { readonly kind: 'contains'; readonly text: string }
  | { readonly kind: 'range'; readonly text: string; readonly ends: Ends<Point> }
  | { readonly kind: 'chosen'; readonly chosen: readonly LookupChoice[] }
  | { readonly kind: 'null'; readonly isNull: boolean };

/** `undefined` for a column that has nothing to filter by. */
export function filterKindOf({ description, settings }: Column): FilterKind | undefined {
  if (!description || settings.filterable === false) return undefined;
  const { field } = description;
  if (field.derived?.kind === 'links') return undefined;
  if (description.lookup) return 'lookup';
  if (field.type === 'binary') return field.nullable ? 'null' : undefined;
  if (description.choices.length || field.choices || isFlag(field)) return 'choices';
  return /text|enum|json|other/.test(field.type) ? 'contains' : 'range';
}

/** A field that can be filtered by. It parses criteria from text, describes them, and turns them into filters. */
export class FilterField {
  readonly field: Field;
  readonly description: FieldDescription;
  readonly label: string;
  readonly kind: FilterKind;
  readonly #host: Element;
  #ranges: RangeText | undefined;

  constructor(host: Element, { description }: Column, kind: FilterKind) {
    this.#host = host;
    this.description = description!;
    this.field = this.description.field;
    this.label = this.field.label;
    this.kind = kind;
  }

  /** Made late, since learning a locale's dates takes a while and most columns are never filtered. */
  get ranges(): RangeText {
    return (this.#ranges ??= new RangeText(this.description));
  }

  /** What a column of the kind `choices` offers. */
  get choices(): LookupChoice[] {
    const { field, choices, options } = this.description;
    const { trueText, falseText } = options;
    if (choices.length) {
      return choices.flatMap(({ value, label }) => {
        try {
          return { key: toValue(field, value), label };
        } catch {
          // An option that is no value of the field, such as an empty one for "none", could match no row.
          return [];
        }
      });
    }
    return (
      field.choices?.map((key) => ({ key, label: key })) ?? [
        { key: toValue(field, 1), label: trueText || say(this.#host, 'True') },
        { key: toValue(field, 0), label: falseText || say(this.#host, 'False') },
      ]
    );
  }

  /** `undefined` for text that asks nothing. Throws a `DataError` for text that is no value of the field. */
  parse(text: string): Criterion | undefined {
    if (this.kind === 'contains') return text.trim() ? { kind: 'contains', text } : undefined;
    const ends = this.ranges.parse(text);
    return (ends.from ?? ends.to) && { kind: 'range', text, ends };
  }

  filter(criterion: Criterion): Filter {
    const field = this.field.name;
    switch (criterion.kind) {
      case 'contains':
        return { field, op: 'contains', value: criterion.text.trim() };
      case 'range':
        return this.ranges.filter(criterion.ends)!;
      case 'chosen':
        return { field, op: 'in', value: criterion.chosen.map(({ key }) => key) };
      case 'null':
        return { field, op: 'is-null', value: criterion.isNull };
    }
  }

  /** The reverse of `filter`: the criterion that asks what the tests of this field ask. `undefined` if there is none. */
  criterionOf(all: readonly Filter[]): Criterion | undefined {
    const { field, description, kind } = this;
    const ends: Ends<Point> = {};
    for (const test of all) {
      if (!('field' in test) || test.field !== field.name || 'other' in test) continue;
      if (test.op === 'is-null') return { kind: 'null', isNull: test.value ?? true };
      if (test.op === 'contains' && kind === 'contains') return { kind, text: String(test.value) };
      if (test.op === 'in') {
        const chosen = test.value
          .map((value) => toValue(field, value))
          .map((key) => ({
            key,
            // A lookup's label arrives later.
            get label() {
              return key === null ? description.nullText : description.format(key);
            },
          }));
        return { kind: 'chosen', chosen };
      }
      if (kind !== 'range' || !/^(eq|[gl][et])$/.test(test.op)) continue;
      const point: Point = { kind: 'value', value: toValue(field, test.value) };
      if (test.op[0] !== 'l') Object.assign(ends, { from: point, above: test.op === 'gt' });
      if (test.op[0] !== 'g') Object.assign(ends, { to: point, below: test.op === 'lt' });
    }
    return (ends.from ?? ends.to) && { kind: 'range', text: joinRange(this.ranges.format(ends)), ends };
  }

  /** What stands in the control for a criterion that is not typed. */
  brief(criterion: Criterion): string {
    if (criterion.kind === 'null') {
      return criterion.isNull ? say(this.#host, 'Is NULL') : say(this.#host, 'Is not NULL');
    }
    if (criterion.kind !== 'chosen') return criterion.text;
    const labels = criterion.chosen.map(({ label }) => label || '""');
    return new Intl.ListFormat(this.description.options.locale, { type: 'disjunction' }).format(labels);
  }

  /** The criterion as a sentence, with its values as they were understood. */
  describe(criterion: Criterion): string {
    const host = this.#host;
    const column = this.label;
    if (criterion.kind === 'contains') {
      return say(host, '{column} contains "{text}"', { column, text: criterion.text.trim() });
    }
    if (criterion.kind === 'chosen') {
      return say(host, '{column} is {value}', { column, value: this.brief(criterion) });
    }
    if (criterion.kind === 'null') {
      return criterion.isNull
        ? say(host, '{column} is NULL', { column })
        : say(host, '{column} is not NULL', { column });
    }
    const { from, to, above, below } = this.ranges.format(criterion.ends);
    const upTo = `${column} ${below ? '<' : '≤'} ${to}`;
    if (from === undefined) return upTo;
    if (to === undefined) return `${column} ${above ? '>' : '≥'} ${from}`;
    if (above || below) return `${from} ${above ? '<' : '≤'} ${upTo}`;
    return from === to
      ? say(host, '{column} is {value}', { column, value: from })
      : say(host, '{column} is from {from} to {to}', { column, from, to });
  }
}
