import type { DataCursor } from '../../../binding/data-cursor.js';
import type { DataRecord } from '../../../binding/data-record.js';
import type { DataError } from '../../../protocol/data-error.js';
import { positionOf, type Field, RECORD_LABEL } from '../../../protocol/field.js';
import type { SortTerm } from '../../../protocol/filter.js';
import type { Pairs, LookupSpec } from '../../../protocol/messages.js';
import { localeOf } from '../../shared/ancestors.js';
import { wordingVersion } from '../../shared/say.js';
import { FieldDescription } from '../../values/field-description.js';
import { fieldOptionsOf, formatOptionsOf, type FormatOptions } from '../../values/field-options.js';
import { namesInHref } from '../../values/links.js';
import { numeralsOf } from '../../../protocol/locale/numerals.js';
import { conditionOf } from '../../values/record-condition.js';
import { ColumnList, type ColumnSettings } from './column-list.js';
import type { TableHost } from './table-host.js';

/** A column as it is drawn: its settings, combined with the source's field. */
export interface Column {
  readonly id: ColumnSettings;
  readonly settings: ColumnSettings;
  /** `undefined` for a wrong name, and for a column that only has a renderer. */
  readonly field: Field | undefined;
  readonly position: number;
  readonly label: string;
  readonly align: string;
  readonly pinned: boolean;
  readonly sortable: boolean;
  /** What a click on its header sorts by. */
  readonly sortField: string | undefined;
  /** How the field is shown, parsed and checked. There is one exactly when there is a `field`. */
  readonly description: FieldDescription | undefined;
  readonly error: DataError | undefined;
  text(record: DataRecord): string;
}

/** People sort a lookup to find a label, and the keys are out of sight. */
function sortFieldOf({ field: { name, derived }, lookup, options }: FieldDescription): string | undefined {
  if (derived?.kind === 'links') return undefined;
  if (!lookup?.spec || derived) return name;
  const followsKey = !options.lookupFrom && !options.lookupKey;
  return `${name}.${(followsKey && options.lookupLabel) || RECORD_LABEL}`;
}

/** Whether a term of a sort is the column's: by what its header sorts by, or by its own field. */
export const sortsBy = ({ field, sortField }: Column, term: SortTerm): boolean =>
  term.field === field?.name || term.field === sortField;

/** The columns on show, pinned ones first. `all` is the same array for as long as nothing about them changes. */
export class Columns {
  all: readonly Column[] = [];
  readonly list: ColumnList;
  readonly #host: TableHost;
  #cursor: DataCursor | undefined;
  #common: FormatOptions = {};
  #inputs: readonly unknown[] = [];
  #used: { readonly version: number; readonly names: readonly string[] } | undefined;

  constructor(host: TableHost) {
    this.#host = host;
    this.list = new ColumnList(host, () => host.requestUpdate());
  }

  /** The index of a column that is given by its index or by its field's name. -1 when there is none. */
  indexOf(column: number | string): number {
    if (typeof column === 'number') return this.all[column] ? column : -1;
    const names = this.all.map(({ field, settings }) => ({ name: field?.name ?? settings.field ?? '' }));
    return positionOf(names, column);
  }

  /** Returns a function that tells later where the column at `index` has gone: an action may wait behind a move of columns. */
  track(index: number): () => number {
    const id = this.all[index]?.id;
    return () => {
      const moved = this.all.findIndex((column) => column.id === id);
      return moved < 0 ? index : moved;
    };
  }

  /** The fields that the columns name, hidden ones too. It can be asked before the first update. */
  fieldNames({ fields, binding }: DataCursor): readonly string[] {
    const { list } = this;
    list.update(fields);
    if (this.#used?.version !== list.version) {
      const names = list.declared
        .map((id) => list.settingsOf(id))
        .flatMap(({ field, href, readOnlyWhen }) => [
          String(field ?? ''),
          ...namesInHref(href),
          ...(conditionOf(binding, 'readonly-when', readOnlyWhen)?.names ?? []),
        ]);
      this.#used = { version: list.version, names };
    }
    return this.#used.names;
  }

