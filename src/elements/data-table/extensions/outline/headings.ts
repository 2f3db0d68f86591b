import { idOf } from '../../../../binding/outline/node-set.js';
import type { OutlineBinding } from '../../../../binding/view-binding.js';
import type { ExportGroups } from '../../../../protocol/export.js';
import type { GroupLevel } from '../../../../protocol/grouping.js';
import type { OutlineNode } from '../../../../protocol/outline.js';
import { shownColumn } from '../../../exporting/export-layout.js';
import { groupText, levelLabel } from '../../../grouping/group-value.js';
import { say } from '../../../shared/say.js';
import { countText } from '../../../values/count-text.js';
import { FieldDescription } from '../../../values/field-description.js';
import { formatOptionsOf } from '../../../values/field-options.js';
import { figureText, KIND_LABELS } from '../../../values/summary-kinds.js';
import type { Heading } from '../../view/line-model.js';
import type { Column, TableApi } from '../extension.js';
import { Arranging } from './arranging.js';

/** How one level's values are shown. */
interface ShownLevel {
  readonly level: GroupLevel;
  readonly caption: string;
  readonly description: FieldDescription;
}

/** What people call a level of a table's groups. */
export function captionOf(table: TableApi, level: GroupLevel): string {
  const { label = level.field } =
    table.get(Arranging).columnOf(level.field) ?? table.source.binding!.field(level.field) ?? {};
  return levelLabel(table.host, level, label);
}

/** The texts of groups' headings, for one set of columns. Each is made when it is first drawn. */
export class Headings {
  /** The fields that name the groups and that no column shows. */
  readonly fields: readonly string[];
  readonly #table: TableApi;
  readonly #levels: readonly ShownLevel[];
  readonly #summaries: NonNullable<NonNullable<OutlineBinding['query']['outline']>['summaries']>;
  readonly #made = new WeakMap<OutlineNode, Heading>();

  constructor(table: TableApi, { query, map }: OutlineBinding) {
    const { host } = table;
    this.#table = table;
    this.#summaries = query.outline?.summaries ?? [];
    this.#levels = (query.groupBy ?? []).map((level, at) => {
      const column = level.part ? undefined : table.get(Arranging).columnOf(level.field);
      const { options = formatOptionsOf(host) } = column?.description ?? {};
      const description = new FieldDescription(host, map!.nodes.levels[at]!, options);
      return { level, description, caption: captionOf(table, level) };
    });
    this.fields = this.#levels.flatMap(({ level: { field, part, label } }) =>
      part || table.columns.all.some((column) => column.field?.name === field)
        ? []
        : label
          ? `${field}.${label}`
          : field,
    );
  }

  of(node: OutlineNode): Heading {
    let heading = this.#made.get(node);
    if (!heading) {
      const texts: string[] = [];
      const textOf = (column: Column, index: number): string =>
        index ? this.#figure(node, column) : this.#title(node, column);
      heading = { id: idOf(node), text: (column, index) => (texts[index] ??= textOf(column, index)) };
      this.#made.set(node, heading);
    }
    return heading;
  }

  /** The position of a column's figure among a node's; -1 if it has none. */
  figureOf({ field, settings }: Column): number {
    const wanted = settings.summary?.toLowerCase();
    return this.#summaries.findIndex(({ field: name, kind }) => name === field?.name && kind === wanted);
  }

  /** What gives a workbook of some columns these headings. A tree has none. */
  exported(columns: readonly Column[]): ExportGroups | undefined {
    const { host } = this.#table;
    const [first] = this.#levels;
    if (!first) return undefined;
    return {
      summaries: columns.map((column) => this.#summaries[this.figureOf(column)]?.kind ?? null),
      levels: this.#levels.map(({ caption, description }) => ({
        ...shownColumn(description),
        header: caption,
      })),
      texts: {
        ...{ count: say(host, 'Count'), total: say(host, 'Total'), null: first.description.nullText },
        ...{ empty: say(host, '(empty)'), quarter: say(host, 'Q{number}', { number: '{number}' }) },
      },
    };
  }

  #figure({ figures }: OutlineNode, column: Column): string {
    const at = this.figureOf(column);
    return at < 0 ? '' : figureText(column.description!, this.#summaries[at]!.kind, figures![at]!);
  }

  /** The group's value and count. It stands in the first column, and so has to give that column's figure too. */
  #title(node: OutlineNode, first: Column): string {
    const { host } = this.#table;
    const { level, caption, description } = this.#levels[node.level]!;
    const cell = node.key.at(-1)!;
    const value = groupText(description, level, cell, node.label);
    // A number, a truth value or NULL does not tell what it is of.
    const isBare = level.part
      ? level.part === 'day'
      : node.label === undefined &&
        !description.hasLabels &&
        /integer|decimal|float|boolean/.test(description.field.type);
    const group = isBare || cell === null ? say(host, '{field}: {value}', { field: caption, value }) : value;
    const title = `${group} (${countText(host, node.count)})`;
    const figure = this.#figure(node, first);
    return figure
      ? `${title} · ${say(host, KIND_LABELS[this.#summaries[this.figureOf(first)]!.kind])} ${figure}`
      : title;
  }
}
