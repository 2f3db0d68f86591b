// Reads grouped records group by group. An index on the groups' fields then serves every page, though the groups go by
// a label, a part of a date or a summary, and no index has that order.
import { createQueryId, sql } from 'kysely';
import type { Anchor, Page, Place } from '../../protocol/messages.js';
import type { Row } from '../../protocol/wire.js';
import { derivedField } from '../derived/definition.js';
import type { Reader } from '../dialects/dialect.js';
import type { Arrangement } from '../grouping/arrange.js';
import { matchCells } from '../reading/cells.js';
import { reversed } from '../reading/order.js';
import type { LandmarkCache } from '../reading/paging/landmark-cache.js';
import { page } from '../reading/paging/page.js';
import { innerSelection, type Selection } from '../reading/selection.js';
import { visibleField, type SourceField } from '../sources/source.js';
import { allOf, anyOf, type Sql } from '../sql/fragments.js';
import type { Outline } from './outline.js';

type Rows = Pick<Page, 'rows' | 'more'>;

/** The most groups that one statement reads. */
const GROUPS_AT_ONCE = 120;
/** What their conditions may take together. That of a computed field, or of an instant in a zone, can be long. */
const [MAX_CHARACTERS, MAX_PARAMETERS] = [100_000, 4000];

const levelsOf = ({ arrangement }: Selection): (Arrangement & { kind: 'groups' })['levels'] =>
  (arrangement as Arrangement & { kind: 'groups' }).levels;

const valueFields = (selection: Selection): SourceField[] =>
  levelsOf(selection).map(({ value }) => visibleField(selection.source, value.name));

/** The conditions for the records of an innermost group. A year's bounds say nothing new, but an index can use them. */
function conditionsOf(selection: Selection, outline: Outline, position: number): Sql[] {
  const key = outline.keyAt(position);
  const bounds = levelsOf(selection).flatMap(({ value }, at) => {
    const year = Number(key[at]);
    if (value.kind !== 'part' || value.part !== 'year' || value.target.kind !== 'stored') return [];
    if (!(year >= 1000 && year < 9999)) return [];
    const { name: field } = value.target;
    const and = [
      { field, op: 'ge', value: `${year}-01-01` },
      { field, op: 'lt', value: `${year + 1}-01-01` },
    ] as const;
    return selection.condition({ and });
  });
  return [...bounds, ...matchCells(valueFields(selection), key)];
}

/** One innermost group's records. */
export const groupSelection = (selection: Selection, outline: Outline, position: number): Selection =>
  innerSelection(selection, conditionsOf(selection, outline, position));

/** The innermost group of a record, given its cells. It is not found if it is new, or has its value in another spelling. */
export const groupOf = (
  selection: Selection,
  outline: Outline,
  cellOf: (field: SourceField) => unknown,
): number | undefined => outline.positionOf(valueFields(selection).map(cellOf));

/** An anchor's group, and the anchor within that. */
export function splitAnchor(
  selection: Selection,
  outline: Outline,
  anchor: Anchor,
): { readonly position: number; readonly anchor: Anchor } | undefined {
  const { terms } = selection.order;
  if (anchor.length !== terms.length) return undefined;
  const cellOf = (field: SourceField): Anchor[number] =>
    anchor[terms.findIndex((term) => term.field === field)]!;
  const position = groupOf(selection, outline, cellOf);
  const inner = selection.arrangement!.innerOrder.terms.map(({ field }) => cellOf(field));
  return position === undefined ? undefined : { position, anchor: inner };
}

/** The records of several groups in one order, which for `backwards` begins at their end. */
function runSelection(
  { dialect }: Reader,
  selection: Selection,
  outline: Outline,
  positions: readonly number[],
  backwards: boolean,
): Selection {
  const tests = positions.map((position) => allOf(conditionsOf(selection, outline, position)));
  const inner = innerSelection(selection, [anyOf(tests)]);
  const cases = tests.map((test, at) => sql`when ${test} then ${sql.lit(at)}`);
  const place = dialect.expressions.cast(sql`case ${sql.join(cases, sql` `)} end`, 'integer');
  const field = derivedField({ name: '', spec: inner.source.visible[0]!.spec, hidden: true }, place);
  const order = backwards ? reversed(inner.order) : inner.order;
  return {
    ...inner,
    order: { ...order, terms: [{ field, descending: false }, ...order.terms], anchored: false },
  };
}

function groupsAtOnce({ dialect }: Reader, selection: Selection, outline: Outline, position: number): number {
  const test = allOf(conditionsOf(selection, outline, position)).toOperationNode();
  const { sql: text, parameters } = dialect.kysely.createQueryCompiler().compileQuery(test, createQueryId());
  return Math.min(GROUPS_AT_ONCE, MAX_CHARACTERS / text.length, MAX_PARAMETERS / parameters.length);
}

/** Where a page begins: at a place in a group, or without one at the edge of that group. */
interface Start {
  readonly position: number;
  readonly place?: Place;
}

function startOf(selection: Selection, outline: Outline, place: Place): Start | undefined {
  if ('end' in place) return { position: outline.length - 1 };
  if ('after' in place || 'before' in place) {
    const split = splitAnchor(selection, outline, 'after' in place ? place.after : place.before);
    if (!split) return undefined;
    const { position, anchor } = split;
    const at = place.at === undefined ? undefined : Math.max(0, place.at - outline.startAt(position));
    return { position, place: 'after' in place ? { after: anchor, at } : { before: anchor, at } };
  }
  const position = outline.positionOfRecord(place.at) ?? outline.length;
  const at = place.at - outline.startAt(position);
  return { position, ...(at > 0 && position < outline.length && { place: { at } }) };
}

/** A page of grouped records. `undefined` when the outline does not know the anchor's group. */
export async function groupedRows(
  reader: Reader,
  selection: Selection,
  outline: Outline,
  place: Place,
  limit: number,
  landmarks: LandmarkCache,
): Promise<Rows | undefined> {
  const start = startOf(selection, outline, place);
  if (!start) return undefined;
  const backwards = 'end' in place || 'before' in place;
  const step = backwards ? -1 : 1;
  /** In the order of reading. */
  const rows: Row[] = [];
  const pageOf = (more: boolean): Rows => ({ rows: backwards ? rows.reverse() : rows, more });
  const isNode = (position: number): boolean => position >= 0 && position < outline.length;

  for (let { position, place: within } = start; ; within = undefined) {
    while (isNode(position) && !outline.recordsAt(position)) position += step;
    if (!isNode(position) || rows.length === limit) return pageOf(isNode(position));
    const wanted = limit - rows.length;
    // Small groups are sorted together, and a large one is read alone, by its index.
    const run: number[] = [];
    const most = within ? 0 : Math.floor(groupsAtOnce(reader, selection, outline, position));
    for (let at = position, size = 0; isNode(at) && size < wanted && run.length < most; at += step) {
      if (outline.recordsAt(at) > 2 * limit) break;
      if (outline.recordsAt(at)) run.push(at);
      size += outline.recordsAt(at);
    }
    const isRun = run.length > 1;
    const some = isRun
      ? runSelection(reader, selection, outline, run, backwards)
      : groupSelection(selection, outline, position);
    const read = await page(
      reader,
      some,
      within ?? (backwards && !isRun ? { end: true } : { at: 0 }),
      wanted,
      landmarks,
    );
    rows.push(...(backwards && !isRun ? read.rows.toReversed() : read.rows));
    if (read.more) return pageOf(true);
    position = (isRun ? run.at(-1)! : position) + step;
  }
}
