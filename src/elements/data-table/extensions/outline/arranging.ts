import type { Arrangement } from '../../../../binding/state/view.js';
import { DataError, fieldError } from '../../../../protocol/data-error.js';
import { deepEqual } from '../../../../protocol/deep-equal.js';
import { isDated } from '../../../../protocol/expressions/conversions.js';
import { groupByText, parseGroupBy } from '../../../../protocol/expressions/parse-group-by.js';
import { RECORD_LABEL, type Field } from '../../../../protocol/field.js';
import type { GroupLevel } from '../../../../protocol/grouping.js';
import type { Summary } from '../../../../protocol/summary.js';
import { attempt } from '../../../shared/attempt.js';
import { summaryKindOf } from '../../../values/summary-kinds.js';
import { TableExtension, type Column, type ExtensionHooks } from '../extension.js';

/** Thrown for a related field that is on its way. */
class NotYet extends Error {}

export const isGroupable = ({ type }: Field): boolean => !/^(json|binary)$/.test(type);

/** Works out what the table's `group-by` or `tree` asks of its source, and has the source follow. A mistake leaves the table flat. */
export class Arranging extends TableExtension implements ExtensionHooks {
  error: DataError | undefined;
  /** The levels of the grouping, with exact names, as far as they can be had. */
  levels: readonly GroupLevel[] = [];
  /** The author's `group-by`, and what a layout has in its place. */
  #declared: string | undefined;
  #ofLayout: string | undefined;
  #arrangement: Arrangement | undefined;
  #mistake: DataError | undefined;
  #rival: DataError | undefined;
  /** What `#arrangement` was made from, and what the source was last told of. */
  #basis: readonly unknown[] = [];
  #told: readonly unknown[] = [];

