import { sql } from 'kysely';
import type { AnswerOf, Figure, RequestOf, SummaryKind } from '../../protocol/messages.js';
import type { Dialect, Reader } from '../dialects/dialect.js';
import { visibleField, type SourceField } from '../sources/source.js';
import { where, type Sql } from '../sql/fragments.js';
import { assertSuits, exactly, fromTotal, sumSql } from './figures.js';
import { Projection, selectList } from './projection.js';
import { innerSelection, type Selection } from './selection.js';

/** What one figure selects from the aggregates, and how it is read from the results. */
interface Part {
  readonly expressions: readonly Sql[];
  /** `undefined` when a quick sum has turned out not to be exact. */
  read(raw: readonly unknown[]): Figure | undefined;
}

/** The aggregates of one statement. */
class Aggregates {
  readonly list: Sql[] = [];
  readonly #sums = new Map<SourceField, Sql[]>();

  /** Gives the aggregate's name in the statement. */
  add(aggregate: Sql): Sql {
    return sql.raw(`s.c${this.list.push(aggregate) - 1}`);
  }

  /** A field's sum and its average share theirs, which not every engine would notice. */
  addSum(field: SourceField, aggregates: readonly Sql[]): Sql[] {
    if (!this.#sums.has(field))
      this.#sums.set(
        field,
        aggregates.map((each) => this.add(each)),
      );
    return this.#sums.get(field)!;
  }
}

const needsSubquery = ({ spec, type }: SourceField): boolean =>
  spec.type === 'boolean' || spec.type === 'enum' || type.hasOwnOrder;

function minOrMax(
  dialect: Dialect,
  { from, conditions }: Selection,
  field: SourceField,
  kind: 'min' | 'max',
): Sql {
  const { type, ref } = field;
  const value = type.aggregand(ref);
  if (!needsSubquery(field)) return sql`${sql.raw(kind)}(${value})`;
  // The engines' MIN and MAX either lack booleans, or compare enums as text and not in their declared order.
  const direction = kind === 'max' ? sql` desc` : sql``;
  return sql`(select ${value} from ${from}${where([...conditions, sql`${ref} is not null`])} order by ${type.operand(ref)}${direction}${dialect.limit(1)})`;
}

function partFor(
  dialect: Dialect,
  selection: Selection,
  field: SourceField,
  kind: SummaryKind,
  aggregates: Aggregates,
  isQuick: boolean,
): Part {
  const { spec, ref } = field;
  assertSuits(field, kind);
  if (kind === 'count') {
    return {
      expressions: [aggregates.add(sql`count(${ref})`)],
      read: ([count]) => ({ type: 'integer', value: Number(count) }),
    };
  }
  if (kind === 'sum' || kind === 'avg') {
    const sum = sumSql(field, isQuick);
    return {
      expressions: aggregates.addSum(field, sum.aggregates),
      read(raw) {
        const total = sum.read(raw);
        return total && fromTotal(field, kind, total.sum, total.count);
      },
    };
  }
  const projection = new Projection([
    { ...field, ref: aggregates.add(minOrMax(dialect, selection, field, kind)) },
  ]);
  return {
    expressions: projection.expressions,
    read: (raw) => ({ type: spec.type, value: projection.cells(raw)[0]! }),
  };
}

/** All of the figures come from one statement, so they agree with each other. */
async function readFigures(
  reader: Reader,
  selection: Selection,
  { summaries }: RequestOf<'summary'>,
  isQuick: boolean,
): Promise<Figure[] | undefined> {
  const { source, from, conditions } = selection;
  const aggregates = new Aggregates();
  const fields = summaries.map(({ field }) => visibleField(source, field));
  const parts = summaries.map(({ kind }, at) =>
    partFor(reader.dialect, selection, fields[at]!, kind, aggregates, isQuick),
  );
  // Subqueries alone would give a row for each row of the source.
  if (fields.some(needsSubquery)) aggregates.add(sql`count(*)`);
  const [raw] = await reader.rows(
    sql`select ${selectList(parts.flatMap(({ expressions }) => expressions))} from (select ${selectList(aggregates.list)} from ${from}${where(conditions)}) as s`,
  );
  const figures = parts.map((part) => part.read(raw!.splice(0, part.expressions.length)));
  return figures.includes(undefined) ? undefined : (figures as Figure[]);
}

export async function summary(
  reader: Reader,
  selection: Selection,
  request: RequestOf<'summary'>,
): Promise<AnswerOf<'summary'>> {
  if (request.summaries.length === 0) return { figures: [] };
  // The groups' order may take a scan of its own, and changes no figure.
  const rows = selection.arrangement?.kind === 'groups' ? innerSelection(selection, []) : selection;
  const read = (isQuick: boolean): Promise<Figure[] | undefined> =>
    readFigures(reader, rows, request, isQuick);
  return { figures: await exactly(request.summaries.length, read) };
}
