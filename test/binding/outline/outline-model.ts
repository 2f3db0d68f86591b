// Records that can be grouped or shown as a tree, the lines that they should make, and a screen that draws a source's.
import { setLiveView } from '../../../src/binding/live/live-views.js';
import { parseGroupBy } from '../../../src/protocol/expressions/parse-group-by.js';

const MAKERS = ['Vega', 'Altair', 'Rigel', 'Deneb'];
export const HEIGHT = 12;

export const itemsSql = (count, lands) => `
  create table maker (id integer primary key, name varchar(20));
  insert into maker (name) values ${MAKERS.map((name) => `('${name}')`).join()};
  create table item (
    id integer primary key autoincrement, name varchar(20), land varchar(20), maker_id integer references maker (id),
    sold date, amount integer, parent_id integer references item (id) on delete set null
  );
  with recursive n(i) as (select 1 union all select i + 1 from n where i < ${count})
  insert into item select i, printf('n%04d', i * 37 % 1009), printf('L%03d', i * 7 % ${lands}), 1 + i % 4,
    printf('%d-%02d-01', 2020 + i % 3, 1 + i % 5), i * i % 23, case when i > 3 then i / 3 end from n`;

const VALUES = {
  land: ({ land }) => land,
  maker_id: ({ maker_id }) => maker_id,
  year: ({ sold }) => sold && Number(sold.slice(0, 4)),
  month: ({ sold }) => sold && Number(sold.slice(5, 7)),
};

const compare = (a, b) => (a === b ? 0 : a === null || (b !== null && a < b) ? -1 : 1);
const sumOf = (rows) => rows.reduce((sum, { amount }) => sum + amount, 0);
const textOf = ({ id, name, land, amount }) => `${id} ${name} ${land} ${amount}`;

/** A record's value for each level. */
export const keyOf = (groupBy, row) => groupBy.map(({ field, part }) => VALUES[part ?? field](row));

/** What a view asks for: a `group-by`, or `tree`. */
export function arrangementOf(text) {
  if (text === 'tree') return { tree: 'parent_id' };
  const labelled = (level) => (level.field === 'maker_id' ? { ...level, label: '$label' } : level);
  return { groupBy: parseGroupBy(text).map(labelled), summaries: [{ field: 'amount', kind: 'sum' }] };
}

/** All lines, for rows in the order of the sort. Each has the ids of the nodes `above` it. */
export function linesOf({ groupBy }, rows, passes) {
  function groups(some, key, above) {
    const level = groupBy[key.length];
    if (!level) return some.map((row) => ({ id: row.id, text: textOf(row), above }));
    const valueOf = VALUES[level.part ?? level.field];
    const rank = (value) => (level.label ? (MAKERS[value - 1] ?? null) : value);
    const sign = level.descending ? -1 : 1;
    return [...new Set(some.map(valueOf))]
      .map((value) => ({ value, own: some.filter((row) => valueOf(row) === value) }))
      .sort((a, b) =>
        level.by
          ? sign * compare(sumOf(a.own), sumOf(b.own)) || compare(rank(a.value), rank(b.value))
          : sign * compare(rank(a.value), rank(b.value)),
      )
      .flatMap(({ value, own }) => {
        const node = JSON.stringify([...key, value]);
        const heading = { text: `${node} ${own.length} ${sumOf(own)}`, above };
        return [heading, ...groups(own, [...key, value], [...above, node])];
      });
  }
  const branches = (parent, above) =>
    rows
      .filter(({ parent_id }) => parent_id === parent)
      .flatMap((row) => {
        const under = branches(row.id, [...above, `[${row.id}]`]);
        const line = { id: row.id, text: `${above.length} ${textOf(row)}`, above };
        return under.length || passes(row) ? [line, ...under] : [];
      });
  return groupBy ? groups(rows.filter(passes), [], []) : branches(null, []);
}

/** Draws the lines from `top` on as a table does. `onRecord` is told of each record, and the node that it is drawn in. */
export function outlineScreen(cursor, arrangement, onRecord = () => {}) {
  const { rows } = cursor.binding;
  const linesInSight = () => {
    const { map } = rows.outline ?? {};
    const length = Math.max(0, Math.min(HEIGHT, (map?.extent ?? 0) - screen.top));
    return Array.from({ length }, (_, i) => map.at(screen.top + i));
  };
  const recordOn = (line) =>
    line?.record !== undefined && rows.outline.fits(line) ? rows.at(line.record)?.toObject() : undefined;
  const screen = {
    top: 0,
    engaged: false,
    arrangement: () => arrangement,
    topRow: () => undefined,
    renumbered() {},
    rendered: async () => {},
    changed: () => queueMicrotask(draw),
    linesInSight,
    recordOn,
    texts: () =>
      linesInSight().map((line) => {
        const [node, record] = [line?.node, recordOn(line)];
        if (record) return arrangement.tree ? `${node.level} ${textOf(record)}` : textOf(record);
        return node && line.record === undefined
          ? `${JSON.stringify(node.key)} ${node.count} ${node.figures[0].value ?? 0}`
          : 'blank';
      }),
    scrollTo(line) {
      screen.top = line;
      draw();
    },
  };
  function draw() {
    const { outline } = rows;
    if (!outline?.map) return;
    const { extent } = outline.map;
    const top = (screen.top = Math.max(0, Math.min(outline.takeTop(screen) ?? screen.top, extent - HEIGHT)));
    rows.watchLines(screen, { span: [Math.max(0, top - 4), Math.min(extent, top + HEIGHT + 4)], top });
    for (const line of linesInSight()) if (recordOn(line)) onRecord(recordOn(line), line.node);
  }
  cursor.binding.subscribe(screen);
  setLiveView(screen, screen);
  cursor.binding.rearrange();
  return screen;
}
