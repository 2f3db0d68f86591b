// The one GROUP BY behind groups, pivots and charts.
import { sql } from 'kysely';
import { fieldError } from '../../protocol/data-error.js';
import type { Field } from '../../protocol/field.js';
import type { GroupLevel } from '../../protocol/grouping.js';
import type { Query } from '../../protocol/messages.js';
import type { Summary } from '../../protocol/summary.js';
import { isExcerpt, type WireValue } from '../../protocol/wire.js';
import { derivedField, type Definition } from '../derived/definition.js';
import { joinContext } from '../derived/extend-source.js';
import { Joins } from '../derived/joins.js';
import { LONG_CHARACTERS, PREVIEW } from '../dialects/column-type.js';
import type { Dialect, Reader } from '../dialects/dialect.js';
import { limitError } from '../limits.js';
import { readWithRoom } from '../memory/read-with-room.js';
import type { WorkingMemory } from '../memory/working-memory.js';
import { asText } from '../platform/bytes.js';
import { inTurns } from '../platform/in-turns.js';
import { exactly } from '../reading/figures.js';
import { sortOperand } from '../reading/order.js';
import { Projection, selectList } from '../reading/projection.js';
import { select } from '../reading/selection.js';
import type { ReadContext } from '../sources/read-context.js';
import { visibleField, type SourceField } from '../sources/source.js';
import { where, type Sql } from '../sql/fragments.js';
import type { Level } from './levels.js';
import { countMeasure, measureOf, type Measure } from './measure.js';

/** One value of one level. All leaves with an equal value, by the column's collation, share this object. */
export interface LevelValue {
  readonly value: WireValue;
  readonly label: string | undefined;
  /** Its place among the level's values, ascending by label and then by value. */
  readonly rank: number;
}

/** The records that agree on every level. */
export interface Leaf {
  readonly values: readonly LevelValue[];
  /** One for each measure. */
  readonly parts: readonly unknown[];
}

export interface Leaves {
  /** In no order. */
  readonly leaves: readonly Leaf[];
  /** The count of records, then one for each summary that was asked for, then any that only sort a level. */
  readonly measures: readonly Measure[];
  /** For each level, the position of the measure that sorts it, if one does. */
  readonly sortedBy: readonly (number | undefined)[];
}

interface Compiled<T> {
  readonly statement: Sql;
  readonly width: number;
  /** About how much memory a leaf and its groups take, besides its values. */
  readonly leafBytes: number;
  /** It empties the rows as it goes. */
  toLeaves(rows: unknown[][]): Promise<T>;
}

/** A GROUP BY that is ready to run. */
export interface LeafQuery {
  /** What each level's values are. */
  readonly fields: readonly Field[];
  /** The statement. Two that are equal, under one session, read the same. */
  readonly statement: Sql;
  read(reader: Reader): Promise<Leaves>;
  /** For a caller that makes the statement a part of its own: its `width` columns are `c0`, `c1` and so on. */
  exact(): Compiled<Leaves>;
}

const [LEVEL_BYTES, MEASURE_BYTES] = [280, 40];
const NO_ROW: unknown[] = [];

/** A label that is looked up once for each group, and not for each record. */
const isJoinedAfter = ({ value, label }: Level): boolean => value.kind === 'stored' && !!label;

/** Some expressions of the outer statement, and how to read their results. */
interface Column<T> {
  readonly expressions: readonly Sql[];
  read(raw: readonly unknown[]): T;
}

function levelColumn(value: SourceField, label: SourceField | undefined): Column<LevelValue> {
  const projection = new Projection([value]);
  const rank = sql`dense_rank() over (order by ${sql.join([label ?? [], value].flat().map(sortOperand))})`;
  const known = new Map<number, LevelValue>();
  return {
    expressions: [...projection.expressions, ...(label ? [label.type.text(label.ref)] : []), rank],
    read(raw) {
      const at = Number(raw.at(-1));
      if (known.has(at)) return known.get(at)!;
      const cell = projection.cells(raw)[0]!;
      if (isExcerpt(cell)) {
        throw fieldError(
          value.spec,
          'Records cannot be grouped by {field}, which has a value of over {limit} characters.',
          {
            limit: LONG_CHARACTERS,
          },
        );
      }
      const text = label && raw.at(-2) !== null ? asText(raw.at(-2)).slice(0, PREVIEW) : undefined;
      return known.set(at, { value: cell, label: text, rank: at }).get(at)!;
    },
  };
}

