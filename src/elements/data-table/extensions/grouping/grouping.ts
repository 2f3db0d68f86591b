import type { TemplateResult } from 'lit';
import { groupKeyOf } from '../../../../binding/outline/group-key.js';
import { DrawnRows } from '../../../../binding/ranges/drawn-rows.js';
import { isDated } from '../../../../protocol/expressions/conversions.js';
import type { GroupLevel } from '../../../../protocol/grouping.js';
import type { Value } from '../../../../protocol/value.js';
import { announce } from '../../../announcing/announce.js';
import { say } from '../../../shared/say.js';
import {
  TableExtension,
  type Column,
  type ExtensionHooks,
  type TableApi,
  type TableCommand,
} from '../extension.js';
import { Layout } from '../layout/layout.js';
import { Arranging, isGroupable } from '../outline/arranging.js';
import { captionOf } from '../outline/headings.js';
import { Outline } from '../outline/outline.js';
import { groupBar, groupBarStyles } from './group-bar.js';
import { groupingItems, summaryOrderItems, withLevel, type Groups } from './group-menus.js';
import { groupValues } from './group-values.js';

/** Lets the user sort the groups by a summary, and with `groupable` choose them: from a header's menu, or by dragging it. */
export class Grouping extends TableExtension implements ExtensionHooks, Groups {
  static enabled = (table: TableApi): boolean =>
    !table.host.tree && (table.host.groupable || table.get(Arranging).isWanted);
  static styles = [groupBarStyles];

  get levels(): readonly GroupLevel[] {
    return this.table.get(Arranging).levels;
  }

  set(levels: readonly GroupLevel[]): void {
    const { table } = this;
    const { host } = table;
    table.get(Layout).group(levels);
    const fields = levels.map((level) => captionOf(table, level)).join(', ');
    announce(host, fields ? say(host, 'Grouped by {fields}.', { fields }) : say(host, 'Not grouped.'), {
      topic: this,
    });
  }

  initialValues(): ReadonlyMap<string, Value | Date> | undefined {
    const { source, current } = this.table;
    const lines = this.table.get(Outline).nested;
    const { groupBy } = lines?.outline.query ?? {};
    // While a record is being begun from a heading, the table has only that heading's id.
    const heading = current.heading === undefined ? undefined : lines?.map.nodes.withId(current.heading);
    // A record that has just been saved may have no line yet, and a pending new one has none in a group.
    const key =
      current.onHeading || heading ? heading?.key : groupBy && groupKeyOf(DrawnRows.of(source.binding));
    return key && groupBy && groupValues(groupBy, key, (name) => source.binding!.field(name)!);
  }

  panel(): TemplateResult | undefined {
    return this.table.host.groupable && this.table.source.cursor ? groupBar(this.table, this) : undefined;
  }

  commands(): TableCommand[] {
    const { table } = this;
    const { inHeader, column } = table.current;
    if (!inHeader || !column) return [];
    return [
      ...(table.host.groupable ? groupingItems(table, this, column) : []),
      ...summaryOrderItems(table, this, column),
    ];
  }

  columnDrop({ field }: Column, { clientX, clientY }: PointerEvent): (() => void) | undefined {
    const box = this.table.dom.frame.querySelector('[part=group-bar]')?.getBoundingClientRect();
    const isOver =
      box &&
      clientX >= box.left &&
      clientX <= box.right &&
      clientY >= box.top - box.height &&
      clientY <= box.bottom;
    if (!isOver || !field || !isGroupable(field)) return undefined;
    return () => {
      // Each drop of a date goes one step finer.
      const has = (part: string): boolean =>
        this.levels.some((level) => level.field === field.name && level.part === part);
      const part = isDated(field)
        ? ((['year', 'month'] as const).find((each) => !has(each)) ?? 'day')
        : undefined;
      this.set(withLevel(this.levels, field.name, part));
    };
  }
}