  /** The lookups that do not follow a foreign key, which the server cannot sort by unless it is told of them. */
  sortLookups({ fields }: DataCursor): Pairs<LookupSpec> {
    const { list } = this;
    list.update(fields);
    return list.declared
      .map((id) => list.settingsOf(id))
      .flatMap(({ field, lookupFrom: source, lookupKey: key, lookupLabel: label }) => {
        const { name = field, foreignKey } = fields[positionOf(fields, String(field))] ?? {};
        const from = source ?? (key && foreignKey?.source);
        return name && from
          ? [
              [
                name,
                {
                  source: from,
                  key: key ?? (from === foreignKey?.source ? foreignKey.field : undefined),
                  label,
                },
              ] as const,
            ]
          : [];
      });
  }

  update(cursor: DataCursor | undefined): void {
    const { trueText, falseText, lookups, sortable } = this.#host;
    const fields = cursor?.fields ?? [];
    const common = {
      ...formatOptionsOf(this.#host),
      locale: localeOf(this.#host),
      // Left to the description, the default texts are translated.
      trueText: trueText === 'True' && !this.#host.hasAttribute('true-text') ? undefined : trueText,
      falseText: falseText === 'False' && !this.#host.hasAttribute('false-text') ? undefined : falseText,
    };
    this.list.update(fields);
    const inputs = [
      cursor,
      fields.length && fields,
      this.list.version,
      wordingVersion,

      lookups,
      sortable,
      ...Object.values(common),
    ];
    if (inputs.every((input, i) => input === this.#inputs[i])) return;
    this.#inputs = inputs;
    // The wait for the first rows is a good time for the first use of `Intl`, which is slow.
    if (cursor && !fields.length) setTimeout(() => numeralsOf(common.locale));
    this.#cursor = cursor;
    this.#common = common;
    const shown = cursor ? this.list.ordered.filter((id) => !this.list.settingsOf(id).hidden) : [];
    this.all = shown.map((id) => this.resolve(id)).sort((a, b) => Number(b.pinned) - Number(a.pinned));
  }

  /** Combines a column's settings with the source's field, whether it is on show or not. */
  resolve(id: ColumnSettings): Column {
    const { fields, binding } = this.#cursor!;
    const host = this.#host;
    const settings = this.list.settingsOf(id);
    const name = settings.field === undefined ? undefined : String(settings.field);
    const position = name === undefined ? -1 : positionOf(fields, name);
    const field = fields[position];
    const { choices } = settings;
    const follows = settings.lookup || (host.lookups && Boolean(field?.foreignKey) && !choices?.length);
    const options = { ...this.#common, ...fieldOptionsOf(settings), lookup: follows };
    const description = field && new FieldDescription(host, field, options, binding);
    const { sortBy, href } = settings;
    // The server judges a related field that only the sort names.
    const named = [name, ...namesInHref(href), sortBy?.includes('.') ? undefined : sortBy];
    const sortField = sortBy
      ? (binding.field(sortBy)?.name ?? sortBy)
      : description && sortFieldOf(description);
    return {
      id,
      settings,
      field,
      position,
      description,
      label: String(settings.label ?? field?.label ?? name ?? ''),
      align:
        settings.align ??
        (description?.alignsToEnd ? 'end' : description?.field.format === 'checkbox' ? 'center' : ''),
      pinned: Boolean(settings.pinned),
      sortField,
      sortable: Boolean(sortField) && host.sortable && settings.sortable !== false,
      error:
        named.map((each) => (each === undefined ? each : binding.missingField(each))).find(Boolean) ??
        description?.error,
      text: (record) => description?.textIn(record, position) ?? '',
    };
  }
}