/** Compiles the GROUP BY of a query's records. Throws for a wrong field, and for a summary that does not suit its field. */
export async function leafQuery(
  dialect: Dialect,
  query: Query,
  levels: readonly Level[],
  summaries: readonly Summary[],
  context: ReadContext & { readonly memory?: WorkingMemory | undefined },
): Promise<LeafQuery> {
  const wanted: NonNullable<GroupLevel['by']>[] = [{ kind: 'count' }, ...summaries];
  const sortedBy = levels.map(({ by }) => {
    const at = wanted.findIndex(({ kind, field }) => kind === by?.kind && field === by.field);
    return by && (at < 0 ? wanted.push(by) - 1 : at);
  });
  const grouped = [
    ...levels.flatMap((level) =>
      [level.value.name, (!isJoinedAfter(level) && level.label?.name) || []].flat(),
    ),
    ...wanted.flatMap(({ field }) => field ?? []),
  ];
  const flat = { ...query, sort: undefined, groupBy: undefined, tree: undefined, related: undefined };
  const { source, leanFrom, conditions } = await select(dialect, flat, context, { grouped });
  const others = await context.accesses.toAll(levels.flatMap(({ label }) => label?.reads ?? []));

  function compile(isQuick: boolean): Compiled<Leaves | undefined> {
    const inner: Sql[] = [];
    const name = (expression: Sql): Sql => sql.raw(`g.c${inner.push(expression) - 1}`);
    const keyOf = ({ name: field }: Definition): SourceField => {
      const own = visibleField(source, field);
      return { ...own, ref: name(own.type.aggregand(own.ref)) };
    };
    const joins = new Joins(joinContext(dialect, context.registry.timeZone, others));
    const values = levels.map((level) => {
      const [value, { label }] = [keyOf(level.value), level];
      if (!isJoinedAfter(level)) return levelColumn(value, label && keyOf(label));
      const joined = label as Definition & { kind: 'related' | 'label' };
      const fromGroup = { ...joined, step: { ...joined.step, fields: [value] } };
      return levelColumn(value, derivedField(joined, joins.column(fromGroup, 'user')));
    });
    // By position, since to PostgreSQL two bound values are never the same expression.
    const groupBy =
      inner.length > 0 ? sql` group by ${sql.join(inner.map((_, at) => sql.lit(at + 1)))}` : sql``;
    const measures = wanted.map(({ kind, field }) =>
      field === undefined ? countMeasure() : measureOf(visibleField(source, field), kind, isQuick),
    );
    const parts = measures.map((measure): Column<unknown> => ({
      expressions: measure.select(measure.aggregates.map(name)),
      read: (raw) => measure.read(raw),
    }));
    const { groups: limit } = context.limits;
    const groups = sql`select ${selectList(inner)} from ${leanFrom}${where(conditions)}${groupBy}${dialect.limit(limit + 1)}`;
    const list = [...values, ...parts].flatMap(({ expressions }) => expressions);
    const statement = sql`select ${selectList(list)} from (${groups}) as g${joins.clause}`;
    return {
      statement,
      width: list.length,
      leafBytes: LEVEL_BYTES * levels.length + MEASURE_BYTES * measures.length,
      async toLeaves(rows) {
        if (rows.length > limit)
          throw limitError(
            'There are more than {limit} groups. Filter the records, or group them more coarsely.',
            limit,
          );
        const leaves: Leaf[] = [];
        await inTurns(rows, (raw, position) => {
          let at = 0;
          const next = <T>({ expressions, read }: Column<T>): T =>
            read(raw.slice(at, (at += expressions.length)));
          leaves.push({ values: values.map(next), parts: parts.map(next) });
          rows[position] = NO_ROW;
        });
        return leaves.some((leaf) => leaf.parts.includes(undefined))
          ? undefined
          : { leaves, measures, sortedBy };
      },
    };
  }

  return {
    fields: levels.map(({ value }) => value.spec),
    statement: compile(false).statement,
    read: (reader) =>
      exactly(wanted.length, async (isQuick) => {
        const { statement, leafBytes, toLeaves } = compile(isQuick);
        return toLeaves(await readWithRoom(reader, statement, leafBytes, context.memory));
      }),
    exact: () => compile(false) as Compiled<Leaves>,
  };
}