  /** The grouping that is wanted, as `group-by` is written. */
  get text(): string | undefined {
    const { host, source } = this.table;
    const mayChoose = host.groupable || this.#declared !== undefined;
    return (
      ((mayChoose ? (source.binding?.chosenGroups ?? this.#ofLayout) : undefined) ?? this.#declared) ||
      undefined
    );
  }

  /** The same, if it is not the author's. Empty text is none. */
  get chosen(): string | undefined {
    return this.text === this.#declared ? undefined : (this.text ?? '');
  }

  get isWanted(): boolean {
    return !!(this.table.host.tree ?? this.text);
  }

  get isFlat(): boolean {
    return !this.isWanted || (!!this.#mistake && !this.#arrangement);
  }

  /** See `View.arrangement`. */
  get arrangement(): Arrangement | 'awaits-fields' | undefined {
    const { host, source, columns } = this.table;
    if (this.isWanted && !source.cursor?.fields.length) return 'awaits-fields';
    if (this.isWanted) this.table.updateColumns();
    const basis = [this.text, host.tree, this.isWanted && columns.all, source.cursor?.fields];
    if (basis.some((part, i) => part !== this.#basis[i])) this.#work();
    this.#basis = basis;
    return this.#arrangement;
  }

  /** The fields that the grouping names. */
  get fieldNames(): string[] {
    const texts = [this.text, this.#mistake && this.#declared];
    const levels = texts.flatMap((text) => (text && attempt(() => parseGroupBy(text))) || []);
    return levels.flatMap(({ field, by }) => [field, by?.field ?? []].flat());
  }

  /** Takes the author's `group-by`. Once the table is on show, that undoes what the user has chosen. */
  declare(text: string | undefined): void {
    const { host, source } = this.table;
    this.#declared = text;
    if (host.hasUpdated && source.cursor?.fields.length)
      source.binding!.chosenGroups = this.#ofLayout = undefined;
    host.requestUpdate();
  }

  /** Takes a layout's grouping. One that the source has from the address holds over that of the table's first layout. */
  takeLayout(text: string | undefined): void {
    const { source } = this.table;
    const isOpen = !!source.cursor?.fields.length;
    if (isOpen && text === this.chosen) return;
    this.#ofLayout = text;
    if (isOpen) source.binding!.chosenGroups = undefined;
  }

  choose(levels: readonly GroupLevel[]): void {
    const usual = this.#ofLayout ?? this.#declared ?? '';
    const text = groupByText(levels);
    const isUsual = text.toLowerCase() === attempt(() => groupByText(parseGroupBy(usual)).toLowerCase());
    this.table.source.binding!.chosenGroups = isUsual ? undefined : text;
  }

  /** The column that shows a field, even if the user has hidden it. */
  columnOf(name: string): Column | undefined {
    const { columns } = this.table;
    return columns.list.declared.map((id) => columns.resolve(id)).find(({ field }) => field?.name === name);
  }

  update(): void {
    const { binding } = this.table.source;
    const { arrangement } = this;
    const told = [binding, arrangement, arrangement && binding?.arrangement];
    if (!deepEqual(told, this.#told) && (arrangement ?? this.#told[1])) binding?.rearrange();
    this.#told = told;
    const shapeOf = (each: typeof arrangement): unknown =>
      typeof each === 'object' && 'groupBy' in each ? groupByText(each.groupBy) : each;
    const isOverruled =
      arrangement && binding && !deepEqual(shapeOf(binding.arrangement), shapeOf(arrangement));
    this.error = isOverruled
      ? (this.#rival ??= new DataError(
          'Another table arranges these records in its own way. Give each table a source of its own.',
        ))
      : this.#mistake;
  }

  /** An address or a layout may name a field that has gone. The author's grouping then holds. */
  #work(): void {
    this.#mistake = undefined;
    this.#arrange(this.text);
    if (this.#mistake && this.chosen && this.#declared) this.#arrange(this.#declared);
  }

  #arrange(text: string | undefined): void {
    const { tree } = this.table.host;
    try {
      if (tree && text) throw new DataError('Records cannot be both grouped and shown as a tree.');
      this.levels = text ? parseGroupBy(text).map((level) => this.#checked(level)) : [];
      if (tree) this.#arrangement = { tree: this.#treeField(tree) };
      else
        this.#arrangement = this.levels.length
          ? { groupBy: this.levels, summaries: this.#summaries() }
          : undefined;
    } catch (error) {
      if (error instanceof NotYet) return;
      if (!(error instanceof DataError)) throw error;
      [this.#mistake, this.#arrangement, this.levels] = [error, undefined, []];
    }
  }

  #field(name: string): Field {
    const binding = this.table.source.binding!;
    const field = binding.field(name);
    if (field) return field;
    throw binding.missingField(name) ?? new NotYet();
  }

  #treeField(name: string): string {
    const field = this.#field(name);
    if (this.table.source.binding!.refersToItself(field.name)) return field.name;
    throw fieldError(field, '{field} is no foreign key to the same source, so it makes no tree.');
  }

  #checked({ field: name, part, by, descending }: GroupLevel): GroupLevel {
    const field = this.#field(name);
    if (part && !isDated(field))
      throw fieldError(field, '{field} holds no dates, so it has no year, quarter, month or day.');
    if (!isGroupable(field)) throw fieldError(field, 'Records cannot be grouped by {field}.');
    const summed = by?.field === undefined ? undefined : this.#field(by.field);
    const kind = summed && summaryKindOf(summed, by!.kind);
    if (kind instanceof DataError) throw kind;
    // A key that no column shows means nothing to anybody.
    const column = this.columnOf(field.name);
    const hasLabel = !part && (column ? column.description!.lookup?.spec : field.foreignKey);
    const label = hasLabel ? (column?.settings.lookupLabel ?? RECORD_LABEL) : undefined;
    return { field: field.name, part, label, descending, by: by && { kind: by.kind, field: summed?.name } };
  }

  /** Those of hidden columns too, so that showing one takes no new query. */
  #summaries(): Summary[] {
    const { columns } = this.table;
    return columns.list.declared.flatMap((id) => {
      const { field, settings } = columns.resolve(id);
      const kind = field && settings.summary && summaryKindOf(field, settings.summary);
      return !kind || kind instanceof DataError ? [] : { field: field.name, kind };
    });
  }
}
