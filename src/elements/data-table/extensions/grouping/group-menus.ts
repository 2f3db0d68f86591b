import { isDated } from '../../../../protocol/expressions/conversions.js';
import { DATE_PARTS, type DatePart, type GroupLevel } from '../../../../protocol/grouping.js';
import { phrase } from '../../../../protocol/phrase.js';
import type { SummaryKind } from '../../../../protocol/summary.js';
import { say } from '../../../shared/say.js';
import { KIND_LABELS, summaryKindOf } from '../../../values/summary-kinds.js';
import type { Column, TableApi, TableCommand } from '../extension.js';
import { isGroupable } from '../outline/arranging.js';

/** The grouping, and the way to change it. */
export interface Groups {
  readonly levels: readonly GroupLevel[];
  set(levels: readonly GroupLevel[]): void;
}

const PART_LABELS: Record<DatePart, string> = {
  year: phrase('Year'),
  quarter: phrase('Quarter'),
  month: phrase('Month'),
  day: phrase('Day'),
};

/** What a part needs above it. January of all years is seldom what anybody means. */
const ABOVE: Record<DatePart, readonly DatePart[]> = {
  year: [],
  quarter: ['year'],
  month: ['year'],
  day: ['year', 'month'],
};

/** The levels with one more for a field, or for a part of its dates. The parts of one date stay together, in their order. */
export function withLevel(levels: readonly GroupLevel[], field: string, part?: DatePart): GroupLevel[] {
  const own = levels.filter((level) => level.field === field);
  const wanted = [...(part ? ABOVE[part] : []), part].filter(
    (each) => !own.some((level) => level.part === each),
  );
  const rank = ({ part: each }: GroupLevel): number => (each ? DATE_PARTS.indexOf(each) : DATE_PARTS.length);
  const block = [...own, ...wanted.map((each) => ({ field, part: each }))].sort((a, b) => rank(a) - rank(b));
  const others = levels.filter((level) => level.field !== field);
  return others.toSpliced(own.length ? levels.indexOf(own[0]!) : others.length, 0, ...block);
}

/** The summary that a column shows, as groups are sorted by it. */
function summaryOf({ field, settings }: Column): { field: string; kind: SummaryKind } | undefined {
  const kind = field && settings.summary && summaryKindOf(field, settings.summary);
  return typeof kind === 'string' && kind ? { field: field!.name, kind } : undefined;
}

const sortsBy = ({ by }: GroupLevel, other: GroupLevel['by']): boolean =>
  by?.kind === other?.kind && by?.field === other?.field;

/** What a header's menu offers for grouping by its column. */
export function groupingItems({ host, menu }: TableApi, groups: Groups, { field }: Column): TableCommand[] {
  if (!field || !isGroupable(field)) return [];
  const toggle = (label: string, part?: DatePart): TableCommand => {
    const others = groups.levels.filter((level) => level.field !== field.name || level.part !== part);
    const checked = others.length < groups.levels.length;
    return {
      label,
      checked,
      action: () => groups.set(checked ? others : withLevel(groups.levels, field.name, part)),
    };
  };
  const label = say(host, 'Group by this column');
  if (!isDated(field)) return [toggle(label)];
  const parts = (): TableCommand[] => [
    ...DATE_PARTS.map((part) => toggle(say(host, PART_LABELS[part]), part)),
    toggle(say(host, 'Exact value')),
  ];
  return [{ label, hasSubmenu: true, action: () => void menu.show(label, parts) }];
}

/** What it offers for sorting all groups by its column's summary. Choosing the order that holds goes back to their values. */
export function summaryOrderItems({ host }: TableApi, groups: Groups, column: Column): TableCommand[] {
  const by = summaryOf(column);
  if (!by || !groups.levels.length || !column.sortable) return [];
  const summary = say(host, KIND_LABELS[by.kind]);
  return [true, false].map((descending) => {
    const checked = groups.levels.every((level) => sortsBy(level, by) && !!level.descending === descending);
    return {
      label: descending
        ? say(host, 'Sort groups by {summary}, descending', { summary })
        : say(host, 'Sort groups by {summary}, ascending', { summary }),
      checked,
      action: () =>
        groups.set(
          groups.levels.map((level) => ({
            ...level,
            by: checked ? undefined : by,
            descending: descending && !checked,
          })),
        ),
    };
  });
}

/** The menu of one level in the bar. */
export function levelItems(table: TableApi, groups: Groups, at: number): TableCommand[] {
  const { host, columns, source } = table;
  const { levels } = groups;
  const level = levels[at]!;
  const change = (changes: Partial<GroupLevel>) => (): void => {
    // A sort by the level's own field would decide its direction.
    const { sort } = source.binding!.rows;
    const others = sort.filter(({ field }) => field !== level.field && !field.startsWith(`${level.field}.`));
    if (source.cursor!.sort && others.length < sort.length) table.sort(others);
    groups.set(levels.with(at, { ...level, ...changes }));
  };
  const order = (label: string, by: GroupLevel['by']): TableCommand => ({
    label,
    checked: sortsBy(level, by),
    action: change({ by, descending: !!by }),
  });
  const move = (label: string, to: number): TableCommand => ({
    label,
    disabled: !levels[to],
    action: () => groups.set(levels.with(at, levels[to]!).with(to, level)),
  });
  return [
    order(say(host, 'Sort by value'), undefined),
    order(say(host, 'Sort by number of records'), { kind: 'count' }),
    ...columns.all.flatMap((column) => {
      const by = summaryOf(column);
      return by
        ? order(
            say(host, 'Sort by {column} ({summary})', {
              column: column.label,
              summary: say(host, KIND_LABELS[by.kind]),
            }),
            by,
          )
        : [];
    }),
    {
      label: say(host, 'Descending'),
      checked: !!level.descending,
      separated: true,
      action: change({ descending: !level.descending }),
    },
    { ...move(say(host, 'Move up a level'), at - 1), separated: true },
    move(say(host, 'Move down a level'), at + 1),
  ];
}
